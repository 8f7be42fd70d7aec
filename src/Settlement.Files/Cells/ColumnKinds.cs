namespace Settlement.Files.Cells;

internal static class ColumnKinds
{
    public static bool IsNumber(this ColumnKind kind) =>
        kind is ColumnKind.Power or ColumnKind.Energy or ColumnKind.Dollars or ColumnKind.Percent or ColumnKind.Number;

    /// <summary>Whether its values have a time of day, and so a clock.</summary>
    public static bool IsTime(this ColumnKind kind) => kind is ColumnKind.Interval or ColumnKind.Timestamp;
}
