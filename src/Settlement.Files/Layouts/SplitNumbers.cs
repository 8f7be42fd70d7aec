using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>Watches an ignored column that follows a number, for the digits after a comma that had no quotation marks.</summary>
internal sealed class SplitNumbers(int position, Column before, Holding holding)
{
    /// <summary>A comma seems to have split a number, as in <c>300,000</c> without quotation marks.</summary>
    public static readonly FindingKind Split = new(
        "number-split",
        Severity.Serious,
        "If it is one number, put it in quotation marks or write it without the comma."
    );

    private (int Line, string Text)? anyTail;
    private (int Line, string Text)? thousands;
    private (int Line, string Text)? zeros;
    private bool hasOwnNumbers;
    private bool hasWords;

    /// <summary>Whether a cell and the one before it would be one number if the comma between them were part of it.</summary>
    public static bool CouldJoin(RowReader row, int position) =>
        row.Separator == ',' && IsDigits(Head(row, position)) && IsDigits(Tail(row, position));

    public static bool IsThousands(RowReader row, int position) =>
        Head(row, position).Length <= 3 && Tail(row, position).Length == 3;

    public void Watch(RowReader row)
    {
        if (!CouldJoin(row, position))
        {
            var isNumber = row[position] is [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..];
            (hasOwnNumbers, hasWords) = (hasOwnNumbers || isNumber, hasWords || !isNumber);
            return;
        }

        anyTail ??= Sighting(row);
        if (IsThousands(row, position))
        {
            thousands ??= Sighting(row);
            zeros ??= Tail(row, position).SequenceEqual("000"u8) ? Sighting(row) : null;
        }
        else
        {
            hasOwnNumbers = true;
        }
    }

    /// <summary>
    /// Any digits are suspect among words. In a column that may have numbers of its own, they must look like thousands.
    /// </summary>
    public Problem? Finding(Source source, string name)
    {
        var suspect = holding switch
        {
            Holding.Reference or Holding.Version => zeros,
            Holding.Unknown when !hasWords => hasOwnNumbers ? zeros : thousands,
            Holding.Unknown or Holding.Prose => thousands ?? anyTail,
            _ => thousands,
        };
        return suspect is var (line, text)
            ? Split.At(
                new Origin(source, line),
                $"{text} may be one number, of which only the part before the comma is read as {before.Name}.",
                name
            )
            : null;
    }

    private static ReadOnlySpan<byte> Head(RowReader row, int position) => row[position - 1].TrimStart(" -$("u8);

    private static ReadOnlySpan<byte> Tail(RowReader row, int position)
    {
        var cell = row[position].TrimEnd(" )"u8);
        return cell is [_, _, _, (byte)'.', ..] && IsDigits(cell[4..]) ? cell[..3] : cell;
    }

    private static bool IsDigits(ReadOnlySpan<byte> cell) =>
        !cell.IsEmpty && !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    private (int, string) Sighting(RowReader row) => (row.Line, $"{row.Text(position - 1)},{row.Text(position)}");
}
