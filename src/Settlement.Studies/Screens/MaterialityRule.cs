using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens;

/// <summary>Sections 2.4.2 and 3.3.1: only dear hours and days are tested. It needs nothing but prices.</summary>
internal sealed record MaterialityRule(decimal GenerationPrice, decimal ImportPrice, decimal DayPrice) : Rule
{
    public static RuleSection<MaterialityRule> Section { get; } =
        new(
            "screen_materiality",
            ("price_above", rule => new MaterialityRule(
                rule.Number("generation_price", 0, ScreenRules.Highest),
                rule.Number("import_price", 0, ScreenRules.Highest),
                rule.Number("hydro_day_price", 0, ScreenRules.Highest)
            ))
        );

    /// <summary>Records the test, and says whether the event goes on.</summary>
    public static bool Passes(Finding finding, Comparison test)
    {
        if (test.Result == TestResult.NotEvaluated)
        {
            finding.Lacks(Note.NoPrice);
        }

        return finding.Passes(finding.All(test), Verdict.BelowMateriality);
    }

    /// <summary>
    /// The price against which an hour's offers are tested, or null if the event is exempt, the hour is immaterial, or nobody
    /// offered in it.
    /// </summary>
    public decimal? PriceToTest(Finding finding, EnergyMarket market, Timeframe timeframe)
    {
        var hour = finding.Hours.First;
        finding.ActualPrice = market[timeframe, hour]?.Price;
        if (
            finding.IsOpen
            && Passes(finding, timeframe == Timeframe.Rt ? Generation(market, hour) : Imports(market, hour))
            && !market.HasOffers(hour)
        )
        {
            finding.Stop(Note.NoOffers);
        }

        return finding.IsOpen ? finding.ActualPrice : null;
    }

    public Comparison Generation(EnergyMarket market, int hour) =>
        Market.Above("real_time_price", market[Timeframe.Rt, hour]?.Price, GenerationPrice, Units.Price);

    public Comparison Imports(EnergyMarket market, int hour) =>
        Market.Above("predispatch_price", market[Timeframe.Pd, hour]?.Price, ImportPrice, Units.Price);

    /// <summary>One dear hour is enough to pass, but only a whole day's prices can show that there was none.</summary>
    public Comparison Day(EnergyMarket market, int day)
    {
        var prices = market.Timeline.HoursOf(day).Hours.Select(hour => market[Timeframe.Rt, hour]?.Price).ToList();
        var highest = prices.Max();
        return Market.Above(
            "highest_real_time_price",
            highest > DayPrice || !prices.Contains(null) ? highest : null,
            DayPrice,
            Units.Price
        );
    }

    private Subject Market => new(Stage.Materiality, this, "");
}
