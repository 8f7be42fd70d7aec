using Settlement.Files.Writing;

namespace Settlement.Web.Api;

/// <summary>
/// A file to be saved. It is written whole before it is sent, so a failure gives an error and never half a file.
/// </summary>
internal static class Download
{
    public const string CsvType = "text/csv";
    public const string PdfType = "application/pdf";
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    public const string BytesType = "application/octet-stream";

    public static IResult Csv(string prefix, Table table) =>
        Of($"{prefix}-{table.Name}.csv", $"{CsvType}; charset=utf-8", stream => CsvWriter.Write(table, stream));

    public static IResult Of(string name, string type, Action<Stream> write)
    {
        using var buffer = new MemoryStream();
        write(buffer);
        return Results.File(buffer.ToArray(), type, name);
    }

    /// <summary>For a file that may not fit in memory.</summary>
    public static IResult Large(string name, Action<Stream> write)
    {
        var file = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );
        try
        {
            write(file);
            file.Position = 0;
            return Results.File(file, BytesType, name);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static RouteHandlerBuilder Gives(this RouteHandlerBuilder route, string type) =>
        route.Produces<Stream>(contentType: type);
}
