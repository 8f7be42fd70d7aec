namespace Settlement.Core.Statements;

/// <summary>Percentages that were probably typed as fractions, or a hundred times too large.</summary>
internal static class RateChecks
{
    private const decimal LowestInterest = 0.1m;
    private const decimal HighestInterest = 25;
    private const decimal LowestGst = 1;

    /// <summary>An interest rate other than 0 is outside 0.1% to 25%.</summary>
    private static readonly FindingKind Interest = new("interest-rate-scale", Severity.Serious, "Write 2.5% as 2.5.");

    /// <summary>The rulebook's GST is above 0 and under 1%.</summary>
    private static readonly FindingKind Gst = new("gst-rate-scale", Severity.Serious, "Write 10% as 10.");

    /// <summary>The rates that an adjustment could bear, which are those that still hold on or after a day.</summary>
    public static IEnumerable<Suspect> OfInterest(Facts facts, TradingDay since)
    {
        var rows = facts[CommonDatasets.InterestRates].ToList();
        foreach (var row in rows.Skip(rows.FindLastIndex(row => row.Get<TradingDay>("from") <= since)))
        {
            if (row.Get<decimal>("annual_rate_pct") is not 0 and (< LowestInterest or > HighestInterest) and var rate)
            {
                yield return Interest.About(
                    row.Name,
                    row.Origin,
                    $"interest-rates gives {Cell.Display(rate)}% a year from {row.Name}, which is not a likely rate.",
                    "annual_rate_pct"
                );
            }
        }
    }

    public static IEnumerable<Suspect> OfGst(Rulebook rulebook, TradingMonth month)
    {
        if (
            rulebook[InvoiceRule.Section.Name]?.At(month)?["gst_pct"] is { } written
            && InvoiceRule.Section.At(rulebook, month).GstPercent is > 0 and < LowestGst
        )
        {
            yield return Gst.About(
                rulebook.Name,
                written.Origin,
                $"gst_pct is {written} in {rulebook.Name}, so GST is only {written}%."
            );
        }
    }
}
