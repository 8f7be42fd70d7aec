using Settlement.Domain.Market;
using Settlement.Domain.Refunds;
using Settlement.Domain.Rules;
using Settlement.Domain.Time;

namespace Settlement.Domain.Rebates;

/// <summary>Clause 4.26.6(c): the capacity by which a facility shares in the refunds of intervals <paramref name="Start"/> up to <paramref name="End"/> of a month.</summary>
internal readonly record struct RebateWeight(int Start, int End, Megawatts Weight)
{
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

            eligible ??= rules.Rebates.EligibilityWindow is { } window ? Eligibility.During(facility.Facility, facility.Intervals, window) : [facility.Intervals];
            foreach (var range in eligible)
            {
                var earning = run.Intervals.Within(range);
                var (start, end) = (earning.Start - facility.Intervals.Start, earning.End - facility.Intervals.Start);
                if (run.Day.Registration?.Programme is not { } terms)
                {
                    Add(weights, new RebateWeight(start, end, run.Day.Credits - run.Out));
                    continue;
                }

                // Reading R5: a DSP's weight is never negative, and counts outside its window too.
                for (var t = start; t < end; t++)
                {
                    Add(weights, new RebateWeight(t, t + 1, SpareCapacity.OfProgramme(facility.Metered(t), terms)));
                }
            }
        }

        return weights;
    }

    /// <summary>The same weights, one for each interval of the month.</summary>
    public static Megawatts[] InMonth(FacilityMonth facility, MonthRules rules)
    {
        var weights = new Megawatts[facility.Intervals.Count];
        foreach (var (start, end, weight) in Of(facility, rules))
        {
            weights.AsSpan(start..end).Fill(weight);
        }

        return weights;
    }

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
