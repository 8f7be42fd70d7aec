using Settlement.Files.Documents;
using Settlement.Files.Layouts;

namespace Settlement.Files.Writing;

/// <summary>
/// What a market's files and reports look like. Every market implements it. It stands apart from <see cref="IMarket"/> because
/// the use cases know nothing of files.
/// </summary>
internal interface IMarketFiles : IMarket
{
    /// <summary>The layouts, besides each dataset's own, in which its operator publishes data.</summary>
    IReadOnlyList<Layout> OperatorLayouts => [];

    /// <summary>The code of its dollars, so that a file in any other currency is refused. Null accepts any dollars.</summary>
    string? Currency => null;

    /// <summary>What the command line prints of settled periods. They may have been abridged.</summary>
    Report Summary(IReadOnlyList<IPeriodResult> results, string rulebook);

    /// <summary>Writes a period's <c>report.html</c>.</summary>
    void WritePage(IPeriodResult result, Stream stream);

    /// <summary>
    /// The sheets that rebuild a participant's statement. Without them, its workbook states each line as a plain number.
    /// </summary>
    WorkingSheets Sheets(InvoiceDocument document) => new([], _ => null);
}

/// <param name="FormulaOf">The formula of a statement line over the sheets, or null for a line that is an input.</param>
internal sealed record WorkingSheets(IReadOnlyList<Sheet> Sheets, Func<Enum, string?> FormulaOf);

internal static class MarketFiles
{
    public static IMarketFiles Files(this IMarket market) => (IMarketFiles)market;
}
