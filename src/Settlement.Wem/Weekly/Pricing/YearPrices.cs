namespace Settlement.Wem.Weekly.Pricing;

/// <summary>Clauses 4.29.1 to 4.29.1D: a Capacity Year's prices, in dollars for a MW.</summary>
/// <param name="Formula">The cycle and the rule that prices it. A published price takes the place of what the rule gives.</param>
internal sealed record YearPrices(CapacityPrice Formula, TransitionalRule TransitionalRule)
{
    public Cycle Cycle => Formula.Cycle;

    /// <summary>The Reserve Capacity Price, <c>RCP</c>, rounded to cents (interpretation W2).</summary>
    public Money Floating => Money.Round(Cycle.Price ?? Formula.Annual);

    /// <summary>It is null in a year that has none, or whose row of <c>cycles</c> should give it and does not.</summary>
    public Money? Transitional =>
        Cycle.TransitionalPrice is { } given ? Money.Round(given) : TransitionalRule.Price(Cycle.Year, Floating);

    /// <summary>4.29.1A: <c>M = A / 12</c>, which is not rounded (interpretation W2).</summary>
    public static decimal Monthly(decimal annual) => annual / TradingMonth.PerYear;

    /// <summary>The daily price is <c>M / D</c>, where <c>D</c> is the number of days in the Trading Month.</summary>
    public static decimal Daily(decimal annual, TradingMonth month) => Monthly(annual) / month.Days.Count;

    /// <summary>
    /// 4.29.1A: a facility's annual price, <c>A</c>, is <c>RCP</c>, the transitional price or its own fixed price.
    /// </summary>
    public decimal AnnualOf(RegistrationRow row) =>
        row.Basis switch
        {
            PriceBasis.Floating => Floating.Dollars,
            PriceBasis.Transitional => Transitional?.Dollars,
            _ => row.FixedPrice,
        } ?? throw new InvalidOperationException($"{row.Facility} has no price in {Cycle.Year}.");
}
