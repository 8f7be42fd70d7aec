namespace Settlement.Files.Cells;

/// <summary>A cell's value, or why it has none. A failed parse is a value, because a bad file may hold thousands.</summary>
/// <param name="IsImpossible">
/// Whether the cell was understood and its value cannot be right, as against not being understood.
/// </param>
internal readonly record struct Parsed(object? Value, string? Fault = null, bool IsImpossible = false)
{
    public static Parsed Blank => default;

    public static Parsed Unreadable(string fault) => new(null, fault);

    public static Parsed Impossible(string fault) => new(null, fault, IsImpossible: true);

    public Parsed Then<T>(Func<T, Parsed> next) => Value is T value ? next(value) : this;
}
