using System.Collections.Concurrent;
using NodaTime;
using Settlement.Files.Cells;

namespace Settlement.Files.Layouts;

/// <summary>One cell of a header: a name in any spelling, and perhaps a unit in brackets.</summary>
internal sealed class Heading
{
    private static readonly ConcurrentDictionary<string, (string Whole, string? WithoutUnit)> FoldedNames = [];

    private readonly string name;
    private readonly string unit;
    private readonly string whole;

    public Heading(string text)
    {
        Text = text;
        var bracket = text.IndexOfAny(['(', '[', '\uFF08']);
        name = CellParser.Fold(bracket < 0 ? text : text[..bracket]);
        unit = bracket < 0 ? "" : CellParser.Fold(text[bracket..]);
        whole = name + unit;
        Brackets = bracket < 0 ? "" : text[bracket..];
        SaysEnding =
            unit.EndsWith("ending", StringComparison.Ordinal) || unit is "end" or "endtime" or "intervalend" or "periodend";
    }

    public string Text { get; }

    /// <summary>The text from its first bracket on.</summary>
    public string Brackets { get; }

    /// <summary>The offset that it gives to its times, as "Start (UTC)" does, or that a title gives to them.</summary>
    public Offset? Offset { get; set; }

    /// <summary>Whether it or a title says that its times are the ends of intervals, as "Interval (ending)" does.</summary>
    public bool SaysEnding { get; set; }

    /// <summary>
    /// How well a heading names the column: 3 exactly, 2 with something else in brackets, 1 without its unit or by another name,
    /// 0 not at all. A search for the header asks this of every cell, so the column's names are folded once.
    /// </summary>
    public static Func<Heading, int> FitTo(Column column)
    {
        var (folded, withoutUnit) = FoldedNames.GetOrAdd(column.Name, name =>
            (CellParser.Fold(name), name.LastIndexOfAny(['_', '(']) is > 0 and var cut ? CellParser.Fold(name[..cut]) : null)
        );
        var isQuantity = column.Kind is ColumnKind.Power or ColumnKind.Energy or ColumnKind.Percent;
        string[] others =
        [
            .. column.OtherNames.Select(CellParser.Fold),
            .. isQuantity && withoutUnit is not null ? [withoutUnit] : Array.Empty<string>(),
        ];
        return heading =>
            heading switch
            {
                _ when heading.whole == folded => 3,
                _ when heading.name == folded => 2,
                _ when others.Contains(heading.name) => 1,
                { name: "energy" or "reading" or "quantity" or "value" or "outage" or "shortfall" } when heading.unit == folded =>
                    1,
                _ => 0,
            };
    }
}
