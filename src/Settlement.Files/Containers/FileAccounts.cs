using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Files.Containers;

/// <summary>Names each file that gave no rows, and files that may be copies of each other.</summary>
internal static class FileAccounts
{
    private const string HowToGiveIt = "If it is input, save it as CSV or .xlsx. Otherwise move it away.";

    /// <summary>A spreadsheet of another type, such as <c>.ods</c> or <c>.xlsb</c>, is given by name.</summary>
    private static readonly FindingKind SpreadsheetNotRead = new(
        "spreadsheet-not-read",
        Severity.Error,
        "Save it as .xlsx or CSV."
    );

    /// <summary>
    /// A file that is not read is a spreadsheet, data or an archive of another type, or begins with a dataset's header.
    /// </summary>
    private static readonly FindingKind TableNotRead = new("table-not-read", Severity.Serious, HowToGiveIt);

    /// <summary>A file that can hold no table, such as a PDF, is passed over.</summary>
    private static readonly FindingKind FileNotRead = new("file-not-read", Severity.Notice, HowToGiveIt);

    /// <summary>A file has a header and no rows, or an archive holds no input files.</summary>
    private static readonly FindingKind NoRows = new(
        "file-without-rows",
        Severity.Notice,
        "Check that it was saved or downloaded whole."
    );

    /// <summary>Two files that were read have names that differ only in case.</summary>
    private static readonly FindingKind TwinNames = new(
        "twin-file-names",
        Severity.Serious,
        "Remove the one that is out of date, or rename one."
    );

    /// <summary>The finding for a file that is not read, or null if nobody could have expected it to be.</summary>
    public static Problem? PassedOver(FoundFile file, Document document, IReadOnlyList<Layout> layouts)
    {
        var (origin, isNamed) = (new Origin(new Source(document.Name)), file.IsNamed && file.Name == document.Name);
        if (document.Kind == FileKind.NoTable && !isNamed)
        {
            return null;
        }

        var dataset =
            LayoutOf(document, layouts) is { } layout && !(layout.IsPublished && file.IsAmongResults) ? layout.Name : null;
        if (file.IsAmongResults)
        {
            const string cause = "it is in a folder of results, so it was not read";
            const string advice = "If it is input, move it out of that folder.";
            return document.Kind switch
            {
                _ when dataset is not null => TableNotRead.At(origin, $"{cause}, but it has the header of {dataset}. {advice}"),
                FileKind.Csv or FileKind.OtherDocument => null,
                _ => FileNotRead.At(origin, $"{cause}. {advice}"),
            };
        }

        const string type = "files of its type are not read";
        return document.Kind switch
        {
            FileKind.OtherSpreadsheet when isNamed => SpreadsheetNotRead.At(
                origin,
                "it is a spreadsheet of a type that is not read."
            ),
            FileKind.OtherSpreadsheet or FileKind.OtherData => TableNotRead.At(origin, $"it may hold a table, but {type}."),
            _ when dataset is not null => TableNotRead.At(origin, $"it has the header of {dataset}, but {type}."),
            _ => FileNotRead.At(origin, $"it was passed over, as {type}."),
        };
    }

    public static Problem WithoutRows(string name, string cause) => NoRows.At(new Origin(new Source(name)), cause);

    /// <summary>Windows and macOS keep only one of two such files, so the second is usually an older copy.</summary>
    public static IEnumerable<Problem> Twins(IEnumerable<string> names) =>
        names
            .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
            .Where(twins => twins.Count() > 1)
            .Select(twins =>
                TwinNames.At(
                    new Origin(new Source(twins.First())),
                    $"{twins.Last()} has the same name, whatever the case, and both were read."
                )
            );

    /// <summary>The layout whose header is near the top of a text file, if there is one.</summary>
    public static Layout? LayoutOf(Document document, IReadOnlyList<Layout> layouts)
    {
        try
        {
            var headers =
                from line in TextEncoding.Decode(document.Start()).Split('\r', '\n').Take(20)
                select Header.Nearest(line.Replace("\"", "", StringComparison.Ordinal).Split(',', ';', '\t', '|'), layouts);
            return headers.FirstOrDefault(header => header is { IsComplete: true })?.Layout;
        }
        catch (Exception fault)
            when (fault is UnreadableException or IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
