using System.Collections.Concurrent;

namespace Settlement.Wem.Tests.Reference;

public sealed class RandomMarketTests
{
    private const int Markets = 16;

    private static readonly ConcurrentDictionary<(int, Regime), HashSet<string>> Reached = [];

    private static readonly Rulebook OtherInterpretations = Engine.Reform(
        """
        spare_capacity: [{ from: 2016-10-01, uncommissioned_plant: counted }]
        dsp_shortfall: [{ from: 2016-10-01, hours: per_year }]
        rebates: [{ from: 2016-10-01, pool: collected }]
        """
    );

    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(0, Markets)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task The_engine_agrees_with_the_reference_model_on_every_figure(int seed)
    {
        var market = RandomMarket.Of(seed);
        var facts = market.ToFacts();
        foreach (
            var (regime, rules) in new[]
            {
                (Regime.New, Engine.NewRules),
                (Regime.Old, Engine.OldRules),
                (Regime.OtherInterpretations, OtherInterpretations),
            }
        )
        {
            var model = new ReferenceModel(market, regime);
            Reached[(seed, regime)] = model.Reached;

            var settled = await Engine.Run(facts, rules, market.First, market.Last);

            Assert.Equal(
                model.Lines.Select(line => $"{regime} {line}"),
                settled.Results.SelectMany(Engine.Lines).Select(line => $"{regime} {line}")
            );
        }
    }

    [Fact]
    public void The_markets_reach_every_branch_of_the_rules()
    {
        string[] branches =
        [
            "auction",
            "fixed price",
            "old formula",
            "new formula",
            "Scheduled Operating",
            "Scheduled NotCommissioned",
            "Scheduled Commissioning",
            "Dsp Operating",
            .. Enum.GetValues<FacilityStatus>().Select(status => $"NonScheduled {status}"),
            "refund table",
            "factor at ceiling",
            "factor on slope",
            "factor at floor",
            "overlapping outages",
            "outage in the look-back",
            "outage older than the window",
            "hours of the day spent",
            "hours of the year spent",
            "obligation given",
            "NetStem",
            "IntermittentLoad",
            "eligible",
            "not eligible",
            "ran only by a test",
            "undistributed",
            .. Enum.GetValues<CapScope>().Select(scope => $"{scope} cap binds"),
            "unfunded_rebates",
            "unrecovered_targeted_cost",
            "security_drawn",
            "load_following_cost",
            "rounding",
        ];

        var reached = Enumerable
            .Range(0, Markets)
            .SelectMany(seed =>
                Reached.GetOrAdd((seed, Regime.New), _ => new ReferenceModel(RandomMarket.Of(seed), Regime.New).Reached)
            );

        Assert.Empty(branches.Except(reached));
    }

    [Fact]
    public void The_markets_change_in_every_way_that_input_can()
    {
        var markets = Enumerable.Range(0, Markets).Select(RandomMarket.Of).ToList();
        var changes = markets
            .SelectMany(market =>
                market
                    .Facilities.Zip(market.Facilities.Skip(1))
                    .Where(pair => pair.First.Code == pair.Second.Code && pair.Second.From > market.First)
            )
            .ToList();

        Assert.Contains(changes, pair => pair.First.Status != pair.Second.Status && pair.Second.From.Day > 1);
        Assert.Contains(changes, pair => pair.First.Owner != pair.Second.Owner);
        Assert.Contains(markets, market => market.Holdings.Exists(row => row.From > market.First && row.From.Day > 1));
        Assert.Contains(markets, market => market.Allocations.Exists(row => row.Arrangement is not null));
        Assert.Contains(markets, market => market.Balances.Exists(row => row.Month == market.Last));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Every_month_balances_and_rebates_are_the_refunds_plus_what_the_caps_forgave(int seed)
    {
        var market = RandomMarket.Of(seed);

        var settled = await Engine.Run(market.ToFacts(), Engine.NewRules, market.First, market.Last);

        Assert.All(settled.Results.Cast<MonthResult>(), month =>
        {
            var totals = month.Totals;
            var named =
                totals.LoadFollowingCost
                + totals.SecurityDrawn
                + totals.UnfundedRebates
                + totals.UndistributedRefunds
                + totals.UnrecoveredTargetedCost;
            Assert.Equal(named + totals.Rounding, month.Statements.Total(row => row.SettlementAmount));
            Assert.InRange(
                totals.Rounding.Size.Dollars,
                0,
                0.01m * ((5 * month.Statements.Count) + (3 * month.Facilities.Count))
            );

            var unpaid =
                totals.CapacityCostRefunds + totals.UnfundedRebates + totals.UndistributedRefunds - totals.CapacityRebates;
            var dynamic = month.Intervals[0].DynamicFactor is not null;
            Assert.InRange(
                (dynamic ? unpaid : totals.CapacityRebates).Size.Dollars,
                0,
                dynamic ? 0.02m * month.Facilities.Count : 0
            );
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task No_cap_is_ever_passed(int seed)
    {
        var market = RandomMarket.Of(seed);
        market.Balances.Clear();

        var settled = await Engine.Run(
            market.ToFacts(),
            seed % 2 == 0 ? Engine.NewRules : Engine.OldRules,
            market.First,
            market.Last
        );

        Assert.All(settled.Results.Cast<MonthResult>().GroupBy(month => month.Month.CapacityYear), year =>
        {
            var october = new DateOnly(year.Key.StartYear, 10, 1);
            var price = year.First().Totals.MonthlyPrice.Dollars;
            Assert.All(year.SelectMany(month => month.Facilities).GroupBy(row => row.Facility), rows =>
                Assert.InRange(rows.Sum(row => row.DeficitRefund.Dollars), 0, Value(row => row.Code == rows.Key))
            );

            // Before commencement a programme's cap follows its credits month by month, so only dynamic years bound a participant
            // this way.
            Assert.All(
                year.Where(month => month.Intervals[0].DynamicFactor is not null)
                    .SelectMany(month => month.Statements)
                    .GroupBy(row => row.Participant),
                rows =>
                    Assert.InRange(
                        -rows.Sum(row => row[StatementLine.CapacityCostRefund].Dollars),
                        0,
                        Value(row => row.Owner == rows.Key)
                    )
            );

            decimal Value(Func<FacilityRow, bool> counts) =>
                0.01m
                + (
                    from month in Dates.Months(october, october.AddMonths(11))
                    from held in market.Holdings
                    where
                        market.Facilities.Exists(row =>
                            row.Code == held.Facility && counts(row) && Dates.DaysOf(month).Any(row.Covers)
                        )
                    select ReferenceModel.AverageMw(held, month)
                        * (held.Price is { } special ? Math.Round(special / 12, 2) : price)
                ).Sum();
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_month_run_alone_is_that_month_of_a_longer_run(int seed)
    {
        var market = RandomMarket.Of(seed);
        var facts = market.ToFacts();

        var together = await Engine.Run(facts, Engine.NewRules, market.First, market.Last);
        var first = await Engine.Run(facts, Engine.NewRules, market.First, market.First);
        var last = await Engine.Run(facts, Engine.NewRules, market.Last, market.Last);

        Assert.Equal(together.Results.SelectMany(Engine.Lines), first.Results.Concat(last.Results).SelectMany(Engine.Lines));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task The_order_of_rows_in_the_files_is_irrelevant(int seed)
    {
        using var scratch = new Scratch();
        var random = new Seeded(seed);
        foreach (var file in Directory.GetFiles(scratch.WorkedExample()).Order(StringComparer.Ordinal))
        {
            var lines = await File.ReadAllLinesAsync(file);
            await File.WriteAllLinesAsync(file, [lines[0], .. lines.Skip(1).OrderBy(_ => random.Between(0, 1_000_000))]);
        }

        (await Tool.Run("run", "2016-10", "--data", scratch["input"], "--out", scratch["out"])).Succeeded();

        Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", "rc-2013-20"), scratch["out"]);
    }
}
