using System.Collections.Concurrent;
using System.Globalization;
using NodaTime;
using Settlement.Files.Cells;

namespace Settlement.Files.Layouts;

/// <summary>One cell of a header: a name in any spelling, and perhaps a unit in brackets.</summary>
internal sealed class Heading
{
    private static readonly ConcurrentDictionary<string, (string Whole, string? WithoutUnit)> FoldedNames = [];

    private static readonly string[] ZoneNames = "aest aedt acst acdt awst awdt est edt cst cdt cpt cet".Split(' ');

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

    /// <summary>Whether it was probably meant as a column that it does not name.</summary>
    public bool Resembles(Column column)
    {
        if (CellParser.IsLastDay(column))
        {
            return name is "todate" or "dateto" or "validto" or "effectiveto" or "until" or "end" or "enddate";
        }

        var folded = CellParser.Fold(column.Name);
        return folded.Length > 4 && Spelling.Distance(whole, folded) <= (folded.Length > 7 ? 2 : 1);
    }

    /// <summary>Why the unit in the heading cannot be that of the column, if it cannot.</summary>
    public string? UnitFault(Column column, Layout layout) =>
        column.Kind switch
        {
            ColumnKind.Energy when unit is "mw" or "kw" or "gw" => $"the header says {unit.ToUpperInvariant()} where MWh is due. "
                + $"A {MarketTime.EnergyFromPower(layout.Dataset.Grid)}",
            ColumnKind.Energy when unit is "kwh" or "gwh" or "wh" =>
                "the header gives another unit where MWh is due. Convert the readings to MWh.",
            ColumnKind.Power when unit is "mwh" or "kw" or "kwh" or "gw" or "gwh" or "w" =>
                "the header gives another unit where MW is due. Convert the values to MW.",
            ColumnKind.Dollars
                when unit is "m" or "k" or "000" or "000s" or "c" or "cents" or "million" or "millions" or "thousands"
                    || unit.Contains("kw", StringComparison.Ordinal) =>
                "the header gives a scaled unit where whole dollars are due.",

            // The money in a row that is not for one month is a price for a year.
            ColumnKind.Dollars
                when layout.Columns.All(other => other.Kind != ColumnKind.Month)
                    && unit.Contains("month", StringComparison.Ordinal) =>
                "the header says that the price is monthly, where an annual one is due.",
            ColumnKind.Interval when Offset is null && column.Grid is { } grid && NamesOtherClockThan(grid) =>
                $"the header gives a time zone other than {grid.FullClockName} or UTC. Put the offset in each time.",
            _ => null,
        };

    private bool NamesOtherClockThan(IntervalGrid grid)
    {
        if (unit is ['u', 't', 'c', ..] or ['g', 'm', 't', ..])
        {
            return grid.FixedOffset is not { } offset || !Gives(offset);
        }

        // On a clock with daylight saving, a name for one of its two offsets is wrong for part of the year.
        var isOwn = grid.Abbreviations.Any(each =>
            each.Letters.Equals(unit, StringComparison.OrdinalIgnoreCase) && each.Offset == grid.FixedOffset
        );
        return !isOwn && ZoneNames.Contains(unit);
    }

    /// <summary>Whether the digits after "UTC" or "GMT", and the sign in the heading, are those of an offset.</summary>
    private bool Gives(Offset offset)
    {
        var (hours, minutes) = Math.DivRem(Math.Abs(offset.Seconds) / 60, 60);
        return Text.Contains(offset.Seconds < 0 ? '-' : '+')
            && int.TryParse(unit[3..], NumberStyles.None, CultureInfo.InvariantCulture, out var digits)
            && (digits == (hours * 100) + minutes || (minutes == 0 && digits == hours));
    }
}
