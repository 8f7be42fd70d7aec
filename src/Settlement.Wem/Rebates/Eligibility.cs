namespace Settlement.Wem.Rebates;

/// <summary>Clauses 4.26.6(d) and 4.26.7: only a facility that has lately run earns a rebate.</summary>
internal static class Eligibility
{
    /// <summary>
    /// 4.26.6(d): a facility is eligible at <c>t</c> if it ran in any interval of the window that ends with <c>t</c>. Under a
    /// rule with no window it always is.
    /// </summary>
    public static IntervalSet During(Facility facility, IntervalRange month, RebateRule rule)
    {
        if (rule.EligibilityWindow is { } window)
        {
            return RanDuring(facility, month.ReachingBack(window - 1), rule).AnyWithin(window, month);
        }

        var always = new IntervalSet();
        always.Add(month);
        return always;
    }

    /// <summary>Interpretation R8: any day with a registration counts, whatever the status or credits.</summary>
    public static IntervalSet RanDuring(Facility facility, IntervalRange range, RebateRule rule)
    {
        var days = facility.DaysIn(range.Days);
        var tests = facility.Tests.Where(test => range.Contains(test.Interval)).ToList();
        var instructions = facility.Instructions.Where(row => row.Quantity.IsPositive && row.Intervals.Overlaps(range)).ToList();
        var ran = new IntervalSet();
        for (var d = 0; d < days.Length; d++)
        {
            var day = (range.Start.Day + d).Intervals.Within(range);
            if (days[d].Registration is { Programme: { } terms })
            {
                AddProgramme(ran, day, facility.Meter, instructions, terms);
            }
            else if (days[d].Registration is { } row && OutputCounts(row, rule))
            {
                AddGenerator(ran, day, facility.Meter, tests);
            }
        }

        return ran;
    }

    /// <summary>4.26.6(d)(i) speaks only of a scheduled generator.</summary>
    private static bool OutputCounts(Registration row, RebateRule rule) =>
        row.Type == FacilityType.Scheduled || rule.Output == CountedOutput.AnyGenerator;

    /// <summary>4.26.6(d)(i) and 4.26.7: a generator ran if <c>MW &gt; 0</c> or it passed a Reserve Capacity Test.</summary>
    private static void AddGenerator(IntervalSet ran, IntervalRange day, Meter meter, List<PassedTest> tests)
    {
        ran.AddPositive(day.Start, meter.Within(day));
        foreach (var test in tests)
        {
            if (day.Contains(test.Interval))
            {
                ran.Add(test.Interval);
            }
        }
    }

    /// <summary>4.26.6(d): a DSP ran if <c>Ask &gt; 0</c> and <c>MW &lt; RD</c>. Its tests count only in that way.</summary>
    private static void AddProgramme(
        IntervalSet ran,
        IntervalRange day,
        Meter meter,
        List<DispatchInstruction> instructions,
        ProgrammeTerms terms
    )
    {
        foreach (var instruction in instructions)
        {
            var asked = instruction.Intervals.Within(day);
            for (var interval = asked.Start; interval < asked.End; interval += 1)
            {
                if (meter[interval] is { IsMissing: false } reading && reading.Power < terms.RelevantDemand)
                {
                    ran.Add(interval);
                }
            }
        }
    }
}
