using Settlement.Files.Writing;

namespace Settlement.Wem.Loads;

internal static class ResultFile
{
    public static (string Name, byte[] Content) Of(Table table)
    {
        using var bytes = new MemoryStream();
        CsvWriter.Write(table, bytes);
        return ($"{table.Name}.csv", bytes.ToArray());
    }
}
