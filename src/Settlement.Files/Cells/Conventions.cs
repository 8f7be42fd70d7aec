using Settlement.Application.Input;
using Settlement.Domain.Market;

namespace Settlement.Files.Cells;

/// <summary>
/// How one table writes dates and numbers. It is decided from the whole table, never row by row: the table is read under an
/// assumption while the evidence is gathered, and read again only if the evidence is against it.
/// </summary>
internal sealed class Conventions(DateOrder dates, DecimalMark decimals)
{
    private readonly Sighting?[] dateProofs = new Sighting?[2];
    private readonly Sighting?[] decimalProofs = new Sighting?[2];
    private Sighting? doubtfulDate;
    private Sighting? doubtfulPoint;
    private Sighting? doubtfulComma;

    public DateOrder Dates { get; } = dates;

    public DecimalMark Decimals { get; } = decimals;

    /// <summary>Once true, a plain number can teach nothing more, and the fast path need not report it.</summary>
    public bool PointIsProved => decimalProofs[(int)DecimalMark.Point] is not null;

    /// <summary>Where the cell being parsed is.</summary>
    public (int Line, string Column) Place { get; set; }

    public static Conventions Assumed(ReadOptions options) => new(options.Dates ?? DateOrder.DayFirst, options.Decimals ?? DecimalMark.Point);

    public void Proves(DateOrder order, string text) => dateProofs[(int)order] ??= See(text);

    public void Proves(DecimalMark mark, string text) => decimalProofs[(int)mark] ??= See(text);

    public void DoubtsDate(string text) => doubtfulDate ??= See(text);

    public void DoubtsNumber(string text, char mark)
    {
        ref var doubt = ref mark == '.' ? ref doubtfulPoint : ref doubtfulComma;
        doubt ??= See(text);
    }

    /// <summary>The end of the message for a date that contradicts the order in use.</summary>
    public string OtherDate() => dateProofs[(int)Dates] is { } proof ? $", but {proof.Text} on line {proof.Line} can only be the other way round." : ".";

    public string OtherNumber() => decimalProofs[(int)Decimals] is { } proof ? $", but {proof.Text} on line {proof.Line} has the other." : ".";

    /// <summary>The conventions that the evidence shows, if they are not the ones assumed. A table that shows both keeps its errors.</summary>
    public Conventions? Revised()
    {
        var shown = new Conventions((DateOrder)Shown(dateProofs, (int)Dates), (DecimalMark)Shown(decimalProofs, (int)Decimals));
        return shown.Dates != Dates || shown.Decimals != Decimals ? shown : null;

        static int Shown(Sighting?[] proofs, int assumed) => proofs[assumed] is null && proofs[1 - assumed] is not null ? 1 - assumed : assumed;
    }

    /// <summary>What neither the table nor the options settle.</summary>
    /// <param name="separator">Nobody who separates cells with commas writes decimal commas; anybody who uses semicolons might.</param>
    public IEnumerable<Problem> Doubts(Source source, byte separator, ReadOptions options, bool datesAreSpecified)
    {
        if (doubtfulDate is { } date && dateProofs is [null, null] && options.Dates is null && !datesAreSpecified)
        {
            yield return Problem.Warning(
                $"{date.Text} could be day first or month first, and no date in the file settles it. It is read day first; say which with --dates.", new Origin(source, date.Line), date.Column);
        }

        var number = separator == ',' ? null : separator == ';' ? doubtfulComma ?? doubtfulPoint : doubtfulComma;
        if (number is not null && decimalProofs is [null, null] && options.Decimals is null)
        {
            yield return Problem.Error(
                $"{number.Text} is ambiguous: its mark could separate thousands or decimals, and no number in the file settles it. Say which with --decimal point or --decimal comma.",
                new Origin(source, number.Line),
                number.Column);
        }
    }

    private Sighting See(string text) => new(text, Place.Line, Place.Column);

    private sealed record Sighting(string Text, int Line, string Column);
}
