namespace Settlement.Wem.Benchmark;

/// <summary>
/// The costs of a benchmark peaking plant. Those of plant, connection and O&amp;M are for a MW; O&amp;M is also for a year.
/// </summary>
/// <param name="Credits">The MW of Capacity Credits that it would hold.</param>
internal sealed record BenchmarkPlant(
    decimal PlantCost,
    decimal MarginPercent,
    decimal ConnectionCost,
    decimal FuelCost,
    decimal LandCost,
    decimal FixedOm,
    decimal WaccPercent,
    decimal Credits
)
{
    /// <summary>Each input, and the plant with that one changed.</summary>
    public IReadOnlyList<(string Name, decimal Value, Func<decimal, BenchmarkPlant> With)> Inputs() =>
        [
            ("plant_cost", PlantCost, value => this with { PlantCost = value }),
            ("margin_pct", MarginPercent, value => this with { MarginPercent = value }),
            ("connection_cost", ConnectionCost, value => this with { ConnectionCost = value }),
            ("fuel_cost", FuelCost, value => this with { FuelCost = value }),
            ("land_cost", LandCost, value => this with { LandCost = value }),
            ("fixed_om", FixedOm, value => this with { FixedOm = value }),
            ("wacc_pct", WaccPercent, value => this with { WaccPercent = value }),
            ("credits_mw", Credits, value => this with { Credits = value }),
        ];
}

/// <summary>One part of the price, in dollars for a MW for a year.</summary>
internal sealed record BenchmarkComponent(string Name, decimal Annual);

/// <summary>How far the unrounded price moves when one input is lowered and raised.</summary>
internal sealed record Sensitivity(string Input, decimal Value, decimal WhenLower, decimal WhenHigher);

/// <summary>
/// The yearly cost of a benchmark plant for each credit. The report does not print the operator's procedure, so this one is
/// illustrative.
/// </summary>
internal sealed class BenchmarkEstimate
{
    private readonly BenchmarkPlant plant;

    public BenchmarkEstimate(BenchmarkPlant plant, BenchmarkRule rule)
    {
        (this.plant, Rule) = (plant, rule);
        var wacc = plant.WaccPercent / 100;
        BenchmarkComponent[] built =
        [
            new("plant", plant.PlantCost),
            new("margin", plant.PlantCost * plant.MarginPercent / 100),
            new("connection", plant.ConnectionCost),
            new("fuel", plant.FuelCost / plant.Credits),
            new("land", plant.LandCost / plant.Credits),
        ];

        var financing = Financing(built.Sum(cost => cost.Annual), wacc, rule.FinancingYears);
        var annuity = Annuity(wacc, rule.LifeYears);
        Components =
        [
            .. built.Append(new("financing", financing)).Select(cost => cost with { Annual = cost.Annual * annuity }),
            new("fixed_om", plant.FixedOm),
        ];
    }

    public BenchmarkRule Rule { get; }

    public IReadOnlyList<BenchmarkComponent> Components { get; }

    /// <summary><c>BRCP = (capital + financing) · annuity + fixed O&amp;M</c>, for each MW of credits.</summary>
    public decimal Unrounded => Components.Sum(component => component.Annual);

    public Money Price => Rule.Round(Unrounded);

    public IEnumerable<Sensitivity> Sensitivities =>
        from input in plant.Inputs()
        let change = input.Value * Rule.SensitivityPercent / 100
        select new Sensitivity(
            input.Name,
            input.Value,
            ChangeTo(input.With(input.Value - change)),
            ChangeTo(input.With(input.Value + change))
        );

    /// <summary>
    /// The yearly payment that repays a dollar: the same as <c>rate / (1 − (1 + rate)^−years)</c>, and defined at a rate of zero
    /// too.
    /// </summary>
    private static decimal Annuity(decimal rate, int years)
    {
        decimal presentValue = 0,
            discount = 1;
        for (var year = 0; year < years; year++)
        {
            discount /= 1 + rate;
            presentValue += discount;
        }

        return 1 / presentValue;
    }

    /// <summary>
    /// <c>financing = capital · ((1 + WACC)^years − 1)</c>. A fractional power has no exact decimal, but its error of about one
    /// part in 10^15 is far below the price's step.
    /// </summary>
    private static decimal Financing(decimal capital, decimal wacc, decimal years) =>
        capital * ((decimal)Math.Pow((double)(1 + wacc), (double)years) - 1);

    private decimal ChangeTo(BenchmarkPlant other) => new BenchmarkEstimate(other, Rule).Unrounded - Unrounded;
}
