using Settlement.Pjm.OfferCaps;
using static System.FormattableString;
using static Settlement.Pjm.Input.PjmDatasets;

namespace Settlement.Pjm.Tests;

/// <summary>The rate, the cap and the screen of offers, on facts that are given directly.</summary>
public sealed class OfferCapTests : IDisposable
{
    private static readonly IntervalRange Year = new DeliveryYear(2016).Intervals;

    private readonly Scratch scratch = new();
    private readonly Facts facts = new();

    public void Dispose() => scratch.Dispose();

    // Two years give 240 PAIs, so H is 120. Only the second has any, and the first is filled with 120 peaks at 0.8.
    [Fact]
    public async Task The_history_is_the_last_whole_years_and_sets_both_H_and_the_ratio()
    {
        AddSystem(Year.Start - (366 * 288), Year.End + 10).Set(Year.Start + 5, 1, 0, 0, 0, 100);
        facts.Put(Emergencies.Row(Sample.Origin, "RTO", Year.Start, Year.Start + 240));

        var cap = await Sample.Send(FromHistory(years: 2));

        Assert.Equal((120, 120, 360, 0.8m * 359 / 360), (cap.Rates.Intervals, cap.Expected, cap.Used.Count, cap.Ratio));
        Assert.Empty(cap.Rates.Warnings);
    }

    [Fact]
    public async Task A_history_with_no_emergency_is_all_peaks_and_each_must_give_a_ratio()
    {
        var system = AddSystem(Year.Start, Year.End);
        var cap = await Sample.Send(FromHistory(years: 1));
        system.Set(Year.Start, 1, 10, -11, 0, 100);
        system.Set(Year.Start + 1, 1, 10, 0, 0, 0);

        Assert.Equal((60, 300 * 0.8m), (cap.Used.Count, cap.Default(cap.Rates.Zones[0].Rate).Dollars));
        Assert.Equal(
            "There are no emergencies rows, so the years count as having had no PAI.",
            Assert.Single(cap.Rates.Warnings).Cause
        );
        Assert.Equal(
            [
                "test line 1: 2016-06-01 00:00-04:00 counts towards the ratio, but has supply of -1 MW against 100 MW committed.",
                "test line 1: 2016-06-01 00:05-04:00 counts towards the ratio, but has supply of 10 MW against 0 MW committed.",
            ],
            await Sample.Refusal(FromHistory(years: 1))
        );
    }

    [Fact]
    public async Task A_history_that_is_lacking_is_refused_with_the_years_that_were_taken()
    {
        Assert.Equal(
            [
                "Give the balancing ratio with --ratio, or the years before the auction as system rows, with the columns "
                    + "interval, load_mw, output_mw, net_imports_mw, demand_bonus_mw, committed_mw.",
            ],
            await Sample.Refusal(FromHistory(years: 2))
        );

        AddSystem(Year.End - 1, Year.End);
        Assert.Equal(
            "The years taken are 2015/16 to 2016/17, as system ends at 2017-06-01 00:00-04:00. Choose others with --auction.",
            (await Sample.Refusal(FromHistory(years: 2)))[^1]
        );
        Assert.Contains(
            "intervals of 2015/16",
            Assert.Single(await Sample.Refusal(FromHistory(years: 1) with { Auction = Year.Days.Last }))
        );
    }

    [Theory]
    [InlineData(0, 1, 1, 0, null)]
    [InlineData(10_000, 365 * 288, 0, 365 * 288, null)]
    [InlineData(-1, 1, 1, 0, "--net-cone must be from 0 to 10,000. It is for a day, not a year.")]
    [InlineData(10_001, 1, 1, 0, "--net-cone must be from 0 to 10,000. It is for a day, not a year.")]
    [InlineData(0, (365 * 288) + 1, 1, 0, "--intervals must be from 1 to 105,120, as the rate is divided by it.")]
    [InlineData(0, 1, 2, 0, "--ratio is 2, above the ceiling of 1. Write 85% as 0.85.")]
    [InlineData(0, 1, 1, -1, "--expected must be from 0 to 105,120.")]
    [InlineData(0, 1, 1, (365 * 288) + 1, "--expected must be from 0 to 105,120.")]
    public async Task Each_term_is_taken_up_to_its_limit(int netCone, int intervals, int ratio, int expected, string? error)
    {
        var request = new DetermineOfferCap(Rates() with { NetCone = netCone, Intervals = intervals })
        {
            Ratio = ratio,
            Expected = expected,
        };

        Assert.Equal(error, (await Record.ExceptionAsync(() => Sample.Send(request)))?.Message);
    }

    [Fact]
    public async Task H_comes_from_the_years_auction_and_its_floor_is_used_only_with_a_warning()
    {
        facts.Put(Zones.Row(Sample.Origin, "EAST", 300m, new DeliveryYear(2020)));
        facts.Put(Zones.Row(Sample.Origin, "EAST", 200m, new DeliveryYear(2019)));
        facts.Put(Auctions.Row(Sample.Origin, new DeliveryYear(2020), 300m));
        var earlier = Rates() with { Year = new DeliveryYear(2019) };

        Assert.Equal("100: ", await Told(Rates()));
        Assert.Equal("70: ", await Told(earlier with { Intervals = 70 }));
        Assert.Equal(
            "60: Nothing says how many PAIs came before the auction, so the rate is set on the floor of 60 intervals. "
                + "Give another number with --intervals.",
            await Told(earlier)
        );
        Assert.Equal(
            "75: auctions gives a total of three years, and this rulebook divides it by 4.",
            await Told(Rates("offer_cap: [{ from: 2015-06-01, prior_years: 4 }]"))
        );
        Assert.Equal("70: ", await Told(Rates("offer_cap: [{ from: 2015-06-01, prior_years: 4 }]") with { Intervals = 70 }));
    }

    [Fact]
    public async Task A_stop_loss_that_cannot_be_given_is_stated_but_not_beside_a_cap()
    {
        const string onClearingPrice = "stop_loss: [{ from: 2015-06-01, method: clearing_price, multiple: 1.5 }]";
        facts.Put(Zones.Row(Sample.Origin, "EAST", 300m, null, null, 100m));
        Assert.Equal("60: ", await Told(Rates(onClearingPrice) with { Intervals = 60 }));

        facts.Put(Zones.Row(Sample.Origin, "WEST", 300m));
        var rates = Rates(onClearingPrice) with { Intervals = 60 };

        Assert.Equal(
            "60: These rules set the stop loss on clearing_price_per_mw_day in zones, so it is blank without one.",
            await Told(rates)
        );
        Assert.Empty((await Sample.Send(new DetermineOfferCap(rates) { Ratio = 1 })).Rates.Warnings);
        Assert.Contains("from 2025/26", await Told(Rates() with { Intervals = 60, Year = new DeliveryYear(2025) }));
    }

    [Theory]
    [InlineData(null, "There is no Net CONE.")]
    [InlineData(2020, "There is no Net CONE for 2020/21.")]
    public async Task A_rate_needs_a_Net_CONE(int? year, string lack) =>
        Assert.Equal(
            [$"{lack} Give --net-cone, or a file of zones with the columns zone, net_cone_per_mw_day."],
            await Sample.Refusal(Rates() with { Year = year is { } start ? new DeliveryYear(start) : null })
        );

    // At 60 intervals the rates are 1,825 and 912.50, and the offers give up 60 × 0.8 of them. OWN has a rate of its own.
    [Fact]
    public async Task Each_offer_takes_its_own_zones_rate_unless_there_is_only_one()
    {
        facts.Put(Zones.Row(Sample.Origin, "EAST", 300m));
        facts.Put(Offers.Row(Sample.Origin, "OWN", 0m, 0.9m, null, null, 365m));
        Assert.Equal(["OWN EAST $48.00 $240.00"], await Screened(Screen()));

        facts.Put(Zones.Row(Sample.Origin, "WEST", 150m));
        facts.Put(Offers.Row(Sample.Origin, "OWN", 0m, 0.9m, "EAST", null, 365m));
        facts.Put(Offers.Row(Sample.Origin, "W1", 0m, 0.9m, "WEST"));
        Assert.Equal(["OWN EAST $48.00 $240.00", "W1 WEST $120.00 $120.00"], await Screened(Screen()));
        Assert.Equal("W1 WEST $80.00 $80.00", (await Screened(Screen(netCone: 100)))[1]);

        static async Task<string[]> Screened(ScreenOffers request) =>
            [
                .. (await Sample.Send(request)).Offers.Select(offer =>
                    $"{offer.Resource} {offer.Zone} {offer.CompetitivePerDay} {offer.Cap}"
                ),
            ];
    }

    [Theory]
    [InlineData(null, "")]
    [InlineData(2020, " in 2020/21")]
    public async Task Offers_that_cannot_be_priced_are_all_named(int? year, string inYear)
    {
        Assert.Equal(
            [
                "There are no offers rows. They have the columns resource, net_acr, availability, "
                    + "and perhaps zone and offer_per_mw_day.",
            ],
            await Sample.Refusal(Screen())
        );

        facts.Put(Zones.Row(Sample.Origin, "EAST", 300m, year is { } start ? new DeliveryYear(start) : null));
        facts.Put(Offers.Row(Sample.Origin, "BOTH", 0m, 0.9m));
        facts.Put(Offers.Row(Sample.Origin, "LOST", 0m, 0.9m, "WEST"));
        facts.Put(Outlooks.Row(Sample.Origin, "BOTH", "1", 1m, 1m));
        facts.Put(Outlooks.Row(Sample.Origin, "LOTS", "1", 1m, 1m));

        Assert.Equal(
            [
                "test, column resource: LOTS is not in offers. Did you mean LOST?",
                "test, column availability: BOTH has a mean here and rows in outlooks too. Give one or the other.",
                $"test, column zone: zones has no Net CONE for WEST{inYear}.",
            ],
            await Sample.Refusal(Screen())
        );
    }

    private static async Task<string> Told(DetermineRates request)
    {
        var rates = await Sample.Send(request);
        return $"{Cell.Text(rates.Intervals)}: {string.Join(' ', rates.Warnings.Select(warning => warning.Cause))}";
    }

    private DetermineRates Rates(string reform = "") =>
        new(PjmMarket.Instance.Open(facts), Sample.Rulebook(scratch.Write("mine.yaml", $"extends: pjm-imm-2018\n{reform}")));

    private DetermineOfferCap FromHistory(int years) =>
        new(Rates(Invariant($"offer_cap: [{{ from: 2015-06-01, years: {years} }}]")) with { NetCone = 300 });

    private ScreenOffers Screen(decimal? netCone = null) =>
        new(new DetermineOfferCap(Rates() with { Intervals = 60, NetCone = netCone }) { Ratio = 0.8m });

    /// <summary>Each interval has the same load, and a ratio of 0.8.</summary>
    private IntervalSeries AddSystem(TradingInterval start, TradingInterval end)
    {
        var system = facts.Series.Of(SystemTotals);
        foreach (var interval in new IntervalRange(start, end).Intervals)
        {
            system.TryAdd(interval, [Megawatts.Scale, 80, 0, 0, 100], Sample.Origin.Source, 1);
        }

        return system;
    }
}
