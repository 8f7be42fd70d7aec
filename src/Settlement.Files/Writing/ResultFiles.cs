using Settlement.Application.Performance;
using Settlement.Application.Tables;
using Settlement.Domain.Amounts;
using Settlement.Domain.Performance;
using Settlement.Files.Documents;

namespace Settlement.Files.Writing;

internal static class ResultFiles
{
    /// <summary>A folder named for the month, with its four tables and its report.</summary>
    public static void Write(MonthResult result, OutputFolder folder) => Write(folder, $"{result.Month}/", ResultTables.Of(result), stream => MonthPage.Write(result, stream));

    public static void Write(PerformanceResult result, OutputFolder folder) => Write(folder, $"{result.Month}/", PerformanceTables.Of(result), stream => PerformancePages.Write(result, stream));

    public static void Write(OfferCap cap, OutputFolder folder) =>
        Write(folder, "", [OfferTables.Caps(cap), OfferTables.Used(cap), OfferTables.Curve(cap)], stream => PerformancePages.Write(cap, stream));

    private static void Write(OutputFolder folder, string within, Table[] tables, Action<Stream> report)
    {
        foreach (var table in tables)
        {
            folder.Write($"{within}{table.Name}.csv", stream => CsvWriter.Write(table, stream));
        }

        folder.Write($"{within}report.html", report);
    }
}
