using System.Globalization;
using System.IO.Compression;
using System.Text;
using Settlement.Application.Importing.Channels;
using Settlement.Core.Channels;
using Settlement.Wem;
using Settlement.Wem.Loads;

namespace Settlement.Files.Tests.Nem12;

public sealed class Nem12Tests : IDisposable
{
    private const string Open = "200,M1,E1,1,E1,,,kWh,30,\n";
    private const string Actual = "A,,,20220202060000,";

    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_half_hour_is_its_E_channels_less_its_B_channels_and_is_rounded_once()
    {
        // Six of 0.25 Wh and two of 1.5 kWh, less 0.000001 MWh, are 3,000.5 Wh. The reactive channel is passed over.
        var read = Read(
            Channel("E1E2B1Q1", "E1", "Wh", 5)
                + Day("0.25", 288)
                + Channel("E1E2B1Q1", "E2", "KWH", 15)
                + Day("1.5", 96)
                + Channel("E1E2B1Q1", "B1", "mwh", 30)
                + Day(".000001")
                + Channel("E1E2B1Q1", "Q1", "kVArh", 30)
                + Day("9")
                + "900"
        );

        Assert.Empty(read.Problems);
        Assert.Equal(0.003001m, Net(read, "2022-02-01 00:00").MegawattHours);
        Assert.True(Net(read, "2022-02-02 00:00").IsMissing);
    }

    [Fact]
    public void Energy_sent_out_rounds_away_from_zero_too() =>
        Assert.Equal(-0.000002m, Net(Read(Channel("B1", "B1", "Wh", 30) + Day("1.5") + "900"), "2022-02-01 23:30").MegawattHours);

    [Fact]
    public void The_400_records_give_the_quality_of_each_range_and_N_is_missing()
    {
        var read = Read(
            Channel("E1", "E1", "kWh", 15)
                + Day("2", 96, "V,,,,")
                + "400,1,3,A,,\n400,4,4,N,,\n400,5,48,S14,1,\n400,49,96,E52,,\n500,N,,,\n900"
        );

        Assert.Equal(0.004m, Net(read, "2022-02-01 00:00").MegawattHours);
        Assert.True(Net(read, "2022-02-01 00:30").IsMissing);
        Assert.Equal(0.004m, Net(read, "2022-02-01 01:00").MegawattHours);
        Assert.Equal([3L, 44, 48, 1], read.Tables[0].Channels.Values);
    }

    [Theory]
    [InlineData("E1E2", "E1E2", null)]
    [InlineData("E1", "E2", 0.003)]
    public void A_channel_that_lacks_a_half_hour_makes_it_missing_unless_the_channels_change_that_day(
        string first,
        string second,
        double? mwh
    )
    {
        var read = Read(
            Channel(first, "E1", "kWh", 30)
                + Day("5", quality: "V,,,,")
                + "400,1,20,A,,\n400,21,48,N,,\n"
                + Channel(second, "E2", "kWh", 30)
                + Day("3")
                + "900"
        );

        Assert.Equal(0.008m, Net(read, "2022-02-01 09:30").MegawattHours);
        Assert.Equal((decimal?)mwh, Net(read, "2022-02-01 10:00") is { IsMissing: false } reading ? reading.MegawattHours : null);
    }

    [Fact]
    public void A_declared_channel_that_is_absent_draws_a_warning_and_export_alone_is_no_reading()
    {
        var read = Read(
            Channel("E1B1", "E1", "kWh", 30) + Day("5") + Channel("E1B1", "B1", "kWh", 30) + Day("1", date: "20220202") + "900"
        );

        Assert.Equal(["channel-absent", "channel-absent"], read.Problems.Select(problem => problem.Code));
        Assert.Equal(0.005m, Net(read, "2022-02-01 12:00").MegawattHours);
        Assert.True(Net(read, "2022-02-02 12:00").IsMissing);
    }

    [Theory]
    [InlineData("20220202060000", "202202030600", 0.002)]
    [InlineData("202202030600", "20220202060000", 0.001)]
    public void The_later_update_wins_wherever_it_stands(string first, string second, double mwh)
    {
        var read = Read($"{Open}{Day("1", quality: $"A,,,{first},")}900\n{Open}{Day("2", quality: $"A,,,{second},")}900");

        Assert.Empty(read.Problems);
        Assert.Equal((decimal)mwh, Net(read, "2022-02-01 12:00").MegawattHours);
    }

    [Fact]
    public void The_same_values_in_another_unit_are_a_repeat()
    {
        var read = Read($"{Open}{Day("1.50")}{Channel("E1", "E1", "Wh", 15)}{Day("750", 96)}900");

        Assert.Empty(read.Problems);
        Assert.Equal((1, 1), (read.Tables[0].Taken, read.Tables[0].Skipped.Values.Sum()));
    }

    public static TheoryData<string, string> Malformed =>
        new()
        {
            { Open + Day("1", 47), "line 2: this 300 record has 47 values, but a day of 30-minute intervals has 48" },
            { Open + Day("1", 49), "line 2: this 300 record has 49 values" },
            { Open + Day("1", quality: ""), "line 2: this 300 record has no quality" },
            { Open + Day("1", quality: "X,,,,"), "line 2: the quality is \"X\"" },
            { Open + Day("1.2.3"), "line 2: value 1 of this day is \"1.2.3\", which is not a number" },
            { Open + Day("1000000000"), "line 2: value 1 of this day is 1000000000, which is over the limit" },
            { Open + Day("1", date: "20220230"), "line 2: field 2 of a 300 record is a date" },
            {
                Open + Day("1", quality: "V,,,,") + "400,1,47,A,,\n",
                "line 2: the quality of this day is V, and no 400 record gives that of its interval 48"
            },
            { Open + Day("1", quality: "V,,,,") + "400,1,49,A,,\n", "line 3: this 400 record is for intervals 1 to 49" },
            { Open + "400,1,48,A,,\n", "line 2: this 400 record does not follow a 300 record" },
            { "100,NEM12,,,\n" + Day("1"), "line 2: this 300 record has no 200 record" },
            { Channel("E1", "E1", "kW", 30) + Day("1"), "line 1: field 8 of a 200 record is the unit of energy" },
            { Channel("E1", "E1", "kWh", 60) + Day("1", 24), "line 1: field 9 of a 200 record is the minutes" },
            {
                Open + Day("1") + Day("2"),
                "line 3: M1 E1 on 2022-02-01 has other values at data line 2, and they have the same time"
            },
            {
                Open + Day("1", quality: "A,,,,") + Day("2"),
                "line 2: M1 E1 on 2022-02-01 has other values at data line 3, and this one has no time"
            },
            { Open + Day("1") + "1,2,3\n", "line 3: a record of NEM12 begins with" },
            {
                Channel(new string('E', 242), "E1", "kWh", 30) + Day("1"),
                "line 1: field 3 of a 200 record lists the meter's channels in at most 240"
            },
            { "100,NEM13,,,\n250,M1\n", "line 1: it is NEM13" },
        };

    [Theory]
    [MemberData(nameof(Malformed))]
    public void A_malformed_record_gets_its_file_line_and_cause(string text, string error) =>
        Assert.StartsWith($"data {error}", Assert.Single(Read(text + "900").Problems.Errors).ToString());

    [Fact]
    public void A_file_with_no_900_record_may_be_cut_off() =>
        Assert.Equal("meter-file-cut-off", Assert.Single(Read(Open + Day("1")).Problems).Code);

    [Theory]
    [InlineData("NEM12#1#NETWORK#OPERATOR")]
    [InlineData("meters.V01")]
    [InlineData("meters.log")]
    [InlineData("meters.xml")]
    [InlineData("meters.xlsx")]
    [InlineData("meters.gz")]
    [InlineData("meters.zip")]
    public void It_is_known_by_its_content_under_any_name_and_inside_an_archive(string name)
    {
        var text = Encoding.UTF8.GetBytes($"\uFEFF\r\n{Open}{Day("7")}900,,,,\n".Replace("\n", ",,\r\n"));
        using (var file = File.Create(files[name]))
        {
            using var archive = name.EndsWith(".zip", StringComparison.Ordinal)
                ? new ZipArchive(file, ZipArchiveMode.Create)
                : null;
            using var content = archive?.CreateEntry("no extension").Open()
                ?? (name.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionLevel.Fastest) : file);
            content.Write(text);
        }

        var read = Read();

        Assert.Empty(read.Problems);
        Assert.Equal(0.007m, Net(read, "2022-02-01 12:00").MegawattHours);
    }

    [Fact]
    public void A_row_that_contradicts_a_channel_is_an_error()
    {
        files.Write("rows.csv", "meter,interval,mwh\nm1,2022-02-01 12:00,0.007\nm1,2022-02-01 12:30,0.008\n");

        Assert.Contains("M1 has two readings for 2022-02-01 12:30", Assert.Single(Read(Open + Day("7") + "900").Problems).Cause);
    }

    [Fact]
    public void Any_values_in_any_unit_and_interval_come_to_their_exact_sum()
    {
        var random = new Random(12);
        (string Name, decimal PerMwh)[] units = [("Wh", 1_000_000), ("kWh", 1000), ("MWh", 1)];
        var (text, expected) = (new StringBuilder(), new Dictionary<(string, int), decimal>());
        foreach (
            var (meter, suffix) in Enumerable
                .Range(0, 200)
                .SelectMany(m => "E1 E2 B1".Split(' ').Select(suffix => ($"M{m}", suffix)))
        )
        {
            var (unit, minutes, places) = (units[random.Next(3)], new[] { 5, 10, 15, 30 }[random.Next(4)], (byte)random.Next(7));
            var values = Enumerable
                .Range(0, 1440 / minutes)
                .Select(_ => new decimal(random.Next(100_000), 0, 0, false, places))
                .ToList();
            text.Append(
                CultureInfo.InvariantCulture,
                $"200,{meter},E1E2B1,1,{suffix},,,{unit.Name},{Cell.Text(minutes)},\n"
                    + $"300,20220201,{string.Join(',', values.Select(value => Cell.Text(value)))},{Actual}\n"
            );
            foreach (var (i, value) in values.Index())
            {
                var key = (meter, i * minutes / 30);
                expected[key] = expected.GetValueOrDefault(key) + ((suffix[0] == 'E' ? value : -value) / unit.PerMwh);
            }
        }

        var data = new MeterData(new Facts(), Read($"{text}900").Tables);
        var midnight = WemTime.Grid.Parse("2022-02-01 00:00");
        var measured = data.Measure(
                LoadDatasets.Consumption,
                [],
                [],
                net => Enumerable.Range(0, 48).Select(t => (Key: (net.Meter, t), Mwh: net[midnight + t].MegawattHours)).ToList(),
                others: true
            )
            .SelectMany(each => each)
            .ToList();

        Assert.Equal(expected.Count, measured.Count);
        Assert.All(measured, each => Assert.Equal(Math.Round(expected[each.Key], 6, MidpointRounding.AwayFromZero), each.Mwh));
    }

    [Fact]
    public void A_spool_gives_back_what_went_to_its_temporary_file()
    {
        var (spool, channel) = (new ChannelSpool(), new Channel("M1", "E1", "E1", new Source("big")));
        var bytes = new byte[500];
        for (var line = 1; line <= 50_000; line++)
        {
            bytes[^1] = (byte)line;
            spool.Add(default, new ChannelDay(channel, new TradingDay(9000), 0, line, bytes));
        }

        Assert.Equal(
            Enumerable.Range(1, 50_000).Select(line => (line, (byte)line)),
            spool.Read(default).Select(day => (day.Line, day.Packed.Span[^1]))
        );
    }

    [SharedFact]
    public async Task Every_well_formed_public_sample_is_taken()
    {
        foreach (var sample in Directory.GetFiles(Path.Join(Places.Shared, "data", "nem12")))
        {
            var isMalformed = sample.Contains("powercor") || sample.Contains("incomplete_interval");
            (await Tool.Run("check", sample)).Exited(isMalformed ? 2 : 0);
        }
    }

    private static string Channel(string declared, string suffix, string unit, int minutes) =>
        $"200,M1,{declared},1,{suffix},,,{unit},{Cell.Text(minutes)},\n";

    private static string Day(string value, int count = 48, string quality = Actual, string date = "20220201") =>
        $"300,{date},{string.Join(',', Enumerable.Repeat(value, count))},{quality}\n";

    private static Reading Net(InputBatch read, string interval) =>
        new MeterData(new Facts(), read.Tables).Measure(LoadDatasets.Consumption, [], ["M1"], net =>
            net[WemTime.Grid.Parse(interval)]
        )[0];

    private InputBatch Read(string text = null)
    {
        if (text is not null)
        {
            files.Write("data", text);
        }

        return Tests.Read.As(WemMarket.Instance, WemMarket.Instance.Datasets, null, files.Root).Batch;
    }
}
