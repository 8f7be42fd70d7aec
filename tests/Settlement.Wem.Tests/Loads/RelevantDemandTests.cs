using System.Text;
using Settlement.Wem.Loads;
using Settlement.Wem.Weekly.Input;
using Settlement.Wem.Weekly.Market;
using static System.FormattableString;
using static Settlement.Wem.Loads.LoadDatasets;
using static Settlement.Wem.Tests.Loads.LoadFacts;

namespace Settlement.Wem.Tests.Loads;

/// <summary>Appendix 10 under a rulebook that takes the second lowest of three hours.</summary>
public sealed class RelevantDemandTests
{
    private static readonly DayRange Days = new(October.Days.Last, October.Days.Last + 1);

    private static readonly TradingInterval[][] Hours =
    [
        .. Enumerable.Range(0, 3).Select(day => At("2016-01-04 12:00") + (48 * day)).Select(hour => new[] { hour, hour + 1 }),
    ];

    private readonly LoadFacts loads = new();

    [Fact]
    public void Each_day_sums_the_meters_that_name_the_DSP_then_however_they_spell_it()
    {
        var demands = WorkOut(WithLoads());

        // A's hours are 20, 40 and 60 MW and B's are 10 each. C's 400 MW are more than its contribution.
        Assert.Equal(
            "facility,day,percentile_mw,contributions_mw,relevant_demand_mw\n"
                + "DSP0,2016-10-31,400.000,300.000,300.000\nDSP0,2016-11-01,400.000,300.000,300.000\n"
                + "dsp1,2016-10-31,50.000,300.000,50.000\ndsp1,2016-11-01,40.000,100.000,40.000\n",
            Encoding.UTF8.GetString(demands.Files.Single().Content)
        );
        Assert.Equal(
            ("relevant-demand.csv", "relevant-demand.csv line 5", "dsp1,2016-11-01,40"),
            (demands.Files[0].Name, $"{demands.Rows[^1].Origin}", string.Join(',', demands.Rows[^1].Values.Select(Cell.Text)))
        );
        Assert.Equal((3 * 6, 0, false), (demands.ReadingsUsed, demands.NotActual, demands.IsFromMetering));
        Assert.Empty(demands.Warnings);
    }

    [Fact]
    public void An_estimate_comes_before_a_reading_and_an_hour_with_neither_is_refused()
    {
        var estimated = WorkOut(WithLoads().Read(LoadEstimates, "A", 25, Hours[1][0]));
        loads.Read(Consumption, "B", null, Hours[2]);

        Assert.Equal((25 + 20, 1), (estimated.Days[^1].Percentile.Value, estimated.NotActual));
        Assert.Equal(
            "meters.csv line 3: B has no reading or estimate for 2 intervals of the 3 peak hours of 2015/16, "
                + "the first at 2016-01-06 12:00. Give consumption or load-estimates.",
            Assert.Throws<RefusedException>(() => WorkOut(loads)).Message
        );
    }

    [Fact]
    public void It_needs_a_programme_and_the_years_generation()
    {
        Assert.Equal(
            "No row of meters names a programme for 2016-10-31 to 2016-11-01, so no DSP has a Relevant Demand to work out.",
            Refusal(loads.Meter("A", 3_000).Meter("GONE", 0, to: "2016-10-30", programme: "DSP0"))
        );
        Assert.StartsWith("Nothing gives the 3 peak hours of 2015/16.", Refusal(loads.Meter("B", 0, programme: "DSP0")));

        static string Refusal(LoadFacts facts) => Assert.Throws<RefusedException>(() => WorkOut(facts)).Message;
    }

    [Fact]
    public void Programmes_are_spelt_as_they_are_registered_and_those_that_do_not_match_are_named()
    {
        var from = Engine.Day("2016-01-01");
        WithLoads()
            .Add(WeekDatasets.Registrations, "Dsp1", "P", FacilityClass.Dsp, from)
            .Add(WeekDatasets.Registrations, "IDLE", "P", FacilityClass.Dsp, from)
            .Add(WeekDatasets.Registrations, "OLD", "P", FacilityClass.Dsp, from, from)
            .Meter("LATE", 10, from: "2016-09-01");

        var demands = WorkOut(loads);

        Assert.Equal("Dsp1", demands.Days[^1].Facility);
        Assert.Equal(
            [
                "meters.csv line 5, column programme: DSP0 is not registered as a DSP on those days. Did you mean Dsp1?",
                "registrations.csv line 3: no meter is an Associated Load of IDLE on those days.",
            ],
            Texts(demands.Warnings)[..2]
        );
        Assert.Equal("reading-without-row", demands.Warnings.Last().Code);
    }

    [Fact]
    public void The_peak_hours_are_whole_hours_in_order_of_time_and_the_earlier_of_equals()
    {
        int[] generated = [5, 5, 1, 20, 2, 2, 4, 6, 11, 11];
        var rule = new RelevantDemandRule(Hours: 3, Rank: 1);

        Assert.Equal(
            [0, 2, 8],
            rule.HoursOf(generated.Select((mw, t) => new Generated(Hours[0][0] + t, Mw(mw)))).Select(hour => hour - Hours[0][0])
        );
        Assert.Equal(3, RelevantDemandRule.Section.At(Rules(rank: 3), October).Rank);
        Assert.EndsWith(
            "line 5: rank_from_lowest cannot be more than hours.",
            Assert.Throws<RefusedException>(() => Rules(rank: 4)).Message
        );
    }

    [Fact]
    public void It_adds_to_other_days_rows_and_is_read_from_all_of_the_year_before()
    {
        var derivation = RelevantDemandDerivation.Instance;
        var reads = derivation
            .Reads(Days, Engine.NewRules, new Dictionary<string, string>())
            .Distinct()
            .ToLookup(read => $"{read.Days}", read => read.Dataset.Name);

        Assert.Equal(
            ("the Relevant Demand of 2016-10-31 to 2016-11-01", ("2016-10-31", "2016-11-01"), false),
            (derivation.Title(Days), derivation.Arguments(Days), derivation.IsWhole)
        );
        Assert.Equal(["consumption", "load-estimates", "system-generation"], reads["2015-10-01 to 2016-09-30"]);
        Assert.Contains("consumption", reads["2016-08-01 to 2016-08-31"]);
    }

    [Fact]
    public void A_day_with_a_figure_of_its_own_is_cut_out_of_the_registration()
    {
        var (first, terms) = (October.FirstDay, new ProgrammeTerms(Mw(70), Mw(10), 6, 24, default));
        int[] given = [-1, 0, 3, 4];
        Array.ForEach(given, day => loads.Add(RelevantDemand, "D", first + day, Mw(50 + day)));
        var demand = new DailyDemand(loads.Facts);

        Assert.Equal([(0, 0, 50m), (1, 2, 70), (3, 3, 53), (4, 4, 54), (5, 30, 70)], Spells(October.Days));
        Assert.Equal([(4, 4, 54m)], Spells(DayRange.Of(first + 4)));
        Assert.Equal(3, demand.Spells("D", October.Days, terms).First().Terms.DemandOrigin.Line);
        Assert.Equal([(October.Days, null)], demand.Spells("D", October.Days, null));

        IEnumerable<(int, int, decimal)> Spells(DayRange days) =>
            demand
                .Spells("D", days, terms)
                .Select(spell => (spell.Days.First - first, spell.Days.Last - first, spell.Terms.RelevantDemand.Value));
    }

    [Fact]
    public void A_figure_that_is_not_used_is_named_and_so_are_figures_for_only_some_days()
    {
        var first = October.FirstDay;
        loads
            .Add(WemDatasets.Facilities, "D", "P", FacilityType.Dsp, first - 9, first)
            .Add(WemDatasets.Facilities, "D", "P", FacilityType.Dsp, first + 1, first + 2)
            .Add(WemDatasets.Facilities, "D", "P", FacilityType.Scheduled, first + 3)
            .Add(WemDatasets.Facilities, "E", "P", FacilityType.Dsp, first);
        int[] given = [-1, 0, 1, 3, 4];
        Array.ForEach(given, day => loads.Add(RelevantDemand, "D", first + day, Mw(50)));

        Assert.Equal(
            [
                "relevant-demand.csv line 5: D is not a DSP on 2016-10-04, so its Relevant Demand is not used.",
                "relevant-demand.csv line 3: D has a Relevant Demand for 2 of its 3 days in 2016-10. "
                    + "The others take the figure that it is registered with.",
            ],
            Texts(new DailyDemand(loads.Facts).Findings(October))
        );
        Assert.Single(new DailyDemand(loads.Add(RelevantDemand, "D", first + 2, Mw(50)).Facts).Findings(October));
    }

    private static Rulebook Rules(int rank) =>
        Engine.Reform(Invariant($"relevant_demand:\n  - from: 2016-10-01\n    hours: 3\n    rank_from_lowest: {rank}"));

    private static RelevantDemands WorkOut(LoadFacts facts) =>
        (RelevantDemands)RelevantDemandDerivation.Instance.WorkOut(facts.Data, Rules(rank: 2), Days);

    /// <summary>B leaves its DSP at the end of October.</summary>
    private LoadFacts WithLoads()
    {
        var all = Hours.SelectMany(hour => hour).ToArray();
        return loads
            .Generate(all)
            .Meter("A", 100, programme: "dsp1")
            .Meter("B", 200, to: "2016-10-31", programme: "DSP1")
            .Meter("B", null, from: "2016-11-01")
            .Meter("C", 300, programme: "DSP0")
            .Meter("REST", 2_400)
            .Read(Consumption, "A", 30, Hours[0])
            .Read(Consumption, "A", 20, Hours[1])
            .Read(Consumption, "A", 10, Hours[2])
            .Read(Consumption, "B", 5, all)
            .Read(Consumption, "C", 200, all);
    }
}
