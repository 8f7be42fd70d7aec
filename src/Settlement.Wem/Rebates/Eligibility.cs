using System.Numerics;

namespace Settlement.Wem.Rebates;

/// <summary>Clauses 4.26.6(d) and 4.26.7: only a facility that has lately run earns a rebate.</summary>
internal static class Eligibility
{
    /// <summary>
    /// The parts of the month in which the facility has run within the window that ends with each interval; all of it if the rule
    /// has no window.
    /// </summary>
    public static List<IntervalRange> During(Facility facility, IntervalRange month, RebateRule rule)
    {
        if (rule.EligibilityWindow is not { } window)
        {
            return [month];
        }

        var eligible = new List<IntervalRange>();
        foreach (var ran in RanDuring(facility, month.ReachingBack(window - 1)))
        {
            Join(eligible, new IntervalRange(ran.Start, ran.End + (window - 1)).Within(month));
        }

        return eligible;
    }

    /// <summary>
    /// Reading R8: a generator ran if it sent out energy or passed a Reserve Capacity Test; a DSP ran if it was instructed and
    /// went below its Relevant Demand. Any day with a registration counts, whatever the status or credits.
    /// </summary>
    public static List<IntervalRange> RanDuring(Facility facility, IntervalRange range)
    {
        var days = facility.DaysIn(range.Days);
        var tests = facility.Tests.Where(test => range.Contains(test.Interval)).ToList();
        var instructions = facility.Instructions.Where(row => row.Quantity.IsPositive && row.Intervals.Overlaps(range)).ToList();
        var ran = new List<IntervalRange>();
        for (var d = 0; d < days.Length; d++)
        {
            var day = (range.Start.Day + d).Intervals.Within(range);
            var bits = days[d].Registration switch
            {
                null => 0UL,
                { Programme: { } terms } => Reduced(facility.Meter.Within(day), day, instructions, terms),
                _ => Reading.Positive(facility.Meter.Within(day)) | Passed(day, tests),
            };

            // A bit for each interval of the day; each turn takes the lowest run of them.
            while (bits != 0)
            {
                var first = BitOperations.TrailingZeroCount(bits);
                var end = first + BitOperations.TrailingZeroCount(~(bits >> first));
                Join(ran, new IntervalRange(day.Start + first, day.Start + end));
                bits &= ulong.MaxValue << end;
            }
        }

        return ran;
    }

    private static ulong Reduced(
        ReadOnlySpan<Reading> readings,
        IntervalRange day,
        List<DispatchInstruction> instructions,
        ProgrammeTerms terms
    )
    {
        ulong bits = 0;
        foreach (var instruction in instructions)
        {
            var asked = instruction.Intervals.Within(day);
            for (var i = asked.Start - day.Start; i < asked.End - day.Start; i++)
            {
                bits |= !readings[i].IsMissing && readings[i].Power < terms.RelevantDemand ? 1UL << i : 0;
            }
        }

        return bits;
    }

    private static ulong Passed(IntervalRange day, List<PassedTest> tests)
    {
        ulong bits = 0;
        foreach (var test in tests)
        {
            bits |= day.Contains(test.Interval) ? 1UL << (test.Interval - day.Start) : 0;
        }

        return bits;
    }

    /// <summary>Adds a range that starts and ends no earlier than the last, joining the two if they touch.</summary>
    private static void Join(List<IntervalRange> ranges, IntervalRange next)
    {
        if (ranges.Count > 0 && next.Start <= ranges[^1].End)
        {
            ranges[^1] = ranges[^1] with { End = next.End };
        }
        else
        {
            ranges.Add(next);
        }
    }
}
