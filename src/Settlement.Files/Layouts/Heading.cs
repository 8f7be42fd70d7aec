using NodaTime;
using Settlement.Application.Datasets;
using Settlement.Domain.Time;
using Settlement.Files.Cells;

namespace Settlement.Files.Layouts;

/// <summary>One cell of a header: a name in any spelling, and perhaps a unit in brackets.</summary>
internal sealed class Heading
{
    private readonly string name;
    private readonly string unit;

    public Heading(string text)
    {
        Text = text;
        var bracket = text.IndexOfAny(['(', '[', '\uFF08']);
        name = CellParser.Fold(bracket < 0 ? text : text[..bracket]);
        unit = bracket < 0 ? "" : CellParser.Fold(text[bracket..]);
    }

    public string Text { get; }

    /// <summary>The offset that a header such as "Start (UTC)" gives to its times.</summary>
    public Offset? Offset => unit is "utc" or "gmt" or "z" ? NodaTime.Offset.Zero : null;

    /// <summary>2 if the heading is the column's name, 1 if it is that name without its unit or another name for it, else 0.</summary>
    public int Fit(Column column)
    {
        var folded = CellParser.Fold(column.Name);
        if (name == folded || name + unit == folded)
        {
            return 2;
        }

        var cut = column.Name.LastIndexOfAny(['_', '(']);
        var hasUnit = cut > 0 && column.Kind is ColumnKind.Power or ColumnKind.Energy or ColumnKind.Percent;
        var isUnitAlone = column.Name is "mw" or "mwh" && unit == folded && name is "energy" or "reading" or "quantity" or "value" or "outage" or "shortfall";
        return isUnitAlone || (hasUnit && name == CellParser.Fold(column.Name[..cut])) || column.OtherNames.Any(other => name == CellParser.Fold(other)) ? 1 : 0;
    }

    /// <summary>Why the unit in the heading cannot be that of the column, if it cannot.</summary>
    public string? UnitFault(Column column) => column.Kind switch
    {
        ColumnKind.Energy when unit is "mw" or "kw" or "gw" => $"the header says {unit.ToUpperInvariant()} where MWh is due. A half hour's MWh is half its average MW.",
        ColumnKind.Energy when unit is "kwh" or "gwh" or "wh" => "the header gives another unit where MWh is due. Convert the readings to MWh.",
        ColumnKind.Power when unit is "mwh" or "kw" or "kwh" or "gw" or "gwh" or "w" => "the header gives another unit where MW is due. Convert the values to MW.",
        ColumnKind.Dollars when unit is "m" or "k" or "000" or "000s" or "c" or "cents" or "million" or "millions" or "thousands" || unit.Contains("kw", StringComparison.Ordinal) =>
            "the header gives a scaled unit where whole dollars are due.",
        ColumnKind.Dollars when unit.Contains("month", StringComparison.Ordinal) && (column.Name == "brcp" || column.Name.EndsWith("price", StringComparison.Ordinal)) =>
            "the header says that the price is monthly, where an annual one is due.",
        ColumnKind.Interval when Offset is null && IsOtherZone() => $"the header gives a time zone other than market time (UTC{TradingInterval.MarketOffset}) or UTC. Put the offset in each time.",
        _ => null,
    };

    private bool IsOtherZone() =>
        unit is "aest" or "aedt" or "acst" or "acdt" or "awdt" or "est" or "edt" or "cet"
        || (unit is ['u', 't', 'c', ..] or ['g', 'm', 't', ..] && !(unit[3..] is "8" or "08" or "800" or "0800" && Text.Contains('+')));
}
