using Settlement.Application.Tables;
using Settlement.Domain.Amounts;
using Settlement.Domain.Market;

namespace Settlement.Application.Explaining;

/// <summary>How numbers and names are written into a formula.</summary>
internal static class Wording
{
    public const string MarketTotal = "market total";

    public static string Number(decimal value) => Cell.Display(Rounding.ToPlaces(value, Megawatts.Places));

    /// <summary>A rate or an amount that is not yet rounded: cents, and further places only where it has them.</summary>
    public static string Dollars(decimal value) =>
        Rounding.ToPlaces(value, Megawatts.Places) == Money.Cents(value).Dollars ? Money.Cents(value).ToString() : $"{(value < 0 ? "-" : "")}${Number(Math.Abs(value))}";

    public static string Words(Enum choice) => Keyword.Of(choice).Replace('_', ' ');

    public static string Title(StatementLine line) => Cell.Heading(Keyword.Of(line));

    /// <summary>"$5.00 - $2.00", leaving out zeros; a long sum is only counted.</summary>
    public static string Sum(IEnumerable<decimal> amounts, string ifNone)
    {
        const int mostTerms = 3;
        var terms = amounts.Select(Money.Cents).Where(amount => !amount.IsZero).OrderByDescending(amount => amount.Size).ToList();
        return terms.Count switch
        {
            0 => ifNone,
            > mostTerms => $"the sum of {terms.Count} amounts",
            _ => terms[0] + string.Concat(terms.Skip(1).Select(amount => $" {(amount < Money.Zero ? '-' : '+')} {amount.Size}")),
        };
    }
}
