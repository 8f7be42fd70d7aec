namespace Settlement.Wem.Rebates;

/// <summary>
/// Clauses 4.26.6(b) and 4.26.6(c): the capacity by which a facility shares in the refunds of intervals <paramref name="Start"/>
/// up to <paramref name="End"/> of a month.
/// </summary>
internal readonly record struct RebateWeight(int Start, int End, Megawatts Weight)
{
    private static readonly Comparer<RebateWeight> InTime = Comparer<RebateWeight>.Create(
        (a, b) =>
            a.End <= b.Start ? -1
            : b.End <= a.Start ? 1
            : 0
    );

    /// <summary>Whether the facility is of a kind that can have a weight on this day.</summary>
    public static bool CanEarn(FacilityDay day, MonthRules rules) =>
        day.TakesPart && (day.Registration.Programme is not null || rules.Spare.CountsGenerator(day.Registration));

    /// <summary>The facility's weights in order, leaving out every interval in which it is not eligible.</summary>
    public static List<RebateWeight> Of(FacilityMonth facility, MonthRules rules)
    {
        var weights = new List<RebateWeight>();
        List<IntervalRange>? eligible = null;
        foreach (var run in facility.Runs)
        {
            if (!CanEarn(run.Day, rules))
            {
                continue;
            }

            eligible ??= Eligibility.During(facility.Facility, facility.Intervals, rules.Rebates);
            foreach (var range in eligible)
            {
                var earning = run.Intervals.Within(range);
                var (start, end) = (earning.Start - facility.Intervals.Start, earning.End - facility.Intervals.Start);
                if (run.Day.Registration?.Programme is { } terms)
                {
                    // Reading R5: a DSP's weight is never negative, and counts outside its window too.
                    for (var t = start; t < end; t++)
                    {
                        Add(weights, new RebateWeight(t, t + 1, SpareCapacity.OfProgramme(facility.Metered(t), terms)));
                    }
                }
                else
                {
                    Add(weights, new RebateWeight(start, end, run.Day.Credits - run.Out));
                }
            }
        }

        return weights;
    }

    /// <summary>The weight in one interval, among those that <see cref="Of"/> gave.</summary>
    public static Megawatts At(List<RebateWeight> weights, int t) =>
        weights.BinarySearch(new RebateWeight(t, t + 1, default), InTime) is >= 0 and var found
            ? weights[found].Weight
            : Megawatts.Zero;

    private static void Add(List<RebateWeight> weights, RebateWeight next)
    {
        if (next.End <= next.Start)
        {
            return;
        }

        if (weights.Count > 0 && weights[^1].End == next.Start && weights[^1].Weight == next.Weight)
        {
            weights[^1] = weights[^1] with { End = next.End };
        }
        else
        {
            weights.Add(next);
        }
    }
}
