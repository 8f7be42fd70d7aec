namespace Settlement.Wem.Market;

/// <summary>
/// A Demand Side Programme's window, instructions and obligation in each interval of some days of one Capacity Year.
/// </summary>
internal sealed class ProgrammeHours
{
    /// <param name="days">Each day's credits, and the terms on which it is obliged then. They are null if it is not.</param>
    public ProgrammeHours(
        IReadOnlyList<DispatchInstruction> instructions,
        IReadOnlyList<Obligation> stated,
        TradingDay first,
        (Megawatts Credits, ProgrammeTerms? Terms)[] days,
        BusinessCalendar calendar
    )
    {
        var range = new DayRange(first, first + (days.Length - 1)).Intervals;
        Instructed = TimedQuantity.LayOut(instructions, range);
        InWindow = new bool[range.Count];
        Obligation = new Megawatts[range.Count];

        var yearSoFar = new IntervalRange(first.Month.CapacityYear.Days.Intervals.Start, range.Start);
        var askedThisYear = instructions.Where(row => row.Quantity.IsPositive).Sum(row => row.Intervals.Within(yearSoFar).Count);
        for (var d = 0; d < days.Length; d++)
        {
            var terms = calendar.IsBusinessDay(first + d) ? days[d].Terms : null;
            var (dailyLimit, yearlyLimit) = (IntervalsIn(terms?.HoursPerDay), IntervalsIn(terms?.HoursPerYear));
            var askedToday = 0;
            for (var t = d * WemTime.IntervalsPerDay; t < (d + 1) * WemTime.IntervalsPerDay; t++)
            {
                InWindow[t] = terms is not null && terms.Available.Contains(range.Start + t);
                var hoursAreSpent = askedToday >= dailyLimit || askedThisYear >= yearlyLimit;
                Obligation[t] = DefaultObligation(days[d].Credits, InWindow[t], hoursAreSpent);
                if (Instructed[t].IsPositive)
                {
                    askedToday++;
                    askedThisYear++;
                }
            }
        }

        foreach (var row in stated)
        {
            range.Slice(Obligation, row.Intervals).Fill(row.Quantity);
        }
    }

    /// <summary>The hours of a Business Day for which the programme is certified.</summary>
    public bool[] InWindow { get; }

    /// <summary><c>Ask</c> is the reduction that was instructed, or zero if none was.</summary>
    public Megawatts[] Instructed { get; }

    /// <summary>
    /// Clause 4.12.4, interpretation R4: <c>RCOQ</c> is the value stated in <c>obligations</c>, or else the default.
    /// </summary>
    public Megawatts[] Obligation { get; }

    /// <summary>4.12.4: <c>RCOQ</c> is <c>CC</c> inside the window until the hours are spent, and otherwise zero.</summary>
    private static Megawatts DefaultObligation(Megawatts credits, bool inWindow, bool hoursAreSpent) =>
        inWindow && !hoursAreSpent ? credits : Megawatts.Zero;

    private static int IntervalsIn(decimal? hours) => (int)Math.Ceiling((hours ?? 0) * WemTime.IntervalsPerHour);
}
