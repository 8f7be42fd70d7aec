namespace Settlement.Wem.Weekly.Obligations;

/// <summary>Clause 4.12.5: when a day is hot, and for how many Trading Intervals storage is obliged.</summary>
internal sealed record ObligationRule(decimal HotAbove, int WindowIntervals) : Rule
{
    public static RuleSection<ObligationRule> Section { get; } =
        new(
            "obligations",
            ("by_component", rule => new ObligationRule(
                rule.Number("hot_day_above_c", 0, 100),
                rule.WholeNumber("storage_window_intervals", 1, WemTime.IntervalsPerDay)
            ))
        );

    /// <summary>A day with no temperature is not hot.</summary>
    public bool IsHot(Temperature? temperature) => temperature?.Maximum > HotAbove;

    /// <summary>The Dispatch Intervals of a day's storage window.</summary>
    public IntervalRange WindowOf(StorageWindow window, TradingDay day)
    {
        var start = WeekTime.DispatchGrid.FirstOf(day) + (window.FirstIndex * WeekTime.DispatchIntervalsPerInterval);
        return new IntervalRange(start, start + (WindowIntervals * WeekTime.DispatchIntervalsPerInterval));
    }
}

/// <summary>Clauses 4.26.1C and 4.26.1CA: how many Trading Intervals of planned outage are free over a window of days.</summary>
internal sealed record PlannedOutageRule(int WindowDays, decimal Limit, decimal StorageLimit) : Rule
{
    public static RuleSection<PlannedOutageRule> Section { get; } =
        new(
            "planned_outages",
            ("exempt_up_to_limit", rule => new PlannedOutageRule(
                rule.WholeNumber("window_days", 1, 5000),
                rule.Number("limit_intervals", 0, 1_000_000),
                rule.Number("storage_limit_intervals", 0, 1_000_000)
            ))
        );

    public decimal LimitOf(ComponentRow row) => row.IsStorage ? StorageLimit : Limit;
}

/// <summary>
/// Interpretation W7: the time, on the day before a Trading Day, by which an outage counts in its day-ahead figures.
/// </summary>
internal sealed record DayAheadRule(ClockTime Cutoff) : Rule
{
    public static RuleSection<DayAheadRule> Section { get; } =
        new("day_ahead", ("outages_submitted_before", rule => new DayAheadRule(rule.Time("cutoff"))));

    public TradingInterval CutoffFor(TradingDay day) => WeekTime.MinuteGrid.At(day - 1, Cutoff.MinuteOfDay);
}
