namespace Settlement.Wem.Refunds;

/// <summary>Clause 4.26.1: how many times its payment a facility refunds for capacity that is missing in an interval.</summary>
internal abstract record RefundFactor : Rule
{
    protected const decimal LargestFactor = 1000;

    public static RuleSection<RefundFactor> Section { get; } =
        new("refund_factor", ("table", RefundTable.Read), ("dynamic", DynamicFactor.Read));
}

/// <summary>
/// Clause 4.26.1 before RC_2013_20: the season and the time of day set the factor. Each list goes from January to December.
/// </summary>
internal sealed record RefundTable(ClockWindow Peak, decimal[] OffPeak, decimal[] PeakBusinessDay, decimal[] PeakOtherDay)
    : RefundFactor
{
    public static RefundTable Read(RuleReader rule)
    {
        var table = new RefundTable(
            new ClockWindow(rule.Time("peak_from"), rule.Time("peak_to")),
            ByMonth("off_peak"),
            ByMonth("peak_business_day"),
            ByMonth("peak_other_day")
        );
        rule.Require(table.Peak.From.MinuteOfDay < table.Peak.To.MinuteOfDay, "peak_to", "peak_to must be later than peak_from.");
        return table;

        decimal[] ByMonth(string key) => rule.Numbers(key, 0, LargestFactor, TradingMonth.PerYear);
    }

    public decimal Factor(TradingMonth month, TradingInterval interval, bool businessDay)
    {
        var peak = businessDay ? PeakBusinessDay : PeakOtherDay;
        var row = Peak.Contains(interval) ? peak : OffPeak;
        return row[month.MonthOfYear - 1];
    }
}

/// <summary>
/// Clause 4.26.1(a) to (d) as RC_2013_20 amends it: spare capacity and the facility's own record set the factor.
/// </summary>
internal sealed record DynamicFactor(
    decimal Maximum,
    decimal Minimum,
    Megawatts SpareAtMaximum,
    Megawatts SpareAtMinimum,
    int FloorWindow,
    decimal LowestFloor,
    decimal HighestFloor
) : RefundFactor
{
    public static DynamicFactor Read(RuleReader rule)
    {
        var minimum = rule.Number("minimum", 0, LargestFactor);
        var factor = new DynamicFactor(
            rule.Number("maximum", 0, LargestFactor),
            minimum,
            rule.Power("spare_at_maximum_mw"),
            rule.Power("spare_at_minimum_mw"),
            rule.WholeNumber("floor_window_intervals", 1, WemTime.LongestWindow),
            rule.Number("lowest_floor", 0, LargestFactor, otherwise: minimum),
            rule.Number("highest_floor", 0, LargestFactor, otherwise: Math.Max(minimum, 1))
        );
        rule.Require(factor.Minimum <= factor.Maximum, "maximum", "maximum must not be below minimum.");
        rule.Require(
            factor.SpareAtMaximum < factor.SpareAtMinimum,
            "spare_at_minimum_mw",
            "spare_at_minimum_mw must be above spare_at_maximum_mw."
        );
        rule.Require(
            factor.LowestFloor <= factor.HighestFloor,
            "highest_floor",
            "highest_floor must not be below lowest_floor, which is minimum unless it is given."
        );
        return factor;
    }

    /// <summary>
    /// 4.26.1(a): <c>RF = min(maximum, max(dynamic, floor))</c>. Scarcity sets the factor, between the facility's own floor and
    /// the market's ceiling.
    /// </summary>
    public decimal Factor(decimal dynamic, decimal floor) => Math.Min(Maximum, Math.Max(dynamic, floor));

    /// <summary>
    /// 4.26.1(b): <c>dynamic = maximum − (maximum − minimum) · (Spare − spare at maximum) / (spare at minimum − spare at
    /// maximum)</c>. It is a straight line through two points, before floor and ceiling.
    /// </summary>
    public decimal Dynamic(decimal spare) =>
        Maximum - ((Maximum - Minimum) * (spare - SpareAtMaximum.Value) / (SpareAtMinimum - SpareAtMaximum).Value);

    public decimal Dynamic(Megawatts spare) => Dynamic(spare.Value);

    /// <summary>
    /// 4.26.1(c): <c>floor = lowest + (highest − lowest) · ΣFO / ΣCap</c>. It rises with the share of its capacity that the
    /// facility lost to forced outages over the window.
    /// </summary>
    public decimal Floor(decimal forcedOut, decimal capacity) =>
        capacity > 0 ? LowestFloor + ((HighestFloor - LowestFloor) * forcedOut / capacity) : HighestFloor;

    public decimal Floor(Megawatts forcedOut, Megawatts capacity) => Floor(forcedOut.Value, capacity.Value);
}
