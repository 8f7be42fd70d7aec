using Settlement.Files.Nem12;
using Settlement.Files.Rows;

namespace Settlement.Files.Containers;

internal enum FileKind
{
    /// <summary>A name that says nothing of what the file holds.</summary>
    Unknown,

    /// <summary>A file of this kind must hold a dataset.</summary>
    Csv,

    /// <summary>A file of this kind may be only notes.</summary>
    Text,
    Workbook,
    OldWorkbook,
    Gzip,
    Zip,

    /// <summary>A spreadsheet in a format that is not read.</summary>
    OtherSpreadsheet,

    /// <summary>Data or an archive in a format that is not read.</summary>
    OtherData,

    /// <summary>A document, a backup or an unfinished download. It may hold a table, and is never read.</summary>
    OtherDocument,

    /// <summary>A picture, a program, a rulebook or a ledger, which nobody would expect to be read as a table.</summary>
    NoTable,
}

internal static class FileKinds
{
    public const string Accepted = ".csv, .tsv, .txt, .xlsx, .xlsm or .xls, alone or inside .gz or .zip";

    /// <summary>How many of a file's first bytes are looked at to tell what it is.</summary>
    public const int StartBytes = 4096;

    public static FileKind Of(string name) =>
        Path.GetExtension(name).ToUpperInvariant() switch
        {
            ".CSV" or ".TSV" => FileKind.Csv,
            ".TXT" => FileKind.Text,
            ".XLSX" or ".XLSM" => FileKind.Workbook,
            ".XLS" => FileKind.OldWorkbook,
            ".GZ" => FileKind.Gzip,
            ".ZIP" => FileKind.Zip,
            ".ODS" or ".FODS" or ".XLSB" or ".XLTX" or ".XLTM" or ".XLT" or ".NUMBERS" or ".GSHEET" => FileKind.OtherSpreadsheet,
            ".JSON" or ".JSONL" or ".XML" or ".PARQUET" or ".DBF" or ".MDB" or ".ACCDB" => FileKind.OtherData,
            ".TAR" or ".TGZ" or ".7Z" or ".RAR" or ".BZ2" or ".XZ" or ".ZST" => FileKind.OtherData,
            ".PDF" or ".DOC" or ".DOCX" or ".ODT" or ".RTF" or ".PPTX" or ".HTM" or ".HTML" or ".MSG" or ".EML" =>
                FileKind.OtherDocument,
            ".BAK" or ".OLD" or ".ORIG" or ".TMP" or ".PART" or ".CRDOWNLOAD" or [.., '~'] => FileKind.OtherDocument,
            ".PNG" or ".JPG" or ".JPEG" or ".GIF" or ".SVG" or ".MD" or ".YAML" or ".YML" or ".INI" or ".LOG" => FileKind.NoTable,
            ".DB" or ".DB-WAL" or ".DB-SHM" or ".SH" or ".PS1" or ".PY" or ".EXE" or ".DLL" => FileKind.NoTable,
            _ => FileKind.Unknown,
        };

    public static bool IsRead(this FileKind kind) => kind is >= FileKind.Csv and <= FileKind.Zip;

    /// <summary>What a file is, going by its first bytes where they belie its name.</summary>
    public static FileKind Of(FileKind named, ReadOnlySpan<byte> start) =>
        start switch
        {
            not ([0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', ..]) when Nem12Content.Begins(start) => FileKind.Csv,
            _ when !named.IsRead() && named != FileKind.Unknown => named,
            [0x1F, 0x8B, ..] => FileKind.Gzip,
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] when named == FileKind.Unknown => FileKind.OtherData,
            _ when named == FileKind.Unknown => named,
            [(byte)'P', (byte)'K', 3, 4, ..] => named == FileKind.Zip ? named : FileKind.Workbook,
            [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, <= 16 and > 0, 0, _, _, <= 0x40, <= 1, ..] =>
                FileKind.OldWorkbook,
            _ when Foreign(start) is { } what => named == FileKind.Text
                ? FileKind.OtherData
                : throw new UnreadableException(
                    $"it is {what}, although its name does not say so. Save its table as CSV or .xlsx."
                ),

            // A browser may unpack a download and keep its name, and many systems export text as .xls.
            _ when named is not (FileKind.Csv or FileKind.Text) && IsText(start) => FileKind.Csv,
            _ => named,
        };

    /// <summary>Hidden files, Excel's lock files, and the folder that macOS adds to an archive.</summary>
    public static bool IsHidden(string name) =>
        (name.StartsWith('.') && name is not ("." or ".."))
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name == "__MACOSX";

    private static bool IsText(ReadOnlySpan<byte> start) =>
        start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..]
        || (start.ContainsAny("\r\n"u8) && !start.ContainsAnyInRange((byte)0, (byte)8));

    private static string? Foreign(ReadOnlySpan<byte> start)
    {
        var text = TextEncoding.Glimpse(start).TrimStart(' ', '\t', '\r', '\n');
        string[] markup =
        [
            "<?xml",
            "<!doctype",
            "<html",
            "<head",
            "<meta",
            "<table",
            "<div",
            "<style",
            "<workbook",
            "MIME-Version:",
        ];
        return start switch
        {
            _ when Array.Exists(markup, tag => text.StartsWith(tag, StringComparison.OrdinalIgnoreCase)) => "a web page or XML",
            _ when start.StartsWith("%PDF-"u8) => "a PDF",
            { Length: > 263 } when start[257..].StartsWith("ustar"u8) && start.Contains((byte)0) => "a tar archive",
            _ => null,
        };
    }
}
