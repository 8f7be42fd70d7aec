namespace Settlement.Files.Containers;

internal enum FileKind
{
    Other,

    /// <summary>A file of this kind must hold a dataset.</summary>
    Csv,

    /// <summary>A file of this kind may be only notes.</summary>
    Text,
    Workbook,
    Gzip,
    Zip,
}

internal static class FileKinds
{
    public const string Accepted = ".csv, .tsv, .txt or .xlsx, alone or inside .gz or .zip";

    public static FileKind Of(string name) =>
        Path.GetExtension(name).ToUpperInvariant() switch
        {
            ".CSV" or ".TSV" => FileKind.Csv,
            ".TXT" => FileKind.Text,
            ".XLSX" => FileKind.Workbook,
            ".GZ" => FileKind.Gzip,
            ".ZIP" => FileKind.Zip,
            _ => FileKind.Other,
        };

    /// <summary>Hidden files, Excel's lock files, and the folder that macOS adds to an archive.</summary>
    public static bool IsHidden(string name) =>
        (name.StartsWith('.') && name is not ("." or ".."))
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name == "__MACOSX";
}
