namespace Settlement.Wem.Tests.Forecasting;

public sealed class ForecastTests
{
    private static readonly TradingMonth October = TradingMonth.Of(2016, 10);

    [Fact]
    public void Spare_is_available_capacity_less_net_load_plus_the_DSPs_in_their_window()
    {
        var random = new Seeded(1051);
        var market = MarketBuilder.Build(
            new Scenario()
                .Generator("COAL", "ALPHA", 900, runningAt: 800, sentOut: 1_000)
                .Generator("GAS", "BETA", 600, runningAt: 50)
                .Generator("NEW", "BETA", 300, status: FacilityStatus.Commissioning)
                .Wind("WIND", "GAMMA", 40)
                .Dsp("DSP", "GAMMA", 50)
                .Outage("COAL", "2016-10-03 08:00", 400, intervals: 96, OutageKind.Planned)
                .ToFacts()
        );
        var loads = Enumerable
            .Range(0, October.Intervals.Count)
            .Select(t => new LoadForecast(
                October.Intervals.Start + t,
                Megawatts.Of(random.Quantity(0, 1_800)),
                Megawatts.Of(random.Quantity(0, 200))
            ))
            .ToList();
        var forecast = ForecastMarket.Of(market, Engine.NewRules, October.Intervals, loads, overMetering: true);
        var trip = new Outage("", "GAS", OutageKind.Forced, October.Intervals, Megawatts.Of(250), new Origin(new Source("")));
        var (usual, tripped) = (forecast.RatesIn(October).Spare, forecast.With(trip).RatesIn(October).Spare);

        foreach (var (t, load) in loads.Index())
        {
            // The outage's first 100 MW had no credits. The DSP can shed 70 − 10 from noon to 20:00 on a weekday.
            var available = 1_500 - (t is >= 96 and < 192 ? 300 : 0);
            var shed = t / 48 % 7 >= 2 && t % 48 is >= 8 and < 24 ? 60 : 0;

            Assert.Equal(Math.Max(0, available - load.NetLoad.Value) + shed, usual[t].Value);
            Assert.Equal(Math.Max(0, available - 250 - load.NetLoad.Value) + shed, tripped[t].Value);
        }

        Assert.Equal(800, market.Facilities[0].Meter[October.Intervals.Start].Power.Value);
    }

    [Fact]
    public void An_interval_with_neither_metering_nor_a_forecast_is_named_and_takes_the_mean_load()
    {
        var market = MarketBuilder.Build(
            new Scenario().Generator("COAL", "ALPHA", 900, runningAt: 800).Unmetered("COAL", "2016-10-01 08:30").ToFacts()
        );
        var passedOver = new LoadForecast(October.Intervals.Start, Megawatts.Of(1), Megawatts.Zero);
        var forecast = ForecastMarket.Of(market, Engine.NewRules, October.Intervals, [passedOver], overMetering: false);

        Assert.Equal([October.Intervals.Start + 1], forecast.Assumed);
        Assert.All(forecast.RatesIn(October).Spare, spare => Assert.Equal(100, spare.Value));
    }
}
