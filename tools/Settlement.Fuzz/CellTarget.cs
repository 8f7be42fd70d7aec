using System.Text;
using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Fuzz;

/// <summary>
/// Cells that are not times. Each line of the input is a cell of one column, so that the earlier ones set the conventions.
/// </summary>
internal class CellTarget : Target
{
    public override string Words =>
        "$ AUD A$ MW MWh % e28 E-999 ,000 .000 ' \u2212 \u2013 \uFF11 \u2019 NULL #N/A ### '= 999999.9999995 "
        + "79228162514264337593543950335 planned";

    public override IEnumerable<byte[]> Seeds =>
        [Bytes("1.5\n-0.000001\n7.425"), Bytes("($1,234.50)\n$ -\n2.5%"), Bytes("1 234,5 MW\n1.5e3\nforced\nA_1")];

    /// <summary>One column for each way in which the markets' cells are read.</summary>
    protected List<Column> Columns =>
        field ??= [
            .. Markets
                .Datasets.SelectMany(dataset => dataset.Columns)
                .Where(Takes)
                .DistinctBy(column => (column.Kind, column.Grid, column.YearKind, column.IsOptional, column.MayBeNegative)),
        ];

    protected virtual bool Takes(Column column) => column.Kind < ColumnKind.Day;

    /// <summary>What the fast path makes of a cell, or null if it leaves it to the general one.</summary>
    protected virtual object? Fast(CellParser parser, byte[] cell, Column column) =>
        column.Kind == ColumnKind.Energy && parser.TryMillionths(cell, column, out var millionths)
            ? Reading.OfMillionths(millionths)
            : null;

    protected override void Parse(byte[] input)
    {
        var options = input.Length % 2 == 0 ? new ReadOptions() : new ReadOptions(DateOrder.MonthFirst, DecimalMark.Comma);
        var texts = Encoding.UTF8.GetString(input).Split('\n', 4, StringSplitOptions.TrimEntries);
        foreach (var column in Columns)
        {
            var conventions = Conventions.Assumed(options);
            var parser = new CellParser(conventions);
            foreach (var text in texts)
            {
                var (fast, general) = (Fast(parser, Bytes(text), column), parser.Parse(text, column));
                Require(
                    fast is null || fast.Equals(general.Value),
                    $"{text} is {fast} by the fast path, and otherwise {general}."
                );
                NumberText.IsAccountingZero(Bytes(text), column);
            }

            foreach (var type in (CellType[])[CellType.Number, CellType.Date, CellType.Percent])
            {
                Cell.Text(parser.Parse(texts[0], column, type).Value);
            }

            new Problems().AddRange(conventions.Doubts(new Source("a.csv"), (byte)';', options));
            conventions.Revised((byte)',');
        }
    }
}
