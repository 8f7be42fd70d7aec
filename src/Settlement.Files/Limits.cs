namespace Settlement.Files;

/// <summary>Everything read has a limit, and passing one is a clear refusal. They are part of the documented contract.</summary>
internal static class Limits
{
    public const long FileBytes = 8L << 30;
    public const int LineBytes = 64 << 10;
    public const int Columns = 500;
    public const int FirstYear = 2000;
    public const int LastYear = 2099;
    public const decimal Quantity = 1_000_000;
    public const decimal Dollars = 1_000_000_000_000;
    public const int RulebookBytes = 1 << 20;
    public const int RulebookDepth = 32;

    /// <summary>The memory for a workbook's table of texts, which alone cannot be streamed.</summary>
    public const int WorkbookTextBytes = 256 << 20;

    /// <summary>An .xls workbook, which is held whole.</summary>
    public const int OldWorkbookBytes = 256 << 20;

    /// <summary>A workbook's list of its parts.</summary>
    public const int WorkbookStructureBytes = 8 << 20;

    /// <summary>Rows with something in them that are searched for a header.</summary>
    public const int RowsAboveHeader = 1000;

    /// <summary>Faults after which the rest of a table is not read.</summary>
    public const int FaultsInTable = 100_000;
}
