using System.Runtime.CompilerServices;
using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Wem.Layouts;

/// <summary>The operator's Facility SCADA files. Each row gives its interval twice, and the two must agree.</summary>
internal sealed class FacilityScadaRows(TablePass pass, Header header) : MeteringRows(pass, header)
{
    private const int TradingDate = 3;
    private const int IntervalNumber = 4;

    public static Layout Layout { get; } =
        new(
            WemDatasets.Metering,
            [
                Column.CodeIn(CommonDatasets.Facilities, "Facility Code", "The facility's code."),
                new Column(
                    "Trading Interval",
                    ColumnKind.Interval,
                    "The start of the half hour, on the calendar. It must agree with the date and the number."
                )
                {
                    Grid = WemTime.Grid,
                },
                new Column("Energy Generated (MWh)", ColumnKind.Energy, "The energy of the half hour.").Signed,
                new Column("Trading Date", ColumnKind.Day, "The Trading Day.") { Grid = WemTime.Grid },
                new Column("Interval Number", ColumnKind.Number, "The half hour's place in that day, where 1 starts at 08:00."),
            ],
            (pass, header) => new FacilityScadaRows(pass, header),
            "Facility SCADA"
        )
        {
            Unused = ["Participant Code", "EOI Quantity (MW)", "Extracted At"],
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryTakeClean(RowReader row) =>
        row is CsvRows csv
        && TryCleanInterval(csv, out var interval)
        && Pass.Cells.Clean.TryDay(csv[Header[TradingDate]], out var day)
        && NumberIn(csv[Header[IntervalNumber]]) is >= 1 and <= WemTime.IntervalsPerDay and var number
        && interval - day.FirstInterval == number - 1
        && TryStoreClean(csv, interval);

    protected override Problem? Contradiction(Parsed[] cells, Origin origin) =>
        Disagreement(cells[Interval].Value, cells[TradingDate].Value, cells[IntervalNumber].Value, origin);

    /// <summary>The fault, if a row's Trading Interval is not the one that its Trading Date and Interval Number give.</summary>
    public static Problem? Disagreement(object? interval, object? date, object? number, Origin origin)
    {
        if (interval is not TradingInterval stamped || (stamped.Day.Equals(date) && (stamped.IndexInDay + 1m).Equals(number)))
        {
            return null;
        }

        return Problem.Error(
            $"{stamped} is interval {stamped.IndexInDay + 1} of Trading Date {stamped.Day}, but the row says "
                + $"interval {Cell.Text(number)} of {date}.",
            origin,
            "Trading Interval"
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NumberIn(ReadOnlySpan<byte> cell) =>
        cell switch
        {
            [>= (byte)'1' and <= (byte)'9'] => cell[0] - '0',
            [>= (byte)'0' and <= (byte)'4', >= (byte)'0' and <= (byte)'9'] => ((cell[0] - '0') * 10) + (cell[1] - '0'),
            _ => 0,
        };
}
