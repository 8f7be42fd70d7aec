using System.Text;
using Settlement.Core.Channels;
using Settlement.Ledger.Model;
using Settlement.Ledger.Packing;
using Settlement.Pjm;
using Settlement.Wem;
using Settlement.Wem.Amounts;

namespace Settlement.Fuzz;

/// <summary>
/// What is packed in the ledger's records. The first byte chooses the kind of record. Gzip is added here, since its checksum
/// would stop any change from reaching the unpackers. What they accept is then used, as a run would use it.
/// </summary>
internal sealed class PackedTarget : Target
{
    private static readonly Source Source = new("a.csv", "S", 7);
    private static readonly TradingMonth Month = TradingMonth.Of(2023, 11);
    private static readonly DayRange Day = DayRange.Of(Month.FirstDay);

    private enum Kind : byte
    {
        Readings,
        Series,
        Channels,
        Outputs,
        Caps,
        FilePart,
        FirstDataset,
    }

    public override string Words =>
        "\t \n\n format next-caps - 79228162514264337593543950335 9999-12-31 0000 99:99 null [] \\ud800 \u007F";

    public override IEnumerable<byte[]> Seeds
    {
        get
        {
            var (meter, series) = (new Meter(WemTime.Grid), new IntervalSeries(PjmTime.Grid, width: 2));
            foreach (var i in (int[])[0, 1, 5, 47])
            {
                meter.Open(Day.First).Set(i, Reading.OfMillionths(i * 12_500), Source, i * i);
                series.TryAdd(PjmTime.Grid.FirstOf(Day.First) + i, [i, IntervalSeries.Blank], Source, i);
            }

            yield return [(byte)Kind.Readings, .. Gzip.Unpack(PackedReadings.Pack(meter, Day, entry: 1))];
            yield return [(byte)Kind.Series, .. Gzip.Unpack(PackedSeries.Pack(series, Day, entry: 1))];
            yield return
            [
                (byte)Kind.Channels,
                .. ChannelChunks.Pack([DayOf("E1", Quality.Actual), DayOf("B1", Quality.Estimated)], WemTime.Grid, entry: 1),
            ];
            yield return [(byte)Kind.Outputs, .. Gzip.Unpack(PackedResult.Outputs(Result()))];
            yield return
            [
                (byte)Kind.Caps,
                .. Bytes(
                    "caps\nscope\tid\tlimit\tbefore\tasked\n"
                        + $"{Keyword.Of(Markets.Default.Caps.Scopes[0])}\tA\t9.00\t1.00\t2.00\n\n"
                ),
            ];
            yield return [(byte)Kind.FilePart, .. Gzip.Pack("participant,name\n"u8)];
            foreach (var (index, dataset) in Markets.Datasets.Index())
            {
                yield return
                [
                    (byte)(Kind.FirstDataset + (byte)index),
                    .. Bytes(StoredText.ToJson(dataset.Columns.Select(column => (column.Name, Sample(column, 1))))),
                ];
            }
        }
    }

    protected override void Parse(byte[] input)
    {
        try
        {
            Unpack((Kind)input[0], input[1..]);
        }
        catch (Exception fault) when (fault is LedgerDamagedException or RefusedException)
        {
            Require(fault.Message.Length > 0, "A refusal gives no cause.");
        }
    }

    private static void Unpack(Kind kind, byte[] bytes)
    {
        // Only the message of a refusal depends on which record it is.
        var record = new ReadingsRecord
        {
            Facility = "A",
            Month = Month.Number,
            Packed = [],
        };
        switch (kind)
        {
            case Kind.Readings:
                var meter = record.Unpacked(_ => PackedReadings.Unpack(Gzip.Pack(bytes), Day, new Meter(WemTime.Grid)));
                Print(
                    WemTime.Grid.IntervalsOf(Day).Intervals.Select(interval => $"{meter[interval]} {meter.OriginOf(interval)}")
                );
                break;
            case Kind.Series:
                var series = record.Unpacked(_ =>
                    PackedSeries.Unpack(Gzip.Pack(bytes), new IntervalSeries(PjmTime.Grid, width: 2))
                );
                Print(series.Intervals.Select(interval => $"{interval} {interval.Month} {series.OriginOf(interval)}"));
                break;
            case Kind.Channels:
                var days = record.Unpacked(_ => ChannelChunks.Unpack(bytes, WemTime.Grid));
                Print(
                    MeterChannels
                        .Of(days)
                        .Values.SelectMany(each =>
                            each.Days.Select(day => $"{day} {day.Total(WemTime.Grid)} {each.Absent().Count}")
                        )
                );
                break;
            case Kind.Outputs:
                Print(
                    record
                        .Unpacked(_ => PackedResult.ResultOf(Run(Gzip.Pack(bytes), caps: []), Markets.Default))
                        .Tables()
                        .SelectMany(table => table.Rows)
                        .SelectMany(row => row)
                );
                break;
            case Kind.Caps:
                Print(
                    record
                        .Unpacked(_ => PackedResult.CapsOf(Run(outputs: [], Gzip.Pack(bytes)), Markets.Default))
                        .Select(charge => charge.ToString())
                );
                break;
            case Kind.FilePart:
                record.Unpacked(_ => Gzip.Unpack(bytes));
                break;
            default:
                var dataset = Markets.Datasets[(kind - Kind.FirstDataset) % Markets.Datasets.Count];
                Print(record.Unpacked(_ => StoredText.Row(dataset, Fact(Encoding.UTF8.GetString(bytes)))).Values);
                break;
        }
    }

    private static void Print(IEnumerable<object?> values)
    {
        foreach (var value in values)
        {
            Cell.Text(value);
        }
    }

    private static ChannelDay DayOf(string suffix, Quality quality)
    {
        var (count, packed) = (WemTime.Grid.PerDay, new byte[ChannelDay.MostBytes(WemTime.Grid.PerDay)]);
        var length = ChannelDay.Pack(
            [.. Enumerable.Range(0, count).Select(i => i * 2000L)],
            [.. Enumerable.Repeat(quality, count)],
            zeros: 3,
            packed
        );
        return new ChannelDay(
            new Channel("M1", suffix, "B1E1", Source),
            Day.First,
            Updated: 0,
            Line: 3,
            packed.AsMemory(0, length)
        );
    }

    private static MonthResult Result()
    {
        var (one, lines) = (Money.Round(1), WemMarket.Form.Lines);
        return new MonthResult(
            Month,
            [new Statement("A", lines, [.. lines.Select(_ => one)])],
            [new FacilityAmount("F", "A", one, one, one)],
            new MarketTotals(one, one, one, one, one, one, one, one, one, one, one),
            [new IntervalResult(WemTime.Grid.FirstOf(Day.First), Megawatts.Of(1), 2, 3)],
            []
        );
    }

    private static RunRecord Run(byte[] outputs, byte[] caps) =>
        new()
        {
            Month = Month.Number,
            Position = 1,
            RulebookName = "",
            Rulebook = "",
            ProductVersion = "",
            Outputs = outputs,
            Caps = caps,
        };

    private static FactRecord Fact(string cells) =>
        new()
        {
            Dataset = "",
            RowKey = "",
            Action = FactRecord.Stated,
            Cells = cells,
            FirstMonth = 0,
            LastMonth = 0,
            File = "a.csv",
            Sheet = "",
            Line = 2,
        };
}
