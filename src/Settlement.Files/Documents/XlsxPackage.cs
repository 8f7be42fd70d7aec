using System.IO.Compression;
using System.Text;
using SpreadCheetah;

namespace Settlement.Files.Documents;

/// <summary>
/// Has SpreadCheetah write a workbook, and adds what it has no setting for: names for cells, recalculation on opening, the
/// page setup, and a fixed date on each part, so that the same content gives the same bytes on any day.
/// </summary>
internal static class XlsxPackage
{
    private static readonly DateTimeOffset Written = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <param name="names">The names that formulas may use for cells. They must hold no text of a user's.</param>
    public static void Write(Stream stream, IReadOnlyList<(string Name, string Address)> names, Func<Spreadsheet, Task> addSheets)
    {
        // The draft is in memory, so the task has nothing to wait for.
        using var draft = new ZipArchive(Draft(addSheets).GetAwaiter().GetResult());
        using var finished = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in draft.Entries)
        {
            var copy = finished.CreateEntry(part.FullName, CompressionLevel.Optimal);
            copy.LastWriteTime = Written;
            using var output = copy.Open();
            Copy(part, output, Additions(part.FullName, names));
        }
    }

    private static async Task<MemoryStream> Draft(Func<Spreadsheet, Task> addSheets)
    {
        var draft = new MemoryStream();
        var options = new SpreadCheetahOptions
        {
            // The document's properties would hold the time of writing.
            DocumentProperties = null,
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true,
        };
        await using var book = await Spreadsheet.CreateNewAsync(draft, options);
        await addSheets(book);
        await book.FinishAsync();
        return draft;
    }

    /// <summary>The elements to add to a part, in order, each with the tag that it goes before.</summary>
    private static (string Element, string Before)[] Additions(string part, IReadOnlyList<(string Name, string Address)> names)
    {
        if (part == "xl/workbook.xml")
        {
            var defined = string.Concat(names.Select(cell => $"<definedName name=\"{cell.Name}\">{cell.Address}</definedName>"));
            return
            [
                (names.Count == 0 ? "" : $"<definedNames>{defined}</definedNames>", "</workbook>"),
                ("""<calcPr fullCalcOnLoad="1"/>""", "</workbook>"),
            ];
        }

        if (part.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))
        {
            return
            [
                ("""<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>""", "<sheetViews>"),
                ("""<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>""", "</worksheet>"),
            ];
        }

        return [];
    }

    private static void Copy(ZipArchiveEntry part, Stream output, (string Element, string Before)[] additions)
    {
        Span<byte> rest = new byte[part.Length];
        using var input = part.Open();
        input.ReadExactly(rest);
        foreach (var (element, before) in additions)
        {
            var place = rest.IndexOf(Encoding.UTF8.GetBytes(before));
            output.Write(rest[..place]);
            output.Write(Encoding.UTF8.GetBytes(element));
            rest = rest[place..];
        }

        output.Write(rest);
    }
}
