namespace Settlement.Wem.Explaining;

/// <summary>Clauses 4.26.6(d) and 4.26.7: when a facility last ran, and so when it was not eligible for a rebate.</summary>
internal sealed class EligibilitySteps(Account account, FacilityMonth facility)
{
    private readonly int? window = account.Workings.Rules.Rebates.EligibilityWindow;
    private IntervalRange? searched;

    private IntervalSet Eligible =>
        field ??= Eligibility.During(facility.Facility, facility.Intervals, account.Workings.Rules.Rebates);

    private IntervalSet Ran => field ??= Eligibility.RanDuring(facility.Facility, Searched, account.Workings.Rules.Rebates);

    /// <summary>The search for when it last ran covers the month, its first window, and any earlier metering at hand.</summary>
    private IntervalRange Searched =>
        searched ??= facility.Intervals with
        {
            Start = facility
                .Facility.Meter.Days.Take(1)
                .Select(day => day.Day.FirstInterval)
                .Append(facility.Intervals.Start - (window ?? 1) + 1)
                .Min(),
        };

    public bool IsEligible(int t) => Eligible.Contains(account.IntervalAt(t));

    public string WhenLastRan(int t)
    {
        if (LastRan(t) is not { } last)
        {
            return $"it has not run since at least {Searched.Start}";
        }

        return IsOwn(last) ? $"it last ran at {last}" : "it has not run since it changed hands";
    }

    public IEnumerable<Figure> LastRanFigure(int t)
    {
        if (window is not null && LastRan(t) is { } last && IsOwn(last))
        {
            var test = facility.Programme is null
                ? facility.Facility.Tests.FirstOrDefault(passed => passed.Interval == last)
                : null;
            yield return new Figure(
                "Last ran",
                last,
                test is null ? $"metered {facility.Facility.Meter[last]}" : "passed a Reserve Capacity Test",
                "4.26.6(d)"
            ).From(test?.Origin ?? facility.Facility.Meter.OriginOf(last));
        }
    }

    /// <summary>
    /// Gives a sentence for each stretch in which the facility could have earned a rebate, but had not lately run.
    /// </summary>
    public IEnumerable<string> LapseNotes(IEnumerable<int> intervals)
    {
        var lapsed = intervals
            .Where(t => RebateWeight.CanEarn(facility.DayOf(t), account.Workings.Rules) && !IsEligible(t))
            .ToList();
        // Consecutive intervals are the same distance from their places in the list, so they fall into one group.
        foreach (var stretch in lapsed.Select((t, i) => (T: t, Gap: t - i)).GroupBy(each => each.Gap, each => each.T))
        {
            var (first, last) = (stretch.First(), stretch.Last());
            var lapse =
                LastRan(first) is { } ran && IsOwn(ran)
                    ? $" [{SourceOf(ran)}], so its eligibility ended at {ran + (window ?? 0)}"
                    : "";
            yield return $"{facility.Code} was not eligible {(first == last ? "at" : "from")} "
                + $"{new IntervalRange(account.IntervalAt(first), account.IntervalAt(last + 1))}: {WhenLastRan(first)}{lapse}.";
        }

        if (lapsed.Count > 0)
        {
            var condition = facility.Programme is null
                ? "sent out energy or passed a Reserve Capacity Test"
                : "been instructed and gone below its Relevant Demand";
            yield return $"Clause 4.26.6(d), interpretation R8: it must have {condition} "
                + $"in the last {Wording.Number(window ?? 0)} intervals.";
        }
    }

    private string SourceOf(TradingInterval ran) =>
        (
            facility.Facility.Tests.FirstOrDefault(test => facility.Programme is null && test.Interval == ran)?.Origin
            ?? facility.Facility.Meter.OriginOf(ran)
        )?.ToString() ?? "metering";

    private bool IsOwn(TradingInterval interval) => account.Owned(facility.Facility, DayRange.Of(interval.Day));

    private TradingInterval? LastRan(int t) => Ran.LastUpTo(account.IntervalAt(t));
}
