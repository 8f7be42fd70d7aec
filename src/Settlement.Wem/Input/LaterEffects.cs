namespace Settlement.Wem.Input;

/// <summary>How the rows of each dataset reach months outside their own days.</summary>
internal static class LaterEffects
{
    /// <summary>Clause 4.26.1(c): a forced outage raises the floor for as long as it is in the rolling window.</summary>
    public static InputWindow[] Floor(TradingPeriod period, Rulebook rulebook, Facts _) =>
        [LookBack(period, MonthRules.At(rulebook, period.Month).OutageLookBack)];

    /// <summary>Clause 4.26.6(d): having run makes a facility eligible for rebates for a while.</summary>
    public static InputWindow[] RecentRunning(TradingPeriod period, Rulebook rulebook, Facts _) =>
        [LookBack(period, MonthRules.At(rulebook, period.Month).MeteringLookBack)];

    /// <summary>Clause 4.26.1A: Max2 looks back to a facility's first day below its Required Level.</summary>
    public static IEnumerable<InputWindow> Max2(TradingPeriod period, Rulebook _, Facts facts) =>
        from row in facts[WemDatasets.Facilities]
        where IsBelowLevel(row)
        group row.Days by row.Text("facility") into spells
        where spells.Any(period.Days.Overlaps)
        select new InputWindow(Route.LookBack, period.Days with { First = spells.Min(days => days.First) }) { Code = spells.Key };

    /// <summary>An old spell below the Required Level says where the window of Max2 starts.</summary>
    public static IEnumerable<InputWindow> Max2Start(TradingPeriod period, Rulebook rulebook, Facts facts) =>
        Max2(period, rulebook, facts)
            .Select(window => window with { Days = window.Days with { First = DayRange.Always.First }, Takes = IsBelowLevel });

    /// <summary>A DSP's hours are used up through the Capacity Year.</summary>
    public static InputWindow[] HoursUsed(TradingPeriod period, Rulebook _, Facts __) => [new(Route.LookBack, YearSoFar(period))];

    /// <summary>A cap is what the credits are paid in the whole Capacity Year.</summary>
    public static InputWindow[] CapLimits(TradingPeriod period, Rulebook _, Facts __) =>
        [new(Route.AnnualCaps, period.Month.CapacityYear.Days)];

    public static InputWindow[] CapsSoFar(TradingPeriod period, Rulebook _, Facts __) =>
        [new(Route.AnnualCaps, YearSoFar(period))];

    private static bool IsBelowLevel(Row row) => row["status"] is FacilityStatus.BelowRequiredLevel;

    private static InputWindow LookBack(TradingPeriod period, int intervals) =>
        new(Route.LookBack, period.Days.Intervals.ReachingBack(intervals).Days);

    private static DayRange YearSoFar(TradingPeriod period) => period.Month.CapacityYear.Days with { Last = period.Days.Last };
}
