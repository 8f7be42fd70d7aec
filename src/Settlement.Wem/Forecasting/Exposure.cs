namespace Settlement.Wem.Forecasting;

/// <param name="Lost">The credited capacity that this outage adds to the facility's deficit.</param>
internal sealed record ExposedInterval(
    TradingInterval Interval,
    Megawatts SpareWithout,
    Megawatts Spare,
    decimal Factor,
    decimal Rate,
    Megawatts Lost
)
{
    public decimal Refund => Lost.Value * Rate;
}

/// <summary>What a forced outage costs: the difference between settling its months with it and without it.</summary>
internal sealed class Exposure
{
    public Exposure(
        Outage outage,
        string owner,
        IReadOnlyList<MonthResult> without,
        IReadOnlyList<MonthResult> with,
        IReadOnlyList<ExposedInterval> intervals,
        Problems warnings
    )
    {
        (Outage, Owner, Intervals, Warnings) = (outage, owner, intervals, warnings);
        var facilityCap = new CapId(CapScope.Facility, outage.Facility);
        RefundBeforeCaps = Change(month => month.Caps.Where(charge => charge.Cap == facilityCap).Total(charge => charge.Asked));
        Refund = -Change(month => Line(month, StatementLine.CapacityCostRefund));
        RebateForgone = -Change(month => month.Facilities.Where(row => row.Facility == outage.Facility).Total(row => row.Rebate));
        OtherRebates = Change(month => Line(month, StatementLine.CapacityRebate)) + RebateForgone;
        Caps =
        [
            .. with[^1].Caps.Where(charge => charge.Cap == facilityCap || charge.Cap == new CapId(CapScope.Generation, owner)),
        ];

        Money Change(Func<MonthResult, Money> amount) => with.Total(amount) - without.Total(amount);

        Money Line(MonthResult month, StatementLine line) =>
            month.Statements.Where(statement => statement.Participant == owner).Total(statement => statement[line]);
    }

    public Outage Outage { get; }

    public string Owner { get; }

    public IReadOnlyList<ExposedInterval> Intervals { get; }

    /// <summary>The warnings name no other participant's facility.</summary>
    public Problems Warnings { get; }

    /// <summary>
    /// The rise in the facility's own refund. It includes what the higher floor and lower spare add to its other outages.
    /// </summary>
    public Money RefundBeforeCaps { get; }

    /// <summary>The rise in the owner's Capacity Cost Refund, after the caps.</summary>
    public Money Refund { get; }

    /// <summary>
    /// This is negative if the capacity that is left wins back more of the refund than the lost capacity would have earned.
    /// </summary>
    public Money RebateForgone { get; }

    /// <summary>The rise in the rebates of the owner's other facilities.</summary>
    public Money OtherRebates { get; }

    public Money NetCost => Refund + RebateForgone - OtherRebates;

    /// <summary>The facility's cap and its owner's generation cap, at the end of the outage's last month.</summary>
    public IReadOnlyList<CapCharge> Caps { get; }

    public (string Name, object? Value)[] Headline =>
        [
            ("refund_before_caps", RefundBeforeCaps),
            ("refund", Refund),
            ("rebate_forgone", RebateForgone),
            ("other_facilities_rebates", OtherRebates),
            ("net_cost", NetCost),
        ];

    public Table CapTable =>
        Table.Of(
            "caps",
            Caps,
            ("cap", charge => charge.Cap.Scope),
            ("id", charge => charge.Cap.Id),
            ("limit", charge => charge.Limit),
            ("left", charge => charge.Headroom),
            ("days_to_exhaust", charge => DaysToExhaust(charge) is { } days ? new Fixed(days, 1) : null)
        );

    public Table IntervalTable =>
        Table.Of(
            "intervals",
            Intervals,
            ("interval", row => row.Interval),
            ("spare_before_mw", row => new Fixed(row.SpareWithout.Value, 3)),
            ("spare_mw", row => new Fixed(row.Spare.Value, 3)),
            ("factor", row => new Fixed(row.Factor, 6)),
            ("rate", row => new Fixed(row.Rate, 4)),
            ("lost_mw", row => row.Lost),
            ("refund", row => Money.Round(row.Refund))
        );

    /// <summary>
    /// How many more days out would use up the cap, at this outage's mean rate. It is null if the outage refunds nothing.
    /// </summary>
    public decimal? DaysToExhaust(CapCharge cap) =>
        Intervals.Average(row => row.Refund) * WemTime.IntervalsPerDay is > 0 and var daily ? cap.Headroom.Dollars / daily : null;
}
