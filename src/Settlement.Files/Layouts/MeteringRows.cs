using System.Runtime.CompilerServices;
using Settlement.Files.Rows;
using Settlement.Wem.Input;
using Settlement.Wem.Market;

namespace Settlement.Files.Layouts;

/// <summary>
/// Readings, in the dataset's own layout or the operator's. They are nearly all of the input, so clean rows have a path of their
/// own.
/// </summary>
internal sealed class MeteringRows : RowTaker
{
    private const int Facility = 0;
    private const int Interval = 1;
    private const int Energy = 2;
    private const int TradingDate = 3;
    private const int IntervalNumber = 4;

    private readonly Dictionary<string, Slot> slots = [];
    private readonly bool isScada;
    private readonly bool hasFastPath;
    private readonly int shift;
    private Slot? last;

    private MeteringRows(TablePass pass, Header header)
        : base(pass, header)
    {
        isScada = header.Layout.OperatorName is not null;
        hasFastPath = header.Headings[header[Interval]].Offset is null;
        shift = isScada ? 0 : EndingShift(Interval);
    }

    public static Layout Own { get; } =
        new(WemDatasets.Metering, WemDatasets.Metering.Columns, (pass, header) => new MeteringRows(pass, header));

    public static Layout FacilityScada { get; } =
        new(
            WemDatasets.Metering,
            [
                new Column("Facility Code", ColumnKind.Facility),
                new Column("Trading Interval", ColumnKind.Interval),
                new Column("Energy Generated (MWh)", ColumnKind.Energy).Signed,
                new Column("Trading Date", ColumnKind.Day),
                new Column("Interval Number", ColumnKind.Number),
            ],
            (pass, header) => new MeteringRows(pass, header),
            "Facility SCADA"
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryTakeClean(RowReader row)
    {
        var (cells, header) = (Pass.Cells, Header);
        if (
            row is not CsvRows csv
            || !hasFastPath
            || !cells.Clean.TryInterval(csv[header[Interval]], out var interval)
            || !cells.TryMillionths(csv[header[Energy]], out var millionths)
        )
        {
            return false;
        }

        if (
            isScada
            && !(
                cells.Clean.TryDay(csv[header[TradingDate]], out var day)
                && day == interval.Day
                && NumberIn(csv[header[IntervalNumber]]) == interval.IndexInDay + 1
            )
        )
        {
            return false;
        }

        // Files list facilities in the same order again and again, so the one that followed last time is tried first.
        var slot = last?.Next is { } expected && csv[header[Facility]].SequenceEqual(expected.Bytes) ? expected : SlotOf(row);
        if (slot is not null)
        {
            last = slot;
            Store(slot, interval - shift, Core.Series.Reading.OfMillionths(millionths), csv.Line);
        }

        return slot is not null;
    }

    public override void Take(RowReader row)
    {
        var (cells, origin) = (ParseAll(row), Pass.OriginOf(row));
        var faults = Faults(cells, origin).ToList();
        if (
            faults.Count == 0
            && isScada
            && cells[Interval].Value is TradingInterval stamped
            && !(
                stamped.Day.Equals(cells[TradingDate].Value)
                && ((decimal)stamped.IndexInDay + 1).Equals(cells[IntervalNumber].Value)
            )
        )
        {
            faults.Add(
                Problem.Error(
                    $"{stamped} is interval {stamped.IndexInDay + 1} of Trading Date {stamped.Day}, but the row says "
                        + $"interval {Cell.Text(cells[IntervalNumber].Value)} of {cells[TradingDate].Value}.",
                    origin,
                    "Trading Interval"
                )
            );
        }

        var slot = SlotOf(row);
        if (faults.Count > 0 || slot is null)
        {
            Pass.Faults += faults.Count;
            Pass.Table.Rejected += slot is null ? 1 : 0;
            (slot?.Meter.Problems ?? Pass.Problems).AddRange(faults);
        }
        else if (cells[Interval].Value is TradingInterval interval && cells[Energy].Value is Reading reading)
        {
            Store(slot, interval - shift, reading, row.Line);
        }
        else
        {
            Pass.Table.Skip("its reading is blank");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NumberIn(ReadOnlySpan<byte> cell) =>
        cell switch
        {
            [>= (byte)'1' and <= (byte)'9'] => cell[0] - '0',
            [>= (byte)'0' and <= (byte)'4', >= (byte)'0' and <= (byte)'9'] => ((cell[0] - '0') * 10) + (cell[1] - '0'),
            _ => 0,
        };

    private Slot? SlotOf(RowReader row)
    {
        var text = row.Text(Header[Facility]);
        if (!slots.TryGetValue(text, out var slot))
        {
            if (Parse(row, Facility).Value is not string code)
            {
                return null;
            }

            if (!Pass.Table.Meters.TryGetValue(code, out var meter))
            {
                Pass.Table.Meters[code] = meter = new InputMeter(code, Pass.OriginOf(row));
            }

            slots[text] = slot = new Slot(row[Header[Facility]].ToArray(), meter);
        }

        last?.Next = slot;
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Slot slot, TradingInterval interval, Reading reading, int line)
    {
        var day = slot.Meter.OpenDay is { } open && open.Day == interval.Day ? open : Pass.Shelf.Open(slot.Meter, interval.Day);
        if (day.Readings[interval.IndexInDay].IsMissing)
        {
            day.Set(interval.IndexInDay, reading, Pass.Table.Source, line);
            slot.Meter.Count++;
        }
        else
        {
            Repeat(slot.Meter, day, interval.IndexInDay, reading, line);
        }
    }

    private void Repeat(InputMeter meter, MeterDay day, int index, Reading reading, int line)
    {
        if (day.Readings[index] == reading)
        {
            Pass.Table.Skip(InputMeter.Repeat);
            return;
        }

        Pass.Faults++;
        meter.Problems.Add(InputMeter.TwoReadings(meter.Code, day, index, reading, new Origin(Pass.Table.Source, line)));
    }

    /// <summary>One spelling of a facility's code, and the one that probably comes next.</summary>
    private sealed class Slot(byte[] bytes, InputMeter meter)
    {
        public byte[] Bytes { get; } = bytes;

        public InputMeter Meter { get; } = meter;

        public Slot? Next { get; set; }
    }
}
