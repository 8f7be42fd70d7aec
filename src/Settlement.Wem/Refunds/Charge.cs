namespace Settlement.Wem.Refunds;

/// <summary>A refund in interval <paramref name="T"/> of a month, before rounding and caps.</summary>
/// <param name="Rate">The rate is in dollars for each MW that is missing.</param>
internal readonly record struct Charge(int T, Megawatts Missing, decimal Rate)
{
    public decimal Amount => Missing.Value * Rate;
}
