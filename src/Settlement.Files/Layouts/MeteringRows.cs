using System.Runtime.CompilerServices;
using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>
/// The readings of a metered dataset, in a layout whose first columns are a code, an interval and energy. They are nearly all of
/// the input, so clean rows have a path of their own. If the layout's intervals are shorter than the dataset's, they are added
/// up once every file has been read.
/// </summary>
internal class MeteringRows : RowTaker
{
    protected const int Interval = 1;

    private const int Code = 0;
    private const int Energy = 2;

    private readonly Dictionary<string, Slot> slots = [];
    private readonly IntervalGrid grid;
    private readonly Column energy;
    private readonly bool hasFastPath;
    private readonly int shift;
    private Slot? last;

    public MeteringRows(TablePass pass, Header header)
        : base(pass, header)
    {
        grid = header.Layout.Columns[Interval].Grid!;
        energy = header.Layout.Columns[Energy];
        hasFastPath = header.Headings[header[Interval]].Offset is null;
        shift = header.Layout.OperatorName is null ? EndingShift(Interval) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryTakeClean(RowReader row) =>
        row is CsvRows csv && TryCleanInterval(csv, out var interval) && TryStoreClean(csv, interval);

    public override void Take(RowReader row)
    {
        var (cells, origin) = (ParseAll(row), Pass.OriginOf(row));
        var faults = Faults(cells, origin).ToList();
        if (faults.Count == 0 && Contradiction(cells, origin) is { } contradiction)
        {
            faults.Add(contradiction);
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

    /// <summary>What is wrong with a row whose cells are each well formed, in a layout that has further columns.</summary>
    protected virtual Problem? Contradiction(Parsed[] cells, Origin origin) => null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool TryCleanInterval(CsvRows row, out TradingInterval interval) =>
        Pass.Cells.Clean.TryInterval(row[Header[Interval]], grid, out interval) && hasFastPath;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool TryStoreClean(CsvRows row, TradingInterval interval)
    {
        if (!Pass.Cells.TryMillionths(row[Header[Energy]], energy, out var millionths))
        {
            return false;
        }

        // Files list their codes in the same order again and again, so the one that followed last time is tried first.
        var slot = last?.Next is { } expected && row[Header[Code]].SequenceEqual(expected.Bytes) ? expected : SlotOf(row);
        if (slot is null)
        {
            return false;
        }

        last = slot;
        Store(slot, interval - shift, Reading.OfMillionths(millionths), row.Line);
        return true;
    }

    private Slot? SlotOf(RowReader row)
    {
        var text = row.Text(Header[Code]);
        if (!slots.TryGetValue(text, out var slot))
        {
            if (Parse(row, Code).Value is not string code)
            {
                return null;
            }

            if (!Pass.Table.Meters.TryGetValue(code, out var meter))
            {
                Pass.Table.Meters[code] = meter = new InputMeter(code, Pass.OriginOf(row), grid);
            }

            slots[text] = slot = new Slot(row[Header[Code]].ToArray(), meter);
        }

        last?.Next = slot;
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Slot slot, TradingInterval interval, Reading reading, int line)
    {
        var day = slot.Meter.OpenDay;
        if (day is null || (uint)(interval - day.First) >= (uint)day.Readings.Length)
        {
            day = Pass.Overflow.Open(slot.Meter, interval.Day);
        }

        var index = interval - day.First;
        if (day.Readings[index].IsMissing)
        {
            day.Set(index, reading, Pass.Table.Source, line);
            slot.Meter.Count++;
        }
        else
        {
            Repeat(slot.Meter, day, index, reading, line);
        }
    }

    private void Repeat(InputMeter meter, MeterDay day, int index, Reading reading, int line)
    {
        if (day.Readings[index] == reading)
        {
            Pass.Table.SkipRepeat(line, Pass.Table.Ignored.Compared.Count > 0 ? day.OriginOf(index) : null);
            return;
        }

        Pass.Faults++;
        meter.Problems.Add(InputMeter.TwoReadings(meter.Code, day, index, reading, new Origin(Pass.Table.Source, line)));
    }

    /// <summary>One spelling of a code, and the one that probably comes next.</summary>
    private sealed class Slot(byte[] bytes, InputMeter meter)
    {
        public byte[] Bytes { get; } = bytes;

        public InputMeter Meter { get; } = meter;

        public Slot? Next { get; set; }
    }
}
