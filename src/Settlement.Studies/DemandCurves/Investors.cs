using static Settlement.Studies.DemandCurves.Parameters;

namespace Settlement.Studies.DemandCurves;

/// <summary>Risk-averse investors turn several years' profits into an offer of new capacity (§A.2).</summary>
internal sealed class Investors
{
    private readonly double fixedCost;
    private readonly double growth;
    private readonly double entryRate;
    private readonly double[] weights;

    // With q = (1 - p) / p, utility is (1 - q^(2 profit / fixed cost)) / (1 - q²). Both are zero for a risk-neutral investor.
    private readonly double exponent;
    private readonly double span;

    public Investors(Assumptions given)
    {
        (fixedCost, growth, entryRate) = (given[FixedCost], given[Growth], given[EntryRate]);
        var q = (1 - given[RiskAversion]) / given[RiskAversion];
        (exponent, span) = (2 * Math.Log(q) / fixedCost, 1 - (q * q));
        double[] powers = [.. Enumerable.Range(0, given.Count(ProfitYears)).Select(age => Math.Pow(given[YearWeight], age))];
        weights = Array.ConvertAll(powers, power => power / powers.Sum());
    }

    /// <summary>The weight of each year, from the delivery year backwards.</summary>
    public ReadOnlySpan<double> Weights => weights;

    // Any closer to neutral than this, the formula would divide one rounding error by another.
    private bool IsNeutral => span < 1e-8;

    /// <summary>By equation 6, utility is 0 at no profit, and 1 at a profit equal to the fixed cost.</summary>
    public double Utility(double profit) => IsNeutral ? profit / fixedCost : (1 - Math.Exp(exponent * profit)) / span;

    /// <summary>Equation 7 is the weighted sum of several years' utilities.</summary>
    /// <param name="utilities">The utility of each year, ending with the delivery year.</param>
    public double Weigh(ReadOnlySpan<double> utilities)
    {
        double sum = 0;
        for (var age = 0; age < weights.Length; age++)
        {
            sum += weights[age] * utilities[^(age + 1)];
        }

        return sum;
    }

    /// <summary>The certain profit that has this utility.</summary>
    public double RiskAdjustedProfit(double utility) =>
        IsNeutral ? utility * fixedCost : Math.Log(1 - (utility * span)) / exponent;

    /// <summary>Equation 8 gives the new capacity that is offered, as a share of what exists.</summary>
    public double Entry(double utility) => Math.Max(0, growth + ((entryRate - growth) * utility));
}
