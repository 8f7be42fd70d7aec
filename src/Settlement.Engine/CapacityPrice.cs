using Settlement.Engine.Hosting;
using Settlement.Wem.Pricing;

namespace Settlement.Engine;

/// <summary>The Reserve Capacity Price of a Capacity Year (clause 4.29.1).</summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class CapacityPrice
{
    private readonly Wem.Pricing.CapacityPrice price;

    internal CapacityPrice(Wem.Pricing.CapacityPrice price) => this.price = price;

    /// <summary>Dollars for a MW for the year, to the cent.</summary>
    public decimal Annual => Money.Round(price.Annual).ToDecimal();

    /// <summary>
    /// Dollars for a MW for a month, which is what settlement uses: a twelfth of the unrounded annual price, to the cent.
    /// </summary>
    public decimal Monthly => price.Monthly.ToDecimal();

    /// <summary>The credits beyond the requirement, as a fraction of it: 0.07 is 7%. It is negative in a shortage.</summary>
    public decimal Surplus => PriceRule.Surplus(price.Cycle);
}
