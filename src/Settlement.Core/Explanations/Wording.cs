namespace Settlement.Core.Explanations;

/// <summary>How numbers and names are written into a formula.</summary>
internal static class Wording
{
    public const string MarketTotal = "market total";

    public static string Number(decimal value) => Cell.Display(Rounding.ToPlaces(value, Megawatts.Places));

    /// <summary>A rate or an amount that is not yet rounded: cents, and further places only where it has them.</summary>
    public static string Dollars(decimal value) =>
        Rounding.ToPlaces(value, Megawatts.Places) == Money.Round(value).Dollars
            ? Money.Round(value).ToString()
            : $"{(value < 0 ? "-" : "")}${Number(Math.Abs(value))}";

    public static string Words(Enum choice) => Keyword.Of(choice).Replace('_', ' ');

    public static string Title(Enum line) => Cell.Heading(Keyword.Of(line));

    /// <summary>"$5.00 - $2.00", leaving out zeros; a long sum is only counted.</summary>
    public static string Sum(IEnumerable<Explanation> parts, string ifNone)
    {
        const int mostTerms = 3;
        var terms = parts.Where(part => !part.Amount.IsZero).OrderByDescending(part => part.Amount.Size).ToList();
        return terms.Count switch
        {
            0 => ifNone,
            1 => $"all from {terms[0].Title}",
            > mostTerms => $"the sum of {terms.Count} parts",
            _ => terms[0].Amount
                + string.Concat(terms.Skip(1).Select(part => $" {(part.Amount < Money.Zero ? '-' : '+')} {part.Amount.Size}")),
        };
    }
}
