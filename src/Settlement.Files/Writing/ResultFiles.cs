using Settlement.Pjm.Charges;
using Settlement.Pjm.Documents;
using Settlement.Pjm.OfferCaps;
using Settlement.Wem.Amounts;
using Settlement.Wem.Documents;

namespace Settlement.Files.Writing;

internal static class ResultFiles
{
    /// <summary>A folder named for the month, with its four tables and its report.</summary>
    public static void Write(MonthResult result, OutputFolder folder) =>
        Write(folder, $"{result.Month}/", ResultTables.Of(result), stream => MonthPage.Write(result, stream));

    public static void Write(PjmResult result, OutputFolder folder) =>
        Write(folder, $"{result.Month}/", PjmTables.Of(result), stream => PjmPages.Write(result, stream));

    public static void Write(OfferCap cap, OutputFolder folder) =>
        Write(folder, "", [OfferTables.Caps(cap), OfferTables.Used(cap), OfferTables.Curve(cap)], stream =>
            PjmPages.Write(cap, stream)
        );

    private static void Write(OutputFolder folder, string within, Table[] tables, Action<Stream> report)
    {
        foreach (var table in tables)
        {
            folder.Write($"{within}{table.Name}.csv", stream => CsvWriter.Write(table, stream));
        }

        folder.Write($"{within}report.html", report);
    }
}
