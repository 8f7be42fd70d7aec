using System.Text;
using System.Text.RegularExpressions;
using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>Watches one column that is not read, for signs that it bears on an amount. It gives one finding at most.</summary>
internal sealed partial class IgnoredColumn
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // A status or a unit has few values, so a column with more is a column of something else.
    private const int MostJudged = 2000;
    private const int LongestJudged = 200;

    /// <summary>
    /// An ignored column seems to be an optional one that is absent or blank, such as <c>clearing_price</c> or <c>until</c>.
    /// </summary>
    private static readonly FindingKind Renamed = new(
        "column-renamed",
        Severity.Serious,
        "If so, give it that heading. If not, remove it."
    );

    /// <summary>
    /// An ignored column marks a row as cancelled, draft, estimated or the like, or holds more than one version.
    /// </summary>
    private static readonly FindingKind Status = new(
        "status-ignored",
        Severity.Serious,
        "Remove the rows that should not count, and then the column."
    );

    /// <summary>An ignored column gives another unit, scale, currency, time zone or tax basis.</summary>
    private static readonly FindingKind Unit = new(
        "unit-ignored",
        Severity.Serious,
        "Convert the values, and then remove the column."
    );

    private readonly Header header;
    private readonly TablePass pass;
    private readonly ExtraHeading heading;
    private readonly List<(int Position, Column Column)> read;
    private readonly Column[] absent;
    private readonly (int Position, Column Column)[] alike;
    private readonly SplitNumbers? split;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> judged = new HashSet<string>().GetAlternateLookup<
        ReadOnlySpan<char>
    >();
    private readonly char[] letters = new char[LongestJudged];
    private readonly int seed;
    private Problem? finding;

    public IgnoredColumn(Header header, int position, TablePass pass, Origin origin)
    {
        var text = position < header.Headings.Count ? header.Headings[position].Text : "";
        (this.header, this.pass, Position, heading) = (header, pass, position, new ExtraHeading(text));
        (Name, seed) = (
            text.Length > 0 ? text : $"{position + 1} (no heading)",
            CellParser.Fold(text).GetHashCode(StringComparison.Ordinal)
        );
        read = [.. Captions.ColumnsOf(header)];

        // No amount rests on free text.
        absent =
        [
            .. header.Layout.Columns.Where(
                (column, i) => header[i] < 0 && header.Layout.OperatorName is null && column.Kind != ColumnKind.Text
            ),
        ];
        alike =
        [
            .. read.Where(each =>
                each.Column is { IsOptional: true, Default: null }
                && heading.Likeness(each.Column) > 1
                && IsPlainOptional(each.Column)
            ),
        ];
        split =
            header.ColumnAt(position - 1) is { } before && before.Kind.IsNumber() && !heading.HasUnit
                ? new SplitNumbers(position, before, text.Length > 0 ? heading.Holding : Holding.Prose)
                : null;
        if (absent.MaxBy(heading.Likeness) is { } nearest && heading.Likeness(nearest) > 0)
        {
            finding = Renamed.At(origin, $"this column is ignored. Did you mean {nearest.Name}?", Name);
        }
    }

    public int Position { get; }

    public string Name { get; }

    public bool HasValue { get; private set; }

    /// <summary>Two downloads of one row differ in their stamps, and are still one row.</summary>
    private bool TellsRowsApart => heading.Holding != Holding.Stamp;

    public Problem? Finding => finding ?? split?.Finding(pass.Table.Source, Name);

    /// <summary>It is 0 for a blank cell, and does not depend on where the column is.</summary>
    public int HashOf(RowReader row)
    {
        var cell = row[Position].Trim((byte)' ');
        if (cell.IsEmpty || !TellsRowsApart)
        {
            return 0;
        }

        var hash = default(HashCode);
        hash.Add(seed);
        hash.AddBytes(cell);
        return hash.ToHashCode();
    }

    public void Watch(RowReader row)
    {
        var cell = row[Position];
        if (cell.IsEmpty)
        {
            return;
        }

        HasValue = true;
        split?.Watch(row);
        if (finding is not null)
        {
            return;
        }

        foreach (var (position, column) in alike)
        {
            if (row[position].IsEmpty)
            {
                finding = Renamed.At(
                    pass.OriginOf(row),
                    $"this column is ignored, and {column.Name} is blank. Did you mean {column.Name}?",
                    Name
                );
                return;
            }
        }

        var isPlainNumber =
            heading.Holding is Holding.Unknown or Holding.Stamp or Holding.Prose or Holding.Reference
            && char.IsAsciiDigit((char)cell[0]);
        if (
            !isPlainNumber
            && (judged.Set.Count < MostJudged || !(pass.Table.Dataset.IsMetered || pass.Table.Dataset.IsPacked))
            && Encoding.Latin1.TryGetChars(cell, letters, out var length)
            && judged.Add(letters.AsSpan(0, length))
            && row.Text(Position) is { Length: > 0 } text
        )
        {
            finding = Judge(text, pass.OriginOf(row));
        }
    }

    // A blank code or quantity of power is often simply not needed in its row.
    private static bool IsPlainOptional(Column column) => column.Kind is ColumnKind.Day or ColumnKind.Dollars or ColumnKind.Year;

    private Problem? Judge(string text, Origin origin)
    {
        var folded = CellParser.Fold(text);
        if (
            Array.Find(absent, column => column.Choices.Any(choice => CellParser.Fold(choice.ToString()) == folded)) is { } chosen
        )
        {
            return Renamed.At(origin, $"this column is ignored, but holds \"{text}\". Did you mean {chosen.Name}?", Name);
        }

        var isStatus = heading.Holding switch
        {
            Holding.Status => !Counts().IsMatch(text),
            Holding.Exclusion => !No().IsMatch(text),
            Holding.Version => judged.Set.Count > 1 || DoesNotCount().IsMatch(text),
            _ => DoesNotCount().IsMatch(text),
        };
        if (isStatus)
        {
            return Status.At(origin, $"this column is ignored, so the row counts although it says \"{text}\".", Name);
        }

        return read.Find(each => StatesOtherThan(text, each.Position, each.Column)).Column is { } column
            ? Unit.At(
                origin,
                $"this column is ignored, so {column.Name} is read as it stands although the row says \"{text}\".",
                Name
            )
            : null;
    }

    private bool StatesOtherThan(string text, int position, Column column)
    {
        if (column.Kind.IsTime())
        {
            var zone = Captions.OtherZone(text, column, header.Headings[position]);
            return heading.Holding == Holding.Zone
                ? zone is not null || (StatedZone.In(text, column.Grid) is null && !StatedZone.NamesOwn(text, column.Grid))
                : IsWhole(zone, text);
        }

        var isLabel = heading.Holding is Holding.Unit or Holding.Currency;
        var words = StatedUnit.In(text, column, header.Layout, isLabel)?.Words;
        return heading.Holding switch
        {
            Holding.Scale => column.Kind.IsNumber() && !One().IsMatch(text),
            Holding.Tax when column is { Kind: ColumnKind.Dollars, IncludesTax: false } => !BeforeTax().IsMatch(text),
            _ when isLabel => words is not null,
            _ => IsWhole(words, text) || (column.Kind == ColumnKind.Dollars && StatedUnit.OtherTax(text, column) is not null),
        };
    }

    // A note may mention a unit or a zone for any reason, so only a cell that holds nothing else counts.
    private static bool IsWhole(string? words, string text) =>
        words is not null && text.Length > 1 && CellParser.Fold(words) == CellParser.Fold(text);

    [GeneratedRegex(
        @"^(?:approved|accepted|actual|a|active|final|firm|confirmed|valid|validated|verified|ok|good|current|complete|completed"
            + @"|closed|published|measured|metered|operating|registered|normal|y|yes|true|1|-)$",
        Options
    )]
    private static partial Regex Counts();

    [GeneratedRegex("^(?:n|no|false|f|0|-|null|n/a)$", Options)]
    private static partial Regex No();

    [GeneratedRegex(
        @"^\W*(?:cancell?ed|deleted|void(?:ed)?|withdrawn|superseded|rejected|not approved|do not use)\b"
            + @"|^\W*(?:draft|estimated?|substituted?|provisional|preliminary|pending|proposed|forecast|reversed|inactive|invalid"
            + @"|duplicate|denied|declined|unapproved)\W*$",
        Options
    )]
    private static partial Regex DoesNotCount();

    [GeneratedRegex(@"^1(?:[.,]0*)?$")]
    private static partial Regex One();

    // A column of amounts of tax stands beside the amounts before tax.
    [GeneratedRegex(@"^(?:(?:gst\W*)?(?:ex|free|net|before|plus|\+).*|n|no|none|false|n/a|(?!1$)[-$(0-9][0-9,. $)]*)$", Options)]
    private static partial Regex BeforeTax();
}
