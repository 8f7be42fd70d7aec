using NodaTime;
using Settlement.Cli;
using Settlement.Cli.Output;
using Sets = Settlement.Wem.Input.WemDatasets;

namespace Settlement.Wem.Tests.Scenarios;

/// <summary>Puts a scenario through the same command as every real settlement.</summary>
internal static class Engine
{
    private static readonly Source Source = new("scenario");

    // A scenario is far too small to be plausible, so only the findings that the rules themselves call for are kept.
    private static readonly string[] OfTheRules =
    [
        "unfunded-rebates",
        "undistributed-refunds",
        "unrecovered-targeted-cost",
        "received-above-ircr",
        "metering-missing-before",
        "earlier-month-left-out",
        "no-holidays",
    ];

    // These are not initialisers, because a failure in one is kept for the life of the process. One mutant would then fail
    // the tests of all that follow.
    public static Rulebook NewRules => field ??= Load("rc-2013-20");

    public static Rulebook OldRules => field ??= Load("pre-rc-2013-20");

    public static Session Open() => new(new Terminal(TextWriter.Null, TextWriter.Null));

    /// <summary>A shipped rulebook with the given sections laid over it.</summary>
    public static Rulebook Reform(string sections, string of = WemMarket.Default)
    {
        using var scratch = new Scratch();
        return Load(scratch.Write("reform.yaml", $"extends: {of}\n{sections}"));
    }

    public static Rulebook Load(string nameOrPath)
    {
        using var session = Open();
        return session.Rulebooks.Load(nameOrPath);
    }

    /// <summary>The scenario's last month.</summary>
    public static async Task<Settled> Settle(this Scenario scenario, Rulebook? rules = null)
    {
        var settled = await Run(scenario.ToFacts(), rules ?? NewRules, scenario.First, scenario.Last);
        return new Settled(
            (MonthResult)settled.Results[^1],
            [.. settled.Problems.Where(problem => OfTheRules.Contains(problem.Code)).Select(problem => problem.Cause)]
        );
    }

    /// <summary>Everything that went into the scenario's last month.</summary>
    public static async Task<Workings> Workings(this Scenario scenario, Rulebook? rules = null) =>
        (Workings)(await Run(scenario.ToFacts(), rules ?? NewRules, scenario.First, scenario.Last)).Last;

    public static async Task<string> Refusal(this Scenario scenario, Rulebook? rules = null) =>
        (await Assert.ThrowsAsync<RefusedException>(() => scenario.Settle(rules))).Message;

    public static async Task<SettledPeriods> Run(Facts facts, Rulebook rules, DateOnly first, DateOnly last)
    {
        using var session = Open();
        return await session.Send(new SettlePeriods(WemMarket.Instance.Open(facts), rules, Month(first), Month(last)));
    }

    /// <summary>The rows of a month's four output files.</summary>
    public static IEnumerable<string> Lines(IPeriodResult result) =>
        result.Tables().SelectMany(table => table.Rows).Select(row => string.Join(',', row.Select(Cell.Text)));

    public static TradingInterval Interval(DateTime time) => WemTime.Grid.Containing(LocalDateTime.FromDateTime(time));

    public static TradingDay Day(string date) => Day(Dates.Day(date)).Value;

    public static Facts ToFacts(this Scenario scenario)
    {
        var facts = new Facts();
        var line = 0;
        for (var year = Dates.CapacityYearOf(scenario.First); year <= Dates.CapacityYearOf(scenario.Last); year++)
        {
            Put(
                Sets.Cycles,
                new CapacityYear(year),
                scenario.Cycle.Brcp,
                Mw(scenario.Cycle.Requirement),
                Mw(scenario.Cycle.Assigned),
                scenario.Cycle.Auction
            );
        }

        scenario.Participants.ToList().ForEach(code => Put(CommonDatasets.Participants, code, code));
        scenario.Facilities.ForEach(row =>
            Put(
                Sets.Facilities,
                row.Code,
                row.Owner,
                row.Type,
                Day(row.From),
                Day(row.To),
                row.Status,
                Mw(row.SentOut),
                row.CertifiedBy,
                Mw(row.RequiredLevel),
                Mw(row.ReportedLevel),
                Mw(row.Dsp?.RelevantDemand),
                Mw(row.Dsp?.MinLoad),
                row.Dsp?.HoursPerDay,
                row.Dsp?.HoursPerYear,
                Clock(row.Dsp?.FromHour),
                Clock(row.Dsp?.ToHour)
            )
        );
        scenario.Holdings.ForEach(row =>
            Put(Sets.Credits, row.Facility, Day(row.From), Day(row.To), Mw(row.Mw), row.Arrangement, row.Price)
        );
        scenario.Outages.ForEach(row =>
            Put(Sets.Outages, $"OUTAGE{line}", row.Code, row.Kind, Interval(row.Start), Interval(row.End), Mw(row.Mw))
        );
        scenario.Instructions.ForEach(row => Put(Sets.Dispatch, row.Code, Interval(row.Start), Interval(row.End), Mw(row.Mw)));
        scenario.Obligations.ForEach(row => Put(Sets.Obligations, row.Code, Interval(row.Start), Interval(row.End), Mw(row.Mw)));
        scenario.Shortfalls.ForEach(row =>
            Put(Sets.Shortfalls, row.Code, row.Kind, Interval(row.Start), Interval(row.End), Mw(row.Mw))
        );
        scenario.Passes.ToList().ForEach(row => Put(Sets.Tests, row.Facility, Interval(row.Interval)));
        scenario.IrcrsOrDefault.ToList().ForEach(row => Put(Sets.Ircr, Month(row.Month), row.Participant, Mw(row.Mw)));
        scenario.Allocations.ForEach(row =>
            Put(Sets.Allocations, Month(row.Month), row.Seller, row.Buyer, Mw(row.Mw), row.Arrangement)
        );
        scenario.Costs.ForEach(row => Put(Sets.Costs, Month(row.Month), row.Item, row.Participant, row.Amount));
        scenario.Balances.ForEach(row => Put(Sets.OpeningBalances, Month(row.Month), row.Scope, row.Id, row.Refunds));
        scenario.Holidays.ToList().ForEach(day => Put(CommonDatasets.Holidays, Day(day), "Holiday"));
        foreach (var (facility, mw) in scenario.Steady)
        {
            scenario
                .SteadyDays.ToList()
                .ForEach(day =>
                    Array.Fill(facts.MeterOf(WemDatasets.Metering, facility).Open(Day(day).Value).Readings, Metered(mw))
                );
        }

        foreach (
            var (facility, time, reading) in scenario
                .Readings.Select(row => (row.Key.Facility, row.Key.Interval, Metered(row.Value)))
                .Concat(scenario.Gaps.Select(gap => (gap.Facility, gap.Interval, Reading.Missing)))
        )
        {
            var interval = Interval(time);
            facts.MeterOf(WemDatasets.Metering, facility).Open(interval.Day).Readings[interval.IndexInDay] = reading;
        }

        return facts;

        void Put(Dataset dataset, params object?[] values)
        {
            var row = dataset.Row(new Origin(Source, ++line), values);
            Assert.True(facts.Find(row) is null, $"The scenario has two {dataset} rows for {row.Name}.");
            facts.Put(row);
        }
    }

    private static Reading Metered(decimal mw) => Reading.OfMillionths((long)(mw * 500_000));

    private static Megawatts? Mw(decimal? value) => value is { } mw ? Megawatts.Of(mw) : null;

    private static ClockTime? Clock(int? hour) => hour is { } value ? new ClockTime(value * 60) : null;

    private static TradingDay? Day(DateOnly? day) => day is { } date ? TradingDay.Of(LocalDate.FromDateOnly(date)) : null;

    private static TradingMonth Month(DateOnly month) => TradingMonth.Of(month.Year, month.Month);
}
