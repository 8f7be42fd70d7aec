using System.Runtime.CompilerServices;
using NodaTime;
using Settlement.Files.Rows;

namespace Settlement.Files.Cells;

/// <summary>
/// Gives a cell the value that its column's kind asks for. Command-line values come through here too, so they take the same
/// forms.
/// </summary>
internal sealed class CellParser(Conventions conventions, int serialOffset = 0)
{
    private const int LongestCode = 100;
    private const int MostRemembered = 40_000;

    // Metering repeats each time for every facility, and looking one up is far quicker than parsing it again.
    private readonly Dictionary<(string Text, string Column, CellType Type, Offset? Offset), Parsed> times = [];

    public CleanCells Clean { get; } = new();

    /// <summary>
    /// A value that was typed alone. A date is read in its market's order, unless it can only be the other way round.
    /// </summary>
    public static Parsed ParseTyped(string text, Column column)
    {
        return column.Grid is { DatesAreMonthFirst: true } && In(DateOrder.MonthFirst) is { Fault: null } parsed
            ? parsed
            : In(DateOrder.DayFirst);

        Parsed In(DateOrder order) => new CellParser(Conventions.Assumed(new ReadOptions(order))).Parse(text.Trim(), column);
    }

    /// <summary>
    /// The fast path for a number, taken only when the cell cannot be evidence of how the table writes numbers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMillionths(ReadOnlySpan<byte> cell, Column column, out long millionths) =>
        CleanCells.TryMillionths(cell, out millionths)
        && (millionths >= 0 || column.MayBeNegative)
        && (
            (
                conventions.Decimals == DecimalMark.Point
                && (conventions.PointIsProved || (conventions.PointIsDoubted && CouldBeThousands(cell)))
            ) || !cell.Contains((byte)'.')
        );

    /// <param name="offset">The offset that the column's header gives to times that have none of their own.</param>
    public Parsed Parse(RowReader row, int index, Column column, Offset? offset)
    {
        row.Use(index, column);
        var cell = row[index];
        var type = row.TypeOf(index);
        if (type is CellType.Text or CellType.Number)
        {
            switch (column.Kind)
            {
                case ColumnKind.Interval when offset is null && Clean.TryInterval(cell, column.Grid!, out var interval):
                    return new Parsed(interval);

                case ColumnKind.Day when Clean.TryDay(cell, out var day):
                    return new Parsed(day);
                case ColumnKind.Power when TryMillionths(cell, column, out var millionths):
                    return new Parsed(new Megawatts(millionths));
            }
        }

        conventions.Place = (row.Line, column.Name);
        return Parse(NumberText.IsAccountingZero(cell, column) ? "0" : row.Text(index), column, type, offset);
    }

    public Parsed Parse(string text, Column column, CellType type = CellType.Text, Offset? offset = null)
    {
        if (type == CellType.Unsaved)
        {
            return Parsed.Unreadable(
                "the cell has a formula with no saved value. Open the workbook in a spreadsheet and save it."
            );
        }

        if (
            text.Length == 0
            || (
                (column.IsOptional || column.Kind == ColumnKind.Energy)
                && text.ToUpperInvariant() is "NULL" or "\\N" or "NA" or "N/A" or "NAN"
            )
        )
        {
            return Parsed.Blank;
        }

        return column.Kind switch
        {
            _ when IsSpreadsheetError(text) => Parsed.Unreadable($"{text} is a spreadsheet's error, not a value."),
            ColumnKind.Text => Words(text, isCode: false),
            _ when column.IsCode => Words(Narrow(text), isCode: true),
            ColumnKind.Keyword => Choice(Narrow(text), column),
            ColumnKind.Day or ColumnKind.Interval or ColumnKind.Month => RememberedTime(text, column, type, offset),
            ColumnKind.Year => DateText
                .StartYear(Narrow(text), column.YearKind!)
                .Then<int>(start => new Parsed(column.YearKind!.Starting(start))),
            ColumnKind.Clock => DateText.Clock(Narrow(text), isFraction: type != CellType.Text),
            ColumnKind.Timestamp => RememberedTime(text, column, type, offset),
            _ => Number(Narrow(text), column, type),
        };
    }

    /// <summary>A row of hashes is what a spreadsheet shows, and sometimes saves, for a value too wide for its column.</summary>
    public static bool IsSpreadsheetError(string text) =>
        text is "#N/A" or "#REF!" or "#VALUE!" or "#DIV/0!" or "#NAME?" or "#NUM!" or "#NULL!" or "#SPILL!" or "#CALC!"
        || (text.Length > 2 && !text.AsSpan().ContainsAnyExcept('#'));

    /// <summary>Whether a column ends a range of days. Such a column is the only day that may be blank.</summary>
    public static bool IsLastDay(Column column) => column is { Kind: ColumnKind.Day, IsOptional: true };

    /// <summary>
    /// Only the letters and digits, in lower case, so that case, spaces, hyphens and underscores do not matter.
    /// </summary>
    public static string Fold(string text) => string.Concat(Narrow(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CouldBeThousands(ReadOnlySpan<byte> cell) =>
        (cell[0] == '-' ? cell[1..] : cell) is [not (byte)'0', .., (byte)'.', _, _, _] and { Length: <= 7 };

    private static string Narrow(string text) =>
        text.AsSpan().ContainsAnyInRange('\uFF01', '\uFF5E')
            ? string.Concat(text.Select(letter => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter))
            : text;

    private static Parsed Words(string text, bool isCode)
    {
        foreach (var letter in text)
        {
            if (letter == '\uFFFD' || (char.IsControl(letter) && (isCode || !char.IsWhiteSpace(letter))))
            {
                return Parsed.Unreadable(
                    $"\"{text}\" has a character that is not printable text. Is the file damaged, or in a mix of encodings?"
                );
            }
        }

        return isCode && text.Length > LongestCode
            ? Parsed.Unreadable($"\"{text[..20]}...\" is longer than the {LongestCode} characters that a code may have.")
            : new Parsed(Writing.FormulaGuard.Remove(text).ReplaceLineEndings("\n"));
    }

    private static Parsed Choice(string text, Column column)
    {
        var folded = Fold(text);
        if (
            column.Choices.FirstOrDefault(choice => choice.ToString().Equals(folded, StringComparison.OrdinalIgnoreCase)) is
            { } chosen
        )
        {
            return new Parsed(chosen);
        }

        var words = column.Choices.Select(Keyword.Of).ToList();
        var near = words.Where(word => Spelling.Distance(text, word) <= 2);
        return Parsed.Unreadable($"\"{text}\" is none of: {string.Join(", ", words)}.{Spelling.Suggest(text, near)}");
    }

    private Parsed Number(string text, Column column, CellType type)
    {
        var unit = column.Kind switch
        {
            ColumnKind.Power => "MW",
            ColumnKind.Energy => "MWh",
            ColumnKind.Percent => "%",
            _ => "",
        };
        var parsed = type switch
        {
            CellType.Date => Parsed.Unreadable(
                $"the cell holds a date or time (serial {text}) where a number is due. "
                    + "Did the spreadsheet convert what was typed?"
            ),
            CellType.Percent when column.Kind == ColumnKind.Percent => NumberText
                .Invariant(text)
                .Then<decimal>(fraction => new Parsed(Math.Clamp(fraction, -Limits.Dollars, Limits.Dollars) * 100)),
            CellType.Text when text.Length > 18 || !text.All(char.IsAsciiDigit) => NumberText.Parse(
                text,
                unit,
                column.Kind == ColumnKind.Dollars,
                conventions
            ),
            _ => NumberText.Invariant(text),
        };
        var limit = column.Kind == ColumnKind.Dollars || column.IsCount ? Limits.Dollars : Limits.Quantity;
        return parsed.Then<decimal>(exact =>
            NumberText.Round(exact) switch
            {
                var number when Math.Abs(number) >= limit => Parsed.Impossible(
                    $"{text} is not under the limit of {Cell.Display(limit)}{(unit.Length > 0 ? " " : "")}{unit}. "
                        + "Is it in the wrong unit?"
                ),
                < 0 when !column.MayBeNegative => Parsed.Impossible($"{text} is negative, which {column.Name} cannot be."),
                var number => new Parsed(
                    column.Kind switch
                    {
                        ColumnKind.Power => Megawatts.Of(number),
                        ColumnKind.Energy => Reading.OfMillionths(Megawatts.Of(number).Millionths),
                        _ => number,
                    }
                ),
            }
        );
    }

    private Parsed RememberedTime(string text, Column column, CellType type, Offset? offset)
    {
        var key = (text, column.Name, type, offset);
        if (!times.TryGetValue(key, out var time) && (time = Time(Narrow(text), column, type, offset)).Fault is null)
        {
            if (times.Count == MostRemembered)
            {
                times.Clear();
            }

            times[key] = time;
        }

        return time;
    }

    private Parsed Time(string text, Column column, CellType type, Offset? headerOffset)
    {
        if (column.Kind == ColumnKind.Month && type != CellType.Date && DateText.Month(text) is { } month)
        {
            return month;
        }

        var parsed =
            type == CellType.Text
                ? DateText.Parse(text, conventions, serialOffset, column.Grid, firstOfMonth: column.Kind == ColumnKind.Month)
                : NumberText.Invariant(text).Then<decimal>(serial => TimeInNumber(serial, text));
        if (parsed.Value is not WrittenTime written)
        {
            return parsed;
        }

        var typed = type == CellType.Text ? text : null;
        return column.Kind switch
        {
            ColumnKind.Timestamp => new Parsed(new Timestamp(written.Local, written.Offset ?? headerOffset)),
            ColumnKind.Interval => MarketTime.Interval(written.Local, written.Offset ?? headerOffset, column.Grid!, typed),
            _ => MarketTime.DayOrMonth(written, column, typed),
        };
    }

    /// <summary>A number too large to be a spreadsheet's serial may be a date without separators, such as 20161004.</summary>
    private Parsed TimeInNumber(decimal number, string text) =>
        number > 100_000
            ? DateText.Parse(text, conventions, serialOffset, grid: null)
            : DateText.FromSerial(number + serialOffset, text);
}
