using static Settlement.Core.Explanations.Wording;

namespace Settlement.Wem.Explaining;

/// <summary>Clause 4.26.6: one facility's share of each interval's refunds, and why it had none when it had none.</summary>
internal sealed class RebateSteps(Account account, FacilityMonth facility)
{
    private const string Clause = "4.26.6";
    private const string NotRebated = "refunds go to retailers under these rules";

    private readonly MonthRebates rebates = account.Workings.Rebates;
    private readonly decimal[] pool = account.Workings.Refunds.Gross.Pool;
    private readonly EligibilitySteps eligibility = new(account, facility);

    private StepSeries Weights => field ??= RebateWeight.Of(facility, account.Workings.Rules);

    private Timeline Earned =>
        field ??= new(
            account.Month.Intervals,
            Clause,
            Enumerable.Range(0, pool.Length).Where(t => pool[t] != 0 && Weight(t).IsPositive).ToDictionary(t => t, AmountAt),
            InInterval
        );

    public static Explanation Line(Account account, Address at)
    {
        const StatementLine line = StatementLine.CapacityRebate;
        var rule = account.Workings.Rules.Rebates;
        if (!rule.AreRebated)
        {
            return new Explanation(at, at.Facility ?? Title(line), 0, rule.Clause, NotRebated);
        }

        var parts = account
            .FacilitiesAt(at)
            .Select(facility => new RebateSteps(account, facility).At(at with { Facility = facility.Code }))
            .ToList();
        if (at.Facility is not null)
        {
            return parts.Single();
        }

        var whyNone = parts.Count == 0 ? "no facility with credits" : "no facility earned one";
        var formula = parts is [{ Unrounded: 0 } only] ? only.Formula : Sum(parts, whyNone);
        var amount = at.IsWholePeriod ? account.Statement[line].Dollars : parts.Sum(part => part.Unrounded);
        return new Explanation(at, Title(line), amount, "4.26.4", formula) { Divide = () => parts };
    }

    private Explanation At(Address at)
    {
        if (at.Interval is not null)
        {
            return Earned.At(at, facility.Code, "");
        }

        var range = at.Within(facility.Intervals);
        var intervals = Enumerable.Range(account.IndexOf(range.Start), range.Count);
        var step = at.IsWholePeriod ? InMonth(at, intervals) : Earned.At(at, facility.Code, WhyNone(intervals));
        return step with { Notes = eligibility.LapseNotes(intervals).Concat(FundingNotes()) };
    }

    private Explanation InMonth(Address at, IEnumerable<int> intervals)
    {
        var paid = rebates.ByFacility[facility.Code];
        var formula = paid.IsZero ? WhyNone(intervals) : "refunds × weight ÷ all weights, summed over intervals";
        return new Explanation(at, facility.Code, paid.Dollars, Clause, formula) { Divide = () => Earned.Parts(at) };
    }

    private Megawatts Weight(int t) => Weights[account.IntervalAt(t)];

    private decimal AmountAt(int t) => Weight(t).Value * rebates.PaidPerMegawatt(t) * rebates.ShareFunded;

    private Explanation InInterval(Address at, int t)
    {
        var funded = rebates.ShareFunded == 1 ? "" : $" × {Number(rebates.ShareFunded)}";
        var formula =
            pool[t] == 0 || !Weight(t).IsPositive
                ? WhyNone([t])
                : $"{Dollars(pool[t])} × {Weight(t)} ÷ {rebates.TotalWeights[t]}{funded}";
        return new Explanation(at, "", AmountAt(t), Clause, formula)
        {
            Figures = Figures(t),
            Notes = eligibility.LapseNotes([t]).Concat(FundingNotes()),
        };
    }

    /// <summary>The first condition of a rebate that none of the intervals met.</summary>
    private string WhyNone(IEnumerable<int> intervals)
    {
        var credited = intervals.Where(t => facility.DayOf(t).TakesPart).ToList();
        if (credited.Count == 0)
        {
            return "no credits on that day";
        }

        var able = credited.FindAll(t => RebateWeight.CanEarn(facility.DayOf(t), account.Workings.Rules));
        if (able.Count == 0 && facility.DayOf(credited[0]).Registration is { } row)
        {
            return row.Type == FacilityType.NonScheduled
                ? "a non-scheduled generator earns no rebate"
                : $"{Words(row.Status)} since {row.Days.First} (interpretation R6)";
        }

        var eligible = able.FindAll(eligibility.IsEligible);
        if (eligible.Count == 0)
        {
            return $"not eligible: {eligibility.WhenLastRan(able[^1])}";
        }

        var weighted = eligible.FindAll(t => Weight(t).IsPositive);
        if (weighted.Count == 0)
        {
            return facility.Programme is null
                ? "all its credited capacity was out"
                : "it was at or below its minimum load (interpretation R5)";
        }

        return weighted.Exists(t => pool[t] != 0) ? "its share is under half a cent" : "no refunds arose while it had a weight";
    }

    private IEnumerable<Figure> Figures(int t)
    {
        var (day, figures) = (facility.DayOf(t), new FacilityFigures(account, facility));
        yield return new Figure("Refunds in the interval", pool[t], $"{MarketTotal}, before the caps", "4.26.6(a)")
        {
            IsDollars = true,
        };
        if (!RebateWeight.CanEarn(day, account.Workings.Rules))
        {
            yield break;
        }

        var (inputs, how) = day.Registration?.Programme is { } terms
            ? (
                [figures.Consumption(t), figures.Registered(t, "Minimum load", terms.MinimumLoad)],
                $"max(0, {facility.Metered(t)} - {terms.MinimumLoad})"
            )
            : (
                figures.Lost(t, forcedOnly: false).Prepend(figures.Credits(t)).ToArray(),
                $"{day.Credits} - {facility.Out(t)} out"
            );
        foreach (var figure in inputs.Concat(eligibility.LastRanFigure(t)))
        {
            yield return figure;
        }

        yield return new Figure("Weight", Weight(t), eligibility.IsEligible(t) ? how : "not eligible", "4.26.6(c)");
        yield return new Figure("All weights", rebates.TotalWeights[t], MarketTotal);
    }

    private IEnumerable<string> FundingNotes()
    {
        if (rebates.ShareFunded != 1)
        {
            yield return "Interpretation R12: these rules rebate only what the caps let be collected, which is "
                + $"{Number(rebates.ShareFunded)} of the refunds.";
        }
        else if (!rebates.Unfunded.IsZero)
        {
            yield return "Interpretation R12: refunds are rebated in full, although the annual caps forgave some of them.";
        }
    }
}
