namespace Settlement.Wem.Amounts;

/// <summary>Clause 4.28: how the cost of credits is divided, whether a month's or a day's.</summary>
internal static class CreditCosts
{
    /// <summary>Clause 4.28.1: <c>wanted = max(0, min(RCR, held) − Σ received)</c>.</summary>
    public static decimal Wanted(Megawatts requirement, decimal held, decimal received) =>
        Math.Max(0, Math.Min(requirement.Value, held) - received);

    /// <summary>Clause 4.28.2, interpretation R14: the dearest <c>wanted</c> MW that the operator bought are targeted.</summary>
    public static (Money Targeted, Money Other) Split(decimal wanted, IEnumerable<(decimal Credits, decimal Price)> bought)
    {
        decimal targeted = 0,
            other = 0;
        foreach (var (credits, price) in bought.OrderByDescending(lot => lot.Price))
        {
            var needed = Math.Min(wanted, credits);
            targeted += needed * price;
            other += (credits - needed) * price;
            wanted -= needed;
        }

        return (Money.Round(targeted), Money.Round(other));
    }

    /// <summary>Clauses 4.28.3 and 4.28.4: <c>cents(cost · part / whole)</c>. Nobody bears a share of nothing.</summary>
    public static Money Share(Money cost, decimal part, decimal whole) =>
        whole > 0 ? Money.Round(cost.Dollars * part / whole) : Money.Zero;
}
