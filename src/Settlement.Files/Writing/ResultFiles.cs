using Settlement.Application.Tables;
using Settlement.Domain.Amounts;
using Settlement.Files.Documents;

namespace Settlement.Files.Writing;

internal static class ResultFiles
{
    /// <summary>A folder named for the month, with its four tables and its report.</summary>
    public static void Write(MonthResult result, OutputFolder folder)
    {
        foreach (var table in ResultTables.Of(result))
        {
            folder.Write($"{result.Month}/{table.Name}.csv", stream => CsvWriter.Write(table, stream));
        }

        folder.Write($"{result.Month}/report.html", stream => MonthPage.Write(result, stream));
    }
}
