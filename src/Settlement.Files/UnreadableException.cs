namespace Settlement.Files;

/// <summary>
/// A fault that stops the reading of one file. The reader reports it against that file and goes on to the next.
/// </summary>
internal sealed class UnreadableException(string cause, int line = 0) : Exception(cause)
{
    public int Line { get; } = line;

    public static UnreadableException TooLarge() =>
        new($"it is larger than the limit of {Limits.FileBytes >> 30} GiB once unpacked. Split it by month.");

    public static UnreadableException Protected() => new("it is protected by a password. Save a copy without one.");

    public static UnreadableException LineTooLong(int line) =>
        new(
            $"this line is longer than the limit of {Limits.LineBytes >> 10} KiB. "
                + "Is a quotation mark left open, or is the file not text?",
            line
        );

    public static UnreadableException TooManyColumns(int line) =>
        new($"this line has more than the limit of {Limits.Columns} columns.", line);
}
