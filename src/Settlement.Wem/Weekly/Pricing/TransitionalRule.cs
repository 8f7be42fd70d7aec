namespace Settlement.Wem.Weekly.Pricing;

/// <summary>Clauses 4.29.1B and 4.29.1C: the price of a facility that is on the transitional price.</summary>
internal abstract record TransitionalRule : Rule
{
    public static RuleSection<TransitionalRule> Section { get; } =
        new(
            "transitional_price",
            ("none", _ => new NoTransition()),
            ("published", _ => new PublishedTransition()),
            ("indexed_band", IndexedBand.Read)
        )
        {
            Year = CapacityYear.Kind,
        };

    /// <summary>It is null where the rule gives no formula for the year.</summary>
    public virtual Money? Price(CapacityYear year, Money reserveCapacityPrice) => null;
}

/// <summary>A year in which no facility can be on the transitional price.</summary>
internal sealed record NoTransition : TransitionalRule;

/// <summary>A year whose transitional price has to be given.</summary>
internal sealed record PublishedTransition : TransitionalRule;

/// <param name="CpiPercents">The rise of the band in each year after the first.</param>
internal sealed record IndexedBand(int FirstYear, decimal Floor, decimal Ceiling, decimal[] CpiPercents) : TransitionalRule
{
    public static IndexedBand Read(RuleReader rule)
    {
        var band = new IndexedBand(
            rule.WholeNumber("first_year", 2000, 2099),
            rule.Number("band_floor", 0, 100_000_000),
            rule.Number("band_ceiling", 0, 100_000_000),
            rule.Numbers("cpi_pct", -50, 100)
        );
        rule.Require(band.Floor <= band.Ceiling, "band_ceiling", "band_ceiling must not be below band_floor.");
        return band;
    }

    /// <summary>4.29.1B: the price is <c>min(max(RCP, floor), ceiling)</c>.</summary>
    public override Money? Price(CapacityYear year, Money reserveCapacityPrice) =>
        BandIn(year) is var (floor, ceiling)
            ? Money.Round(Math.Clamp(reserveCapacityPrice.Dollars, floor.Dollars, ceiling.Dollars))
            : null;

    public (Money Floor, Money Ceiling)? BandIn(CapacityYear year) =>
        year.StartYear - FirstYear is >= 0 and var years && years <= CpiPercents.Length
            ? (Indexed(Floor, years), Indexed(Ceiling, years))
            : null;

    /// <summary>4.29.1C: each year's figure is <c>cents(last year's · (1 + CPI))</c>.</summary>
    private Money Indexed(decimal first, int years) =>
        CpiPercents.Take(years).Aggregate(Money.Round(first), (last, cpi) => Money.Round(last.Dollars * (1 + (cpi / 100))));
}
