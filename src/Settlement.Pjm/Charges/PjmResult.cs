namespace Settlement.Pjm.Charges;

internal enum PjmCap
{
    StopLoss,
}

/// <summary>A resource's month. Every amount is positive but the net.</summary>
/// <param name="Relief">What the stop loss forgave.</param>
/// <param name="ChargedBefore">In the earlier months of the Delivery Year.</param>
internal sealed record ResourceAmount(
    string Resource,
    string Zone,
    Megawatts Committed,
    Money Charge,
    Money Credit,
    Money Relief,
    Money StopLoss,
    Money ChargedBefore
)
{
    /// <summary>What the operator pays is positive.</summary>
    public Money Net => Credit - Charge;

    public CapCharge AgainstStopLoss => new(new CapId(PjmCap.StopLoss, Resource), StopLoss, ChargedBefore, Charge + Relief);
}

/// <summary>A PAI's totals, before any rounding.</summary>
/// <param name="Charges">After the stop losses.</param>
internal sealed record PaiTotals(
    TradingInterval Interval,
    string Area,
    decimal Ratio,
    decimal Shortfall,
    decimal Bonus,
    decimal Charges
)
{
    /// <summary>The interval's charges are shared by bonus MW.</summary>
    public decimal CreditRate { get; } = Bonus == 0 ? 0 : Charges / Bonus;
}

/// <summary>
/// What settling a month of Capacity Performance gives. Charges are credits, plus what is undistributed, plus rounding.
/// </summary>
/// <param name="Undistributed">The charges of intervals in which nobody earned a bonus.</param>
internal sealed record PjmResult(
    TradingMonth Month,
    IReadOnlyList<ResourceAmount> Resources,
    IReadOnlyList<PaiTotals> Intervals,
    Money Undistributed
) : IPeriodResult
{
    public TradingPeriod Period => Month;

    public IReadOnlyList<CapCharge> Caps => [.. Resources.Select(resource => resource.AgainstStopLoss)];

    public string Headline => $"charges of {Charges}";

    public Money Charges => Resources.Total(resource => resource.Charge);

    public Money Credits => Resources.Total(resource => resource.Credit);

    public Money Relief => Resources.Total(resource => resource.Relief);

    public Money Rounding => Charges - Credits - Undistributed;

    public Table[] Tables() => PjmTables.Of(this);
}
