using Settlement.Wem.Loads;
using static System.FormattableString;
using static Settlement.Wem.Tests.Loads.LoadFacts;

namespace Settlement.Wem.Tests.Loads;

/// <summary>
/// Appendix 5 on loads that are given in MW. The requirement is 3,300 MW against a peak of 2,750, so the NTDL ratio is 1.2, and a
/// new meter has no margin.
/// </summary>
public sealed class IrcrFormulaTests
{
    private static readonly IrcrBasis Basis = new(
        new Cycle(new CapacityYear(2016), 223_200, Mw(3_300), Mw(3_630), null),
        Mw(2_750)
    );

    [Fact]
    public void A_median_is_the_middle_value_or_the_mean_of_the_middle_two() =>
        Assert.Equal((2m, 3.5m), (MeterLoad.Median([9, 1, 2]), MeterLoad.Median([9, 1, 5, 2])));

    [Fact]
    public void Shedding_takes_half_its_MW_from_each_reading_down_to_zero()
    {
        var shed = new MeterLoad("M", [], IsNew: false, [10, 2], [4]).Shedding(Mw(6));

        Assert.Equal([7m, 0, 1], shed.AtSeasonPeaks.Concat(shed.AtMonthPeaks));
    }

    [Theory]
    [InlineData(true, false, true, "2016-10-31", true)]
    [InlineData(true, false, true, "2016-11-01", false)]
    [InlineData(false, false, true, "2016-06-01", false)]
    [InlineData(true, true, true, "2016-06-01", false)]
    [InlineData(true, false, false, "2016-06-01", false)]
    public void Only_a_new_tdl_that_was_notional_and_has_had_a_row_leaves_the_notional_meter(
        bool isNew,
        bool isNtdl,
        bool wasNotional,
        string from,
        bool leaves
    )
    {
        var load = Load("M", isNtdl ? LoadClass.Ntdl : LoadClass.Tdl, 10, isNew);
        var row = load.Rows[0] with { Days = DayRange.Of(Engine.Day(from)), WasNotional = wasNotional };

        Assert.Equal(leaves, (load with { Rows = [row, row with { WasNotional = false }] }).HasLeftNotional(October));
    }

    [Theory]
    [InlineData(0, 1_320, null)] // 3,300 / 1,320 = 2.5
    [InlineData(1_000, 3_000, null)] // (3,300 - 1,200) / 3,000 = 0.7
    [InlineData(0, 1_100, "1,100 MW at the peaks, against a forecast peak of 2,750 MW, so the TDL ratio of 2016-10 is 3.")]
    [InlineData(1_000, 3_500, "4,500 MW at the peaks, against a forecast peak of 2,750 MW, so the TDL ratio of 2016-10 is 0.6.")]
    [InlineData(
        2_750,
        0,
        "2,750 MW at the peaks, against a forecast peak of 2,750 MW, and none of it depends on the temperature."
    )]
    public void A_TDL_ratio_is_doubted_outside_its_usual_range(int ntdl, int tdl, string? doubt) =>
        Assert.Equal(
            doubt is null ? [] : [$"The meters that are not new had {doubt}"],
            Doubts(null, Load("N", LoadClass.Ntdl, ntdl), Load("T", LoadClass.Tdl, tdl))
        );

    // The notional meter took 3,000 MW and ends with 1,000 meters, so each one that has gone takes 3 MW away.
    [Theory]
    [InlineData(825, 1_000, null)] // 3,300 / 4,125 = 0.8
    [InlineData(0, 1_100, null)] // 3,300 / 3,000 = 1.1
    [InlineData(1_100, 1_000, "1,100 MW, so the total ratio of 2016-10 is 0.75.")]
    [InlineData(0, 1_220, "-660 MW, so the total ratio of 2016-10 is 1.25.")]
    public void A_total_ratio_is_doubted_outside_its_usual_range(int newLoad, int metersBefore, string? doubt) =>
        Assert.Equal(
            doubt is null ? [] : [$"New meters and growth come to {doubt}"],
            Doubts(
                new NonIntervalCount(metersBefore, 1_000, []),
                Load("NEW", LoadClass.Ntdl, newLoad, isNew: true),
                Load("REST", LoadClass.Notional, 3_000)
            )
        );

    [Theory]
    [InlineData(100, null)]
    [InlineData(
        101,
        "meters.csv: the new meters that were notional come to 101 MW, which is more than the notional meter's own 100 MW."
    )]
    public void No_more_can_leave_the_notional_meter_than_it_had(int left, string? error) =>
        Assert.Equal(
            error is null ? [] : [error],
            Doubts(
                new NonIntervalCount(1, 1, []),
                Load("NEW", LoadClass.Tdl, left, isNew: true),
                Load("REST", LoadClass.Notional, 100),
                Load("T", LoadClass.Tdl, 3_000)
            )
        );

    [Fact]
    public void Steady_loads_beyond_the_requirement_and_no_load_at_all_are_errors()
    {
        Assert.Equal(
            [
                "meters.csv: T would have a negative contribution in 2016-10. Check the ntdl meters, "
                    + "whose load is 3,000 MW, the nominations and non-interval-meters.",
            ],
            Doubts(null, Load("N", LoadClass.Ntdl, 3_000), Load("T", LoadClass.Tdl, 100))
        );
        Assert.Equal(
            "No meter has any load at the peaks, so there is nothing to share the requirement of 2016-10 by.",
            Assert.Throws<RefusedException>(() => Doubts(null, Load("T", LoadClass.Tdl, 0))).Message
        );
    }

    // 3,630 credits at $120,000 are borne by 3,300 MW, which is $132,000 each.
    [Fact]
    public void A_MW_of_IRCR_bears_its_share_of_every_credit()
    {
        var cost = new IrcrCost(120_000, Basis);

        Assert.Equal((1_320_000, 110_000), (cost.AYear(10).Dollars, cost.AMonth(10).Dollars));
        Assert.Equal("the Reserve Capacity Price of $120,000.00 × 3,630 MW of credits ÷ 3,300 MW of IRCR", cost.How);
    }

    [Theory]
    [InlineData(10, 12, "2016-10-01 to 2017-09-30")]
    [InlineData(12, 10, "2016-12-01 to 2017-09-30")]
    [InlineData(9, 1, "2017-09-01 to 2017-09-30")]
    public void A_Hot_Season_may_last_to_the_end_of_its_Capacity_Year_and_no_longer(int first, int months, string days)
    {
        Assert.Equal(days, PeakRule.Section.At(Reform(months), October).HotSeason(new CapacityYear(2016)).ToString());
        Assert.EndsWith(
            months < 12 ? "line 5: the Hot Season must end within its Capacity Year." : "range of 1 to 12.",
            Assert.Throws<RefusedException>(() => Reform(months + 1)).Message
        );

        Rulebook Reform(int length) =>
            Engine.Reform(
                Invariant($"peaks:\n  - from: 2016-10-01\n    hot_season_first_month: {first}\n    hot_season_months: {length}")
            );
    }

    private static MeterLoad Load(string code, LoadClass loadClass, decimal mw, bool isNew = false) =>
        new(
            code,
            [
                new MeterRow(
                    code,
                    "R",
                    October.Days,
                    loadClass,
                    default,
                    WasNotional: isNew,
                    null,
                    new Origin(new Source("meters.csv"))
                ),
            ],
            isNew,
            [mw / 2],
            [mw / 2]
        );

    private static string[] Doubts(NonIntervalCount count, params MeterLoad[] loads) =>
        Texts(
            IrcrChecks.Of(
                new IrcrFormula(LoadRules.At(Engine.NewRules, October) with { Ircr = new IrcrRule(3, 1, 1) }, Basis, loads, count)
            )
        );
}
