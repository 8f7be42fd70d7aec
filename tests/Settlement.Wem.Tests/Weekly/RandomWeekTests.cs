using System.Collections.Concurrent;
using System.Globalization;
using static Settlement.Wem.Tests.Weekly.Plain;

namespace Settlement.Wem.Tests.Weekly;

public sealed class RandomWeekTests
{
    // The higher seeds reach the branches that the first dozen miss.
    private static readonly int[] Usual = [.. Enumerable.Range(0, 12), 52];

    // The model is far slower than the engine, so it settles each market once, however often the tests run in one process.
    private static readonly ConcurrentDictionary<int, Modelled> Markets = [];

    /// <summary>SETTLEMENT_WEEK_SEEDS asks for more, for a longer search.</summary>
    public static TheoryData<int> Seeds { get; } =
    [
        .. Environment.GetEnvironmentVariable("SETTLEMENT_WEEK_SEEDS") is { } count
            ? Enumerable.Range(0, int.Parse(count, CultureInfo.InvariantCulture))
            : Usual,
    ];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task The_engine_writes_the_five_files_of_the_reference_model_byte_for_byte(int seed)
    {
        using var scratch = new Scratch();
        var market = Markets.GetOrAdd(seed, Model);
        Array.ForEach(market.Input, file => scratch.Write($"input/{file.Name}", file.Text));

        (
            await Tool.Run("run", market.First, "--to", market.Last, "--data", scratch["input"], "--out", scratch["out"])
        ).Succeeded();

        AssertHolds(scratch["out"], market.Output);
    }

    [Fact]
    public void The_reference_model_gives_the_worked_example()
    {
        var example = Path.Join(Places.Root, "tests", "cases", "week-example");

        AssertHolds(
            Path.Join(example, "expected", "wem-2023"),
            new PlainModel(Path.Join(example, "input")).Settle(MarketStart, MarketStart)
        );
    }

    [Fact]
    public void The_markets_reach_every_branch_of_the_rules()
    {
        string[] branches =
        [
            .. from kind in new[] { "scheduled", "semi_scheduled", "non_scheduled" }
            from status in new[] { "operating", "unregistered", "not_in_commercial_operation" }
            select $"{kind} {status}",
            .. """
                dsp operating, dsp unregistered, floating, transitional, fixed, owner changes
                hot day, commissioning_test, storage_direction, negative Q, CAFO above base, forced and planned together
                payable CAPO, limit of storage crossed, limit of other plant crossed, exempt again as counts age
                count given in place of one worked out, NIS, ESR, offer shortfall, no offer, no charge level, no stem row
                level of a dispatchable facility, level of a non-scheduled facility, hybrid in its window
                DSP deficit, DSP shortfall, hours of the day spent, hours of the year spent, intermittent load
                factor at ceiling, factor on slope, rolling floor raised, rolling floor above 1
                Net STEM at a mean rate, outage after the cutoff, outage ended early, loss factor of part of an interval
                payable CAPO not known the day before, facility cap binds, programme cap binds, generation cap binds
                opening refunds, opening refunds of an earlier week, earlier week feeds the caps, earlier week left out
                week across months, week across Capacity Years, generator has run, generator has not run, DSP has run
                DSP has not run, no rebate as the facility cap is spent, no rebate as the programme cap is spent
                no rebate as the generation cap is spent, undistributed, allocations scaled down, excess, nothing wanted
                unrecovered, security, supplementary
                """.Split([',', '\n'], StringSplitOptions.TrimEntries),
        ];

        var reached = Usual.SelectMany(seed => Markets.GetOrAdd(seed, Model).Reached).ToHashSet();

        Assert.True(reached.IsSupersetOf(branches), $"Not reached: {string.Join(", ", branches.Except(reached))}");
    }

    private static Modelled Model(int seed)
    {
        using var files = new WeekFiles();
        var market = new RandomWeeks(seed, files);
        var model = new PlainModel(files.Write());
        return new Modelled(
            Date(market.First),
            Date(market.Last),
            Array.ConvertAll(Directory.GetFiles(files.Scratch["input"]), path =>
                (Path.GetFileName(path), File.ReadAllText(path))
            ),
            model.Settle(market.First, market.Last),
            model.Reached
        );
    }

    /// <summary>Intervals come first, as a difference there says most about its cause.</summary>
    private static void AssertHolds(string folder, Dictionary<string, string> expected)
    {
        Assert.Equal(Directory.GetFiles(folder, "*.csv", SearchOption.AllDirectories).Length, expected.Count);
        foreach (var (name, text) in expected.OrderBy(file => !file.Key.Contains("intervals", StringComparison.Ordinal)))
        {
            var actual = File.ReadAllText(Path.Join(folder, name));
            var (model, engine) = text.Split('\n').Zip(actual.Split('\n')).FirstOrDefault(line => line.First != line.Second);
            Assert.True(text == actual, $"{name}\nmodel:  {model}\nengine: {engine}");
        }
    }

    private sealed record Modelled(
        string First,
        string Last,
        (string Name, string Text)[] Input,
        Dictionary<string, string> Output,
        HashSet<string> Reached
    );
}
