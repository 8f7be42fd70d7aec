using static Settlement.Core.Explanations.Wording;

namespace Settlement.Wem.Explaining;

/// <summary>
/// Clause 4.26.1A: one facility's deficit refund, by outage, or by day where its status or terms are the cause.
/// </summary>
internal sealed class DeficitSteps(Account account, FacilityMonth facility)
{
    private const string Clause = "4.26.1A";
    private const string ZeroRate = "an operating non-scheduled generator's rate is zero";
    private const string NoDeficit = "no deficit";
    private const string OutsideOutage = "outside the outage";
    private const string Uncredited = "the capacity lost had no credits";

    private readonly FacilityFigures figures = new(account, facility);

    private Dictionary<int, Charge> Charges => field ??= Deficit.Charges(figures.Rates).ToDictionary(charge => charge.T);

    private IEnumerable<Outage> Outages =>
        facility.Facility.Outages.Where(outage => outage.Intervals.Overlaps(facility.Intervals));

    public Explanation At(Address at, string title)
    {
        if (at.Outage is not null)
        {
            return OfOutage(at, Outages.Single(outage => outage.Id == at.Outage));
        }

        if (!at.IsWholePeriod)
        {
            return TimelineOf(Charges.Values).At(at, title, NoDeficit) with { Reason = ReasonAt(at) };
        }

        var (caps, refunds) = (new CapSteps(account), account.Workings.Refunds);
        var (arose, charged) = (refunds.Gross.Deficits[facility.Code], refunds.Deficits[facility.Code]);
        return new Explanation(at, title, -charged.Dollars, Clause, MonthFormula(arose, charged))
        {
            HasCauses = true,
            Figures = caps.Headroom(facility.Code),
            Divide = () =>
                Outages
                    .Select(outage => OfOutage(at with { Outage = outage.Id }, outage))
                    .Concat(
                        TimelineOf(Charges.Values.Where(charge => !IsDueToOutages(charge.T)))
                            .Parts(at)
                            .Select(part => part with { Reason = ReasonAt(part.Address!) })
                    )
                    .Concat(caps.Binding(facility.Code)),
        };
    }

    private static bool IsOperatingNonScheduled(FacilityDay day) =>
        day.Registration is { Type: FacilityType.NonScheduled, Status: FacilityStatus.Operating };

    private static string When(Address at, Outage outage) =>
        at switch
        {
            { Interval: { } interval } => $"at {interval}",
            { Day: { } day } => $"on Trading Day {day}",
            _ => $"of {outage.Intervals.Start}",
        };

    private string MonthFormula(Money arose, Money charged)
    {
        if (arose.IsZero)
        {
            return facility.Days.All(day => !day.TakesPart || IsOperatingNonScheduled(day)) ? ZeroRate : NoDeficit;
        }

        return arose == charged
            ? "deficit × factor × price, summed over intervals"
            : $"{-arose} + {arose - charged} forgiven by its cap";
    }

    private Reason ReasonOf(Outage outage) =>
        Reasons.Outage(facility.Code, outage.Kind, outage.Id, outage.Intervals, outage.Quantity);

    /// <summary>Why it had a deficit on a day or in an interval, which is within one row of its registration.</summary>
    private Reason? ReasonAt(Address at)
    {
        var range = at.Within(facility.Intervals);
        return facility.DayOf(account.IndexOf(range.Start)).Registration switch
        {
            null => null,
            { Programme: not null } => Reasons.CannotShed(facility.Code),
            { Status: FacilityStatus.BelowRequiredLevel } => Reasons.BelowRequiredLevel(facility.Code),
            { Status: not FacilityStatus.Operating } row => Reasons.NotOperating(
                facility.Code,
                row.Status,
                row.Days.Within(account.Month.Days)
            ),
            _ when Outages.Where(outage => outage.Kind == OutageKind.Forced && outage.Intervals.Overlaps(range)).ToList()
                    is [var only] => ReasonOf(only),
            _ => Reasons.Outages(facility.Code, OutageKind.Forced),
        };
    }

    private bool IsDueToOutages(int t) =>
        facility.DayOf(t).Registration is { Type: FacilityType.Scheduled, Status: FacilityStatus.Operating };

    private Timeline TimelineOf(IEnumerable<Charge> charges) =>
        new(account.Month.Intervals, Clause, charges.ToDictionary(charge => charge.T, charge => -charge.Amount), InInterval)
        {
            Remark = Factors,
        };

    /// <summary>The factor is why one day of a deficit costs more than another.</summary>
    private string Factors(IEnumerable<int> intervals)
    {
        var factors = intervals.Select(t => Rounding.ToPlaces(figures.Rates.Factor(t), 2)).ToList();
        var (least, most) = (factors.Min(), factors.Max());
        return $", at a refund factor of {Number(least)}{(most > least ? $" to {Number(most)}" : "")}";
    }

    private Explanation OfOutage(Address at, Outage outage)
    {
        var span = outage.Intervals.Within(facility.Intervals);
        var forced = TimedQuantity.LayOut(Outages.Where(other => other.Kind == OutageKind.Forced), facility.Intervals);
        var shares = Enumerable
            .Range(account.IndexOf(span.Start), span.Count)
            .Where(t =>
                outage is { Kind: OutageKind.Forced, Quantity.IsPositive: true } && Charges.ContainsKey(t) && IsDueToOutages(t)
            )
            .ToDictionary(t => t, t => -Charges[t].Amount * (outage.Quantity.Value / forced[t].Value));
        var step = new Timeline(account.Month.Intervals, Clause, shares, Share) { Remark = Factors }.At(
            at,
            $"Outage {outage.Id} {When(at, outage)}",
            WhyNot(account.IndexOf(at.Within(span).Start))
        ) with
        {
            Reason = ReasonOf(outage),
        };
        return at.Interval is not null
            ? step
            : step with
            {
                Figures =
                [
                    new Figure(
                        "Logged",
                        outage.Quantity,
                        $"{Words(outage.Kind)}, from {outage.Intervals.Start} to {outage.Intervals.End}"
                    ).From(outage.Origin),
                ],
                Sources = [outage.Origin],
            };

        string WhyNot(int t)
        {
            if (!span.Days.Contains(account.IntervalAt(t).Day))
            {
                return OutsideOutage;
            }

            if (outage.Kind != OutageKind.Forced)
            {
                return $"a {Words(outage.Kind)} outage is not refunded";
            }

            return WhyExempt(t) ?? (IsDueToOutages(t) ? Uncredited : "its status or terms set its deficit, not its outages");
        }

        Explanation Share(Address where, int t)
        {
            var whole = InInterval(where, t);
            if (!shares.TryGetValue(t, out var share))
            {
                return whole with { Unrounded = 0, Formula = span.Contains(account.IntervalAt(t)) ? WhyNot(t) : OutsideOutage };
            }

            if (forced[t] == outage.Quantity)
            {
                return whole;
            }

            return whole with
            {
                Unrounded = share,
                Formula = $"{whole.Formula} × {Number(outage.Quantity.Value)}/{Number(forced[t].Value)}",
                Notes = whole.Notes.Append(
                    "The rules charge outages that overlap as one. Here the refund is divided among them by the MW logged."
                ),
            };
        }
    }

    private Explanation InInterval(Address at, int t)
    {
        var isCharged = Charges.TryGetValue(t, out var charge);
        var formula = isCharged
            ? $"-{charge.Missing} × {Number(figures.Rates.Factor(t))} × "
                + $"{Dollars(account.Workings.Refunds.Gross.Rates.PricePerInterval)}"
            : WhyExempt(t) ?? WhyNoDeficit(t);
        return new Explanation(at, "", -charge.Amount, Clause, formula)
        {
            Figures = Figures(t, charge.Missing),
            Notes = isCharged ? Interpretations(t) : [],
        };
    }

    /// <summary>Why the facility could owe nothing on that day whatever happened, or null if it could owe something.</summary>
    private string? WhyExempt(int t)
    {
        if (!facility.DayOf(t).TakesPart)
        {
            return "no credits on that day";
        }

        return IsOperatingNonScheduled(facility.DayOf(t)) ? ZeroRate : null;
    }

    private string WhyNoDeficit(int t)
    {
        if (!IsDueToOutages(t))
        {
            return NoDeficit;
        }

        return figures.OutagesAt(t).Any(outage => outage.Kind == OutageKind.Forced) ? Uncredited : "no forced outage";
    }

    private IEnumerable<Figure> Figures(int t, Megawatts deficit)
    {
        if (facility.DayOf(t) is not { TakesPart: true, Registration: { } row } day)
        {
            yield break;
        }

        IEnumerable<Figure> missing = row switch
        {
            { Programme: { } terms } when facility.Programme is { } programme =>
            [
                .. figures.Obligation(t, programme, terms),
                figures.Registered(t, "Minimum load", terms.MinimumLoad),
                new Figure(
                    "Deficit",
                    deficit,
                    $"max(0, {programme.Obligation[t]} - max(0, {terms.RelevantDemand} - {terms.MinimumLoad}))",
                    Clause
                ),
            ],
            { Status: FacilityStatus.Operating } => [figures.Credits(t), .. figures.Lost(t, forcedOnly: true)],
            { Status: FacilityStatus.BelowRequiredLevel } when Deficit.SecondHighestOutput(facility) is var secondHighest =>
            [
                figures.Credits(t),
                figures.Registered(t, "Required Level", row.RequiredLevel),
                figures.Registered(t, "Reported level", row.ReportedLevel),
                new Figure("Second-highest output", secondHighest, "since it fell below its Required Level").From(
                    OriginOfReading(secondHighest)
                ),
                new Figure(
                    "Deficit",
                    deficit,
                    $"{row.RequiredLevel} - max({secondHighest}, {row.ReportedLevel}), from 0 to {day.Credits}",
                    Clause
                ),
            ],
            _ =>
            [
                figures.Credits(t),
                new Figure("Deficit", deficit, $"all its credits, while its status is {Keyword.Of(row.Status)}", Clause).From(
                    row.Origin
                ),
            ],
        };
        foreach (
            var figure in IsOperatingNonScheduled(day)
                ? missing
                : missing.Concat(figures.Factor(t)).Append(PriceSteps.PerInterval(account))
        )
        {
            yield return figure;
        }
    }

    private Origin? OriginOfReading(Megawatts output) =>
        Deficit
            .SinceBelowRequiredLevel(facility)
            .Where(day => account.Owned(facility.Facility, DayRange.Of(day.Day)))
            .Select(day =>
                Array.FindIndex(day.Readings, reading => !reading.IsMissing && reading.Power == output) is >= 0 and var i
                    ? day.OriginOf(i)
                    : null
            )
            .FirstOrDefault(origin => origin is not null);

    private string[] Interpretations(int t) =>
        facility.DayOf(t).Registration switch
        {
            { Programme: not null } =>
            [
                "Interpretation R4: a DSP's obligation is its credits inside its window until its hours are spent, unless "
                    + "obligations states another.",
            ],
            { Status: FacilityStatus.Operating } =>
            [
                "Interpretation R3: an outage first uses up the capacity that has no credits.",
            ],
            { Status: FacilityStatus.BelowRequiredLevel } =>
            [
                "Interpretation R7: the second-highest output counts from the first day below the Required Level to the end of "
                    + "the month.",
            ],
            _ => [],
        };
}
