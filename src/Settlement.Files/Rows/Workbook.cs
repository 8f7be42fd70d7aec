using Settlement.Files.Containers;

namespace Settlement.Files.Rows;

/// <summary>An Excel workbook, in whichever format its content shows.</summary>
internal abstract class Workbook : IDisposable
{
    protected const int DaysFrom1900To1904 = 1462;

    /// <summary>Days to add to a date serial.</summary>
    public int SerialOffset { get; protected set; }

    public List<SavedSheet> Sheets { get; } = [];

    public static Workbook Open(Document file)
    {
        var stream = Seekable(file.Open());
        try
        {
            stream.Position = 0;
            return file.Kind == FileKind.OldWorkbook ? new XlsWorkbook(stream) : new XlsxWorkbook(stream);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The libraries document no closed list of what they throw for a damaged file.
            stream.Dispose();
            throw fault as UnreadableException ?? Unsound(file.Kind == FileKind.OldWorkbook ? ".xls" : ".xlsx");
        }
    }

    public abstract void Dispose();

    protected static UnreadableException Unsound(string type) =>
        new($"it is not a sound {type} workbook. It may be damaged or cut off. Download or save it again.");

    private static Stream Seekable(Stream source)
    {
        if (source.CanSeek)
        {
            return source;
        }

        using (source)
        {
            var copy = new FileStream(TemporaryFile.Create(), FileAccess.ReadWrite, 1 << 16);
            try
            {
                source.CopyTo(copy);
                return copy;
            }
            catch
            {
                copy.Dispose();
                throw;
            }
        }
    }
}
