using Settlement.Studies.Screens.Energy;

namespace Settlement.Studies.Screens.Generation;

/// <summary>
/// Section 3.1.2: what each lamination of a unit is held against in an hour. Each is worked out when first asked for.
/// </summary>
internal sealed class ReferenceLevels(
    CostCurve costs,
    IReadOnlyList<Lamination> laminations,
    Func<int, ReferencePrice> referenceOf
)
{
    private readonly ReferencePrice?[] references = new ReferencePrice?[laminations.Count];
    private readonly decimal?[] highestCosts = new decimal?[laminations.Count];

    public CostCurve Costs => costs;

    /// <summary>MAXAIC: average incremental cost at minimum output, or at the first lamination if there is no minimum.</summary>
    public decimal MaxAverageCost { get; } = laminations.Count == 0 ? 0 : costs.AverageIncremental(laminations[0].To);

    public ReferencePrice Reference(int lamination) => references[lamination] ??= referenceOf(lamination);

    /// <summary>The highest of average incremental cost, marginal cost and the reference price.</summary>
    public decimal Cost(int lamination) =>
        highestCosts[lamination] ??= Math.Max(
            Math.Max(costs.AverageIncremental(laminations[lamination].To), costs.Marginal(laminations[lamination].To)),
            Reference(lamination).Price
        );
}
