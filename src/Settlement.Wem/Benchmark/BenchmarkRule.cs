namespace Settlement.Wem.Benchmark;

/// <summary>Clause 4.16.1: the first word of the price's name, which RC_2013_20 changes.</summary>
internal enum BenchmarkName
{
    Maximum,
    Benchmark,
}

/// <summary>Clauses 4.16 and 2.26: the Benchmark Reserve Capacity Price. The last four values are the calculator's.</summary>
/// <param name="FinancingYears">For how long the capital is financed before the plant earns.</param>
internal sealed record BenchmarkRule(
    BenchmarkName Called,
    CapacityYear FirstYear,
    decimal FirstPrice,
    int ReviewYears,
    int LifeYears,
    decimal FinancingYears,
    decimal PriceStep,
    decimal SensitivityPercent
) : Rule
{
    public static RuleSection<BenchmarkRule> Section { get; } = new("benchmark", ("annualised_plant", Read));

    public string Title => $"{Called} Reserve Capacity Price";

    /// <summary>Clause 4.16.2: the rules themselves set the first cycle's price.</summary>
    public decimal? SetPrice(CapacityYear year) => year == FirstYear ? FirstPrice : null;

    /// <summary>
    /// Clause 2.26.3: the method is reviewed by an anniversary of its last review or, before there is one, of the first cycle. A
    /// cycle is taken to be complete when its Capacity Year has ended.
    /// </summary>
    public TradingDay ReviewDue(TradingDay? lastReview) =>
        TradingDay.Of((lastReview ?? FirstYear.Days.Last + 1).Date.PlusYears(ReviewYears));

    public Money Round(decimal price) => Money.Round(Rounding.ToPlaces(price / PriceStep, 0) * PriceStep);

    private static BenchmarkRule Read(RuleReader rule) =>
        new(
            rule.Choice<BenchmarkName>("called"),
            new CapacityYear(rule.WholeNumber("first_capacity_year", 2000, 2099)),
            rule.Number("first_price", 1, 100_000_000),
            rule.WholeNumber("review_years", 1, 50),
            rule.WholeNumber("life_years", 1, 60),
            rule.Number("financing_years", 0, 10),
            rule.Number("price_step", 0.01m, 1_000_000),
            rule.Number("sensitivity_pct", 0, 50)
        );
}
