namespace Settlement.Files.Writing;

internal static class ResultFiles
{
    /// <summary>A folder named for the period, with its tables and its report.</summary>
    public static void Write(IMarket market, IPeriodResult result, OutputFolder folder) =>
        Write(
            folder,
            $"{result.Period}/",
            result.Tables(),
            result is OwnResult own
                ? stream => OwnReport.WritePage(own, stream)
                : stream => market.Files().WritePage(result, stream)
        );

    /// <param name="within">What each file's name starts with.</param>
    public static void Write(OutputFolder folder, string within, Table[] tables, Action<Stream> report)
    {
        foreach (var table in tables)
        {
            folder.Write($"{within}{table.Name}.csv", stream => CsvWriter.Write(table, stream));
        }

        folder.Write($"{within}report.html", report);
    }
}
