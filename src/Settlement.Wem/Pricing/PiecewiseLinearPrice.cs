namespace Settlement.Wem.Pricing;

/// <summary>
/// Any curve: straight lines through points of surplus and share of the benchmark, level beyond the first and the last.
/// </summary>
internal sealed record PiecewiseLinearPrice(decimal[] Surpluses, decimal[] Shares) : PriceRule
{
    public static PiecewiseLinearPrice Read(RuleReader rule)
    {
        var curve = new PiecewiseLinearPrice(
            rule.Numbers("surpluses", -1, 10),
            rule.Numbers("shares_of_benchmark", 0, LargestShare)
        );
        rule.Require(
            curve.Shares.Length == curve.Surpluses.Length,
            "shares_of_benchmark",
            $"shares_of_benchmark needs one number for each of the {curve.Surpluses.Length} surpluses."
        );
        rule.Require(
            curve.Surpluses.Zip(curve.Surpluses.Skip(1)).All(pair => pair.First < pair.Second),
            "surpluses",
            "each of surpluses must be above the one before."
        );
        return curve;
    }

    public override decimal AnnualPrice(Cycle cycle) => ShareAt(Surplus(cycle)) * cycle.Brcp;

    public decimal ShareAt(decimal surplus) =>
        Array.FindIndex(Surpluses, point => point >= surplus) switch
        {
            -1 => Shares[^1],
            0 => Shares[0],
            var next => Shares[next]
                - ((Shares[next] - Shares[next - 1]) * (Surpluses[next] - surplus) / (Surpluses[next] - Surpluses[next - 1])),
        };
}
