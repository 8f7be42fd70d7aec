using static Settlement.Studies.DemandCurves.Parameters;

namespace Settlement.Studies.DemandCurves;

/// <summary>What the one kind of new plant earns, in dollars for an installed kW for a year.</summary>
internal sealed class Turbine(Assumptions given)
{
    private readonly double availability = 1 - given[OutageRate];
    private readonly double uncoveredCost = given[FixedCost] - given[FixedRevenue];
    private readonly double ceiling = given[ScarcityCeiling];
    private readonly (double Constant, double Linear, double Quadratic, double Cubic) terms = (
        given[ScarcityConstant],
        given[ScarcityLinear],
        given[ScarcityQuadratic],
        given[ScarcityCubic]
    );

    /// <summary>The price at which a turbine breaks even when reserves are on target.</summary>
    public double BreakEvenPrice => (uncoveredCost - ScarcityRevenue(1)) / availability;

    /// <summary>§A.2 gives the form, the exponential of a cubic, and no coefficients. They are fitted.</summary>
    public double ScarcityRevenue(double ratio)
    {
        var z = ratio - 1;
        return Math.Min(ceiling, Math.Exp(terms.Constant + (z * (terms.Linear + (z * (terms.Quadratic + (z * terms.Cubic)))))));
    }

    /// <param name="price">For an unforced kW.</param>
    public double CapacityPayment(double price) => availability * price;

    public double Profit(double price, double scarcityRevenue) => CapacityPayment(price) + scarcityRevenue - uncoveredCost;

    /// <summary>
    /// The source's financial model is not given, so this is a line through fitted points, extended at both ends.
    /// </summary>
    public double ReturnOnEquityPercent(double meanProfit)
    {
        var next = 1 + Returns.Skip(1).SkipLast(1).Count(point => point.Profit < meanProfit);
        var (left, right) = (Returns[next - 1], Returns[next]);
        return double.Lerp(given[left.Percent], given[right.Percent], (meanProfit - left.Profit) / (right.Profit - left.Profit));
    }
}
