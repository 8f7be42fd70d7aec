using Settlement.Application.Tables;
using Settlement.Domain.Amounts;

namespace Settlement.Files.Writing;

internal static class ResultFiles
{
    /// <summary>A folder named for the month, with its four tables.</summary>
    public static void Write(MonthResult result, OutputFolder folder)
    {
        foreach (var table in ResultTables.Of(result))
        {
            folder.Write($"{result.Month}/{table.Name}.csv", stream => CsvWriter.Write(table, stream));
        }
    }
}
