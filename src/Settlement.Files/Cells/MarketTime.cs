using System.Globalization;
using NodaTime;

namespace Settlement.Files.Cells;

/// <summary>Puts a time that was written in a cell on a market's clock, as an interval, a day or a month.</summary>
internal static class MarketTime
{
    /// <param name="typed">The cell's text, or null if it held a number. A fault quotes it.</param>
    public static Parsed Interval(LocalDateTime time, Offset? offset, IntervalGrid grid, string? typed)
    {
        var mapped = grid.Zone.MapLocal(time);
        if (offset is null && mapped.Count == 0)
        {
            return Parsed.Impossible($"{Shown(time, typed)} never existed in {grid.ClockName}: the clocks went forward past it.");
        }

        if (offset is null && mapped.Count > 1)
        {
            return Parsed.Impossible(
                $"{Shown(time, typed)} came twice in {grid.ClockName}, as the clocks went back. Write "
                    + $"{grid.Containing(mapped.First().ToInstant())} for the first or "
                    + $"{grid.Containing(mapped.Last().ToInstant())} for the second."
            );
        }

        var instant = offset is { } given ? time.WithOffset(given).ToInstant() : mapped.First().ToInstant();
        var interval = grid.Containing(instant);
        return interval.StartInstant == instant
            ? new Parsed(interval)
            : Parsed.Impossible($"{Shown(instant.InZone(grid.Zone).LocalDateTime, typed)} is not on {Mark(grid)}.");
    }

    /// <summary>
    /// A date may carry the start of its calendar or Trading Day, or, at the end of a range, the end of its calendar day. A
    /// column that has no grid takes the date as it is written.
    /// </summary>
    public static Parsed DayOrMonth(WrittenTime written, Column column, string? typed)
    {
        var time = written.Local;
        if (written.Offset is { } offset && column.Grid is { } grid)
        {
            time = time.WithOffset(offset).ToInstant().InZone(grid.Zone).LocalDateTime;
        }

        var (shown, isLast) = (Shown(time, typed), CellParser.IsLastDay(column));
        time = isLast && written.EndsDay ? time.PlusMinutes(-1) : time;
        var startsTradingDay = time.TimeOfDay == column.Grid?.DayStart && (!isLast || written.Offset is not null);
        if (time.TimeOfDay != LocalTime.Midnight && !startsTradingDay && !(isLast && time is { Hour: 23, Minute: 59 }))
        {
            var due = column.Kind == ColumnKind.Day ? "whole Trading Day" : "month";
            return Parsed.Unreadable($"{shown} has a time of day, but {column.Name} takes a {due}.");
        }

        if (column.Kind == ColumnKind.Day)
        {
            return new Parsed(TradingDay.Of(time.Date));
        }

        return time.Day == 1
            ? new Parsed(TradingMonth.Of(time.Date))
            : Parsed.Unreadable($"{shown} is not the first day of a month. Write the month as 2016-10.");
    }

    /// <summary>How an interval's energy follows from its power, as a sentence without its first word, which is "a".</summary>
    public static string EnergyFromPower(IntervalGrid grid) =>
        grid.PerHour == 2
            ? "half hour's MWh is half its average MW."
            : $"{grid.Minutes}-minute interval's MWh is its average MW divided by {grid.PerHour}.";

    private static string Mark(IntervalGrid grid) =>
        grid.Minutes switch
        {
            60 => "the hour",
            30 => "the half hour",
            5 => "a five-minute mark",
            _ => $"a {grid.Minutes}-minute mark",
        };

    private static string Shown(LocalDateTime time, string? typed) =>
        typed ?? time.ToString("uuuu-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
}
