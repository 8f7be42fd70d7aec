using static Settlement.Core.Explanations.Wording;
using static Settlement.Wem.Weekly.Explaining.DispatchFigures;

namespace Settlement.Wem.Weekly.Explaining;

/// <summary>Clause 4.26.6: each facility's share of each interval's refunds, and why it had none when it had none.</summary>
internal sealed class WeekRebateSteps(WeekAccount account, Func<TradingDay, DayRebates> rebatesOn)
{
    /// <summary>How many months before the week are searched for the time at which a facility last ran.</summary>
    public const int MonthsSearched = 12;

    private const string Clause = "4.26.6";

    public Explanation At(Address at)
    {
        if (at.Facility is { } code)
        {
            return OfFacility(at, code) with { Notes = Notes(at) };
        }

        if (at.IsWholePeriod)
        {
            var week = account.ByDay(at, At) with { Figures = account.ByFacility(at, At) };
            return week.Amount.IsZero ? week with { Formula = Line(at).Formula } : week;
        }

        return Line(at);
    }

    private Explanation Line(Address at)
    {
        var parts = account.CodesAt(at).Select(code => At(at with { Facility = code })).ToList();
        var whyNone = parts.Count == 0 ? "no facility with credits" : "no facility earned one";
        var formula = parts is [{ Unrounded: 0 } only] ? only.Formula : Sum(parts, whyNone);
        return new Explanation(at, Title(WeekLine.CapacityRebate), parts.Sum(part => part.Unrounded), Clause, formula)
        {
            Divide = () => parts,
        };
    }

    private Explanation OfFacility(Address at, string code)
    {
        if (at.IsWholePeriod)
        {
            var week = account.ByDay(at, At);
            return week.Amount.IsZero ? week with { Formula = WhyNone(at) } : week;
        }

        var day = account.DaysAt(at).Single();
        if (account.FacilityOn(day, code) is not { } own)
        {
            return new Explanation(at, code, 0, Clause, WhyNone(at));
        }

        var rebates = rebatesOn(day.Market.Day);
        var step = account
            .Timeline(at, Clause, _ => day.Pool.Select((_, t) => rebates.Rebate(code, t)), InInterval)
            .At(at, code, "");
        step = at.Interval is null ? step with { Unrounded = Money.Round(rebates.Rebate(code)).Dollars } : step;
        return step.Unrounded == 0 ? step with { Formula = WhyNone(at) } : step;

        Explanation InInterval(Address where, DayRefunds _, int t) =>
            new(
                where,
                "",
                rebates.Rebate(code, t),
                Clause,
                $"{Dollars(day.Pool[t])} × {Mw(rebates.Shares.GetValueOrDefault(code)?.At(t) ?? 0)} ÷ "
                    + $"{Mw(rebates.TotalShares[t])}"
            )
            {
                Figures = Figures(own, t),
            };
    }

    /// <summary>Each interval of an address in which the facility had an obligation.</summary>
    private List<(FacilityShare Share, int T)> Obliged(Address at) =>
        [
            .. from day in account.FacilitiesAt(at)
            where day.Facility.Registration.IsObliged
            let share = rebatesOn(day.Facility.Day).Shares[day.Facility.Code]
            from interval in at.Within(day.Facility.Day.Intervals).Intervals
            select (share, interval.IndexInDay),
        ];

    /// <summary>The first condition of a rebate that none of the intervals met.</summary>
    private string WhyNone(Address at)
    {
        if (account.FacilitiesAt(at).FirstOrDefault()?.Facility.Registration is not { } row)
        {
            return "no credits on that day";
        }

        var obliged = Obliged(at);
        if (obliged.Count == 0)
        {
            return row.IsRegistered ? "a non-scheduled facility earns no rebate" : $"unregistered since {row.Days.First}";
        }

        var eligible = obliged.FindAll(each => each.Share.HasRun(each.T));
        if (eligible.Count == 0)
        {
            return $"not eligible: {WhenLastRan(obliged[^1].Share.Facility, obliged[^1].T)}";
        }

        var uncapped = eligible.FindAll(each => each.Share.HasCapLeft(each.T));
        if (uncapped.Count == 0)
        {
            return "not eligible: an annual cap on its refunds is used up";
        }

        var sharing = uncapped.FindAll(each => each.Share.At(each.T) > 0);
        if (sharing.Count == 0)
        {
            return row.Programme is null
                ? "it had no obligation, or all of it was forced out"
                : "it had no obligation, or was at or below its minimum load (interpretation W4)";
        }

        return sharing.Exists(each => account.On(each.Share.Facility.Day).Pool[each.T] != 0)
            ? "its share is under half a cent"
            : "no refunds arose while it had a share";
    }

    /// <summary>A sentence for each stretch in which the facility was obliged but not eligible.</summary>
    private IEnumerable<string> Notes(Address at)
    {
        var (obliged, idle, capped) = (Obliged(at), new IntervalSet(), new IntervalSet());
        foreach (var (share, t) in obliged)
        {
            if (!share.HasRun(t) || !share.HasCapLeft(t))
            {
                (share.HasRun(t) ? capped : idle).Add(share.Facility.Day.FirstInterval + t);
            }
        }

        foreach (var range in idle.Ranges)
        {
            var facility = obliged.First(each => each.Share.Facility.Day == range.Start.Day).Share.Facility;
            yield return $"{Lapse(range)}: {WhenLastRan(facility, range.Start.IndexInDay)}.";
        }

        foreach (var range in capped.Ranges)
        {
            yield return $"{Lapse(range)}: an annual cap on its refunds was used up.";
        }

        if (idle.Ranges.Count > 0)
        {
            var condition = obliged[0].Share.Facility.Programme is null ? "sent out energy" : "been instructed";
            yield return $"Clause 4.26.6: it must have {condition} "
                + $"in the last {Number(account.Rules.Rebates.EligibilityWindow)} intervals.";
        }

        string Lapse(IntervalRange range) => $"{at.Facility} was not eligible {(range.Count == 1 ? "at" : "from")} {range}";
    }

    private string WhenLastRan(FacilityOnDay facility, int t) =>
        LastRan(facility, t) switch
        {
            null =>
                $"it has not run since at least {facility.Day.FirstInterval + t + 1 - account.Rules.Rebates.EligibilityWindow}",
            var (last, origin) when account.MaySee(facility.Facility, DayRange.Of(last.Day)) =>
                $"it last ran at {last} [{origin}]",
            _ => "it has not run since it changed hands",
        };

    private (TradingInterval Interval, Origin? Origin)? LastRan(FacilityOnDay facility, int t)
    {
        var searched = new IntervalRange(
            (account.Week.Month - MonthsSearched).Intervals.Start,
            facility.Day.FirstInterval + t + 1
        );
        if (FacilityShare.RanDuring(facility, searched).LastUpTo(searched.End) is not { } last)
        {
            return null;
        }

        return (
            last,
            facility.Programme is null
                ? facility.Facility.Meter.OriginOf(last)
                : facility.Facility.Instructions.First(row => row.Intervals.Contains(last)).Origin
        );
    }

    private IEnumerable<Figure> Figures(FacilityRefunds own, int t)
    {
        var (facility, rebates) = (own.Facility, rebatesOn(own.Facility.Day));
        yield return new Figure(
            "Refunds in the interval",
            account.On(facility.Day).Pool[t],
            $"{MarketTotal}, after the caps",
            Clause
        )
        {
            IsDollars = true,
        };
        if (rebates.Shares.GetValueOrDefault(facility.Code) is not { } share)
        {
            yield break;
        }

        var (rate, interval) = (new RateFigures(account, own.Rate, t), facility.Intervals[t]);
        var (inputs, how) = facility is { Programme: { } hours, Registration.Programme: { } terms }
            ? (
                [.. rate.Obligation(hours, terms), rate.Consumption(), rate.Registered("Minimum load", terms.MinimumLoad)],
                $"max(0, min({facility.Metered(t)} - {terms.MinimumLoad}, {hours.Obligation[t]}))"
            )
            : (new DispatchFigures(account, facility, t).Obligation(), $"max(0, {Mw(interval.Rcoq)} - {Mw(interval.Cafo)})");
        if (LastRan(facility, t) is var (last, origin) && account.MaySee(facility.Facility, DayRange.Of(last.Day)))
        {
            inputs.Add(
                new Figure(
                    "Last ran",
                    last,
                    facility.Programme is null ? $"metered {facility.Facility.Meter[last]}" : "instructed"
                ).From(origin)
            );
        }

        if (!share.HasCapLeft(t))
        {
            var at = new Address(account.Code) { Interval = facility.Day.FirstInterval + t };
            (CapScope Scope, string Id)[] caps = facility.Programme is null
                ? [(CapScope.Facility, facility.Code), (CapScope.Generation, account.Code)]
                : [(CapScope.Programme, facility.Code)];
            inputs.AddRange(caps.SelectMany(cap => new WeekCapSteps(account, cap.Scope, cap.Id).Headroom(at)));
        }

        foreach (var figure in inputs)
        {
            yield return figure;
        }

        yield return new Figure("Share", Mw(share.At(t)), share.HasRun(t) && share.HasCapLeft(t) ? how : "not eligible", Clause);
        yield return new Figure("All shares", Mw(rebates.TotalShares[t]), MarketTotal);
    }
}
