using System.Runtime.CompilerServices;
using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Wem.Layouts;

/// <summary>The operator's five-minute SCADA files. Despite its heading, a value is the energy of its five minutes.</summary>
internal sealed class FiveMinuteScadaRows(TablePass pass, Header header) : MeteringRows(pass, header)
{
    private const int Minutes = 5;
    private const int DateLength = 10;

    private static readonly IntervalGrid Grid = new(Minutes, WemTime.MarketOffset, WemTime.Grid.DayStart)
    {
        Abbreviations = WemTime.Grid.Abbreviations,
        OtherClockNames = WemTime.Grid.OtherClockNames,
    };

    private readonly bool isInMarketTime = header.Headings[header[Interval]].Offset is null;
    private readonly byte[] lastDate = new byte[DateLength];
    private TradingInterval? lastMidnight;

    public static Layout Layout { get; } =
        new(
            WemDatasets.Metering,
            [
                Column.CodeIn(CommonDatasets.Facilities, "Facility Code", "The facility's code."),
                new Column("Dispatch Interval", ColumnKind.Interval, "The start of the five minutes.") { Grid = Grid },
                new Column("Average MWh", ColumnKind.Energy, "The energy of those five minutes. A half hour needs all six.")
                {
                    Grid = Grid,
                }.Signed,
            ],
            (pass, header) => new FiveMinuteScadaRows(pass, header),
            "five-minute SCADA"
        )
        {
            DatesAreDayFirst = true,
            Unused = ["Extracted At"],
        };

    /// <summary>
    /// Each date is parsed with care when it is first met, so that it counts as evidence of the file's order of day and month.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryTakeClean(RowReader row)
    {
        var cell = row[Header[Interval]];
        if (
            row is not CsvRows csv
            || !isInMarketTime
            || cell.Length <= DateLength
            || IndexOf(cell[DateLength..]) is not (>= 0 and var index)
        )
        {
            return false;
        }

        if (lastMidnight is null || !cell.StartsWith(lastDate))
        {
            lastMidnight = (Parse(row, Interval).Value as TradingInterval?) - index;
            cell[..DateLength].CopyTo(lastDate);
        }

        return lastMidnight is { } midnight && TryStoreClean(csv, midnight + index);
    }

    /// <summary>How many five minutes after midnight a time such as " 07:55:00" is, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(ReadOnlySpan<byte> time)
    {
        if (
            time is not [(byte)' ', _, _, (byte)':', _, _, .. var seconds]
            || !(seconds.IsEmpty || seconds.SequenceEqual(":00"u8))
        )
        {
            return -1;
        }

        var (hour, minute) = (CleanCells.Pair(time, 1), CleanCells.Pair(time, 4));
        return hour is >= 0 and < 24 && minute is >= 0 and < 60 && minute % Minutes == 0
            ? (hour * Grid.PerHour) + (minute / Minutes)
            : -1;
    }
}
