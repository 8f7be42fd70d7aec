using static Settlement.Core.Explanations.Wording;

namespace Settlement.Wem.Explaining;

/// <summary>
/// Clause 4.26.1A: one facility's deficit refund, by outage, or by day where its status or terms are the cause.
/// </summary>
internal sealed class DeficitSteps(Account account, FacilityMonth facility)
{
    private const string Clause = "4.26.1A";
    private const string ZeroRate = "an operating non-scheduled generator's rate is zero";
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

        if (!at.IsWholeMonth)
        {
            return Over(Charges.Values).At(at, title, "no deficit");
        }

        var (caps, refunds) = (new CapSteps(account), account.Workings.Refunds);
        var (arose, charged) = (refunds.Gross.Deficits[facility.Code], refunds.Deficits[facility.Code]);
        var formula = arose.IsZero
            ? facility.Days.All(day => !day.TakesPart || IsOperatingNonScheduled(day))
                ? ZeroRate
                : "no deficit"
            : arose == charged
                ? "deficit × factor × price, summed over intervals"
                : $"{-arose} + {arose - charged} forgiven by its cap";
        return new Explanation(at, title, -charged.Dollars, Clause, formula)
        {
            Figures = caps.Headroom(facility.Code),
            Divide = () =>
                Outages
                    .Select(outage => OfOutage(at with { Outage = outage.Id }, outage))
                    .Concat(Over(Charges.Values.Where(charge => !IsDueToOutages(charge.T))).Parts(at))
                    .Concat(caps.Binding(facility.Code)),
        };
    }

    private static bool IsOperatingNonScheduled(FacilityDay day) =>
        day.Registration is { Type: FacilityType.NonScheduled, Status: FacilityStatus.Operating };

    private bool IsDueToOutages(int t) =>
        facility.DayOf(t).Registration is { Type: FacilityType.Scheduled, Status: FacilityStatus.Operating };

    private Timeline Over(IEnumerable<Charge> charges) =>
        new(account, Clause, charges.ToDictionary(charge => charge.T, charge => -charge.Amount), InInterval);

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
        var when =
            at.Interval is { } interval ? $"at {interval}"
            : at.Day is { } day ? $"on Trading Day {day}"
            : $"of {outage.Intervals.Start}";
        var step = new Timeline(account, Clause, shares, Share).At(
            at,
            $"Outage {outage.Id} {when}",
            WhyNot(account.IndexOf(at.Within(span).Start))
        );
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

        string WhyNot(int t) =>
            !span.Days.Contains(account.IntervalAt(t).Day) ? "outside the outage"
            : outage.Kind != OutageKind.Forced ? $"a {Words(outage.Kind)} outage is not refunded"
            : facility.DayOf(t).TakesPart && !IsDueToOutages(t) && !IsOperatingNonScheduled(facility.DayOf(t))
                ? "its status or terms set its deficit, not its outages"
            : WhyNone(t, Uncredited);

        Explanation Share(Address where, int t)
        {
            var whole = InInterval(where, t);
            return !shares.TryGetValue(t, out var share)
                    ? whole with
                    {
                        Unrounded = 0,
                        Formula = span.Contains(account.IntervalAt(t)) ? WhyNot(t) : "outside the outage",
                    }
                : forced[t] == outage.Quantity ? whole
                : whole with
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
            : WhyNone(
                t,
                !IsDueToOutages(t) ? "no deficit"
                    : figures.OutagesAt(t).Any(outage => outage.Kind == OutageKind.Forced) ? Uncredited
                    : "no forced outage"
            );
        return new Explanation(at, "", -charge.Amount, Clause, formula)
        {
            Figures = Figures(t, charge.Missing),
            Notes = isCharged ? Readings(t) : [],
        };
    }

    private string WhyNone(int t, string otherwise) =>
        !facility.DayOf(t).TakesPart ? "no credits on that day"
        : IsOperatingNonScheduled(facility.DayOf(t)) ? ZeroRate
        : otherwise;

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
            { Status: FacilityStatus.BelowRequiredLevel } when Deficit.SecondHighestOutput(facility) is var proven =>
            [
                figures.Credits(t),
                figures.Registered(t, "Required Level", row.RequiredLevel),
                figures.Registered(t, "Reported level", row.ReportedLevel),
                new Figure("Second-highest output", proven, "since it fell below its Required Level").From(ReadingOf(proven)),
                new Figure(
                    "Deficit",
                    deficit,
                    $"{row.RequiredLevel} - max({proven}, {row.ReportedLevel}), from 0 to {day.Credits}",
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

    private Origin? ReadingOf(Megawatts output) =>
        Deficit
            .SinceBelowRequiredLevel(facility)
            .Where(day => account.Owned(facility.Facility, new(day.Day, day.Day)))
            .Select(day =>
                Array.FindIndex(day.Readings, reading => !reading.IsMissing && reading.Power == output) is >= 0 and var i
                    ? day.OriginOf(i)
                    : null
            )
            .FirstOrDefault(origin => origin is not null);

    private string[] Readings(int t) =>
        facility.DayOf(t).Registration switch
        {
            { Programme: not null } =>
            [
                "Reading R4: a DSP's obligation is its credits inside its window until its hours are spent, unless "
                    + "obligations states another.",
            ],
            { Status: FacilityStatus.Operating } => ["Reading R3: an outage first uses up the capacity that has no credits."],
            { Status: FacilityStatus.BelowRequiredLevel } =>
            [
                "Reading R7: the second-highest output counts from the first day below the Required Level to the end of "
                    + "the month.",
            ],
            _ => [],
        };
}
