namespace Settlement.Wem.Tests.Scenarios;

/// <summary>A settled month, in plain dollars for a test to assert.</summary>
internal sealed record Settled(MonthResult Result, IReadOnlyList<string> Warnings)
{
    public MarketTotals Totals => Result.Totals;

    public decimal this[string participant, StatementLine line] => Statement(participant)[line].Dollars;

    public Statement Statement(string participant) => Result.Statements.Single(row => row.Participant == participant);

    public decimal Deficit(string facility) => Facility(facility).DeficitRefund.Dollars;

    public decimal Shortfall(string facility) => Facility(facility).ShortfallRefund.Dollars;

    public decimal Rebate(string facility) => Facility(facility).Rebate.Dollars;

    /// <summary>The participant's Capacity Cost Refund, as a positive amount.</summary>
    public decimal Refund(string participant) => -this[participant, StatementLine.CapacityCostRefund];

    public decimal Spare(string at) => Interval(at).Spare.Value;

    public decimal Pool(string at) => Math.Round(Interval(at).Refunds, 10);

    public IntervalResult Interval(string at) => Result.Intervals.Single(row => row.Interval == Engine.Interval(Dates.At(at)));

    private FacilityAmount Facility(string code) => Result.Facilities.Single(row => row.Facility == code);
}
