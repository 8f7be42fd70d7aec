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
    }

    public string Text { get; }

    /// <summary>The offset that a header such as "Start (UTC)" gives to its times.</summary>
    public Offset? Offset => unit is "utc" or "gmt" or "z" ? NodaTime.Offset.Zero : null;

    /// <summary>Whether it says that its times are the ends of intervals, as "Interval (ending)" does.</summary>
    public bool SaysEnding =>
        unit.EndsWith("ending", StringComparison.Ordinal) || unit is "end" or "endtime" or "intervalend" or "periodend";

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
            heading.whole == folded ? 3
            : heading.name == folded ? 2
            : others.Contains(heading.name)
            || (
                heading.unit == folded
                && heading.name is "energy" or "reading" or "quantity" or "value" or "outage" or "shortfall"
            )
                ? 1
            : 0;
    }

    /// <summary>Whether it was probably meant as a column that it does not name.</summary>
    public bool Resembles(Column column)
    {
        var folded = CellParser.Fold(column.Name);
        return CellParser.IsLastDay(column)
            ? name is "todate" or "dateto" or "validto" or "effectiveto" or "until" or "end" or "enddate"
            : folded.Length > 4 && Spelling.Distance(whole, folded) <= (folded.Length > 7 ? 2 : 1);
    }

    /// <summary>Why the unit in the heading cannot be that of the column, if it cannot.</summary>
    /// <param name="isMonthly">Whether each row is for one month. The money in any other row is a price for a year.</param>
    public string? UnitFault(Column column, bool isMonthly) =>
        column.Kind switch
        {
            ColumnKind.Energy when unit is "mw" or "kw" or "gw" =>
                $"the header says {unit.ToUpperInvariant()} where MWh is due. A half hour's MWh is half its average MW.",
            ColumnKind.Energy when unit is "kwh" or "gwh" or "wh" =>
                "the header gives another unit where MWh is due. Convert the readings to MWh.",
            ColumnKind.Power when unit is "mwh" or "kw" or "kwh" or "gw" or "gwh" or "w" =>
                "the header gives another unit where MW is due. Convert the values to MW.",
            ColumnKind.Dollars
                when unit is "m" or "k" or "000" or "000s" or "c" or "cents" or "million" or "millions" or "thousands"
                    || unit.Contains("kw", StringComparison.Ordinal) =>
                "the header gives a scaled unit where whole dollars are due.",
            ColumnKind.Dollars when !isMonthly && unit.Contains("month", StringComparison.Ordinal) =>
                "the header says that the price is monthly, where an annual one is due.",
            ColumnKind.Interval when Offset is null && IsOtherZone() =>
                $"the header gives a time zone other than market time (UTC{TradingInterval.MarketOffset}) or UTC. "
                    + "Put the offset in each time.",
            ColumnKind.FiveMinutes
                when Offset is null
                    && (
                        IsOtherZone() || unit is "awst" or "cst" or "cdt" or "cpt" or ['u', 't', 'c', ..] or ['g', 'm', 't', ..]
                    ) =>
                "the header gives a time zone other than Eastern prevailing time (EPT) or UTC. Put the offset in each time.",
            _ => null,
        };

    private bool IsOtherZone() =>
        unit is "aest" or "aedt" or "acst" or "acdt" or "awdt" or "est" or "edt" or "cet"
        || (
            unit is ['u', 't', 'c', ..] or ['g', 'm', 't', ..]
            && !(unit[3..] is "8" or "08" or "800" or "0800" && Text.Contains('+'))
        );
}
