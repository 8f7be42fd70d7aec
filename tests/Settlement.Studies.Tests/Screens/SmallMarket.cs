using NodaTime;
using Settlement.Files.Rulebooks;
using Settlement.Studies.Screens;
using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Tests.Screens;

/// <summary>
/// A market that a test fills by hand. The hour tested is 17:00 on its last day, Monday 3 April 2023, with 92 days before it.
/// </summary>
internal sealed class SmallMarket
{
    public const int Today = 92;
    public const int Now = (Today * 24) + 17;

    public static readonly Rulebook Shipped = new RulebookFiles(ScreenRules.Sections).Load(ScreenRules.DefaultRulebook);
    public static readonly ScreenRules Rules = ScreenRules.At(Shipped, TradingMonth.Of(2023, 4));
    public static readonly LocalDate FirstDate = new(2023, 1, 1);

    public SmallMarket(params Resource[] resources) =>
        Market = new EnergyMarket(Timeline.Of(FirstDate, Today + 1, Offset.FromHours(-5)), resources);

    public EnergyMarket Market { get; }

    public Rulebook Rulebook { get; set; } = Shipped;

    public ResourceRecord this[string id] => Market.Resources.Single(record => record.Id == id);

    public static Resource Unit(string id, string owner, decimal mw = 100, ResourceKind kind = ResourceKind.Thermal) =>
        new(id, owner, kind, 0, mw) { Intertie = "NY" };

    /// <summary>
    /// Demand of 600 MW. A 500 MW nuclear unit costs $10, and G1, G2 and G3, of 100 MW each, cost $60, $80 and $200. Each offers
    /// its cost.
    /// </summary>
    public static SmallMarket ThreeUnits(
        string nuclearOwner = "P1",
        Func<Resource, Resource> change = null,
        params Resource[] others
    )
    {
        Resource[] resources =
        [
            Unit("N", nuclearOwner, 500, ResourceKind.Nuclear),
            Unit("G1", "P1"),
            Unit("G2", "P2"),
            Unit("G3", "P3"),
            .. others,
        ];
        var small = new SmallMarket([.. resources.Select(change ?? (resource => resource))]);
        foreach (var (id, cost) in new[] { ("N", 10), ("G1", 60), ("G2", 80), ("G3", 200) })
        {
            small.Costs(id, cost).Offer(id, cost);
        }

        return small;
    }

    public static Rulebook Reform(string sections)
    {
        using var scratch = new Scratch();
        return new RulebookFiles(ScreenRules.Sections).Load(
            scratch.Write("reform.yaml", $"extends: {ScreenRules.DefaultRulebook}\n{sections}")
        );
    }

    public SmallMarket Costs(string id, decimal perMwh)
    {
        this[id].Costs.Add(new CostFacts(FirstDate, 0, 0, 0, 1, perMwh, 0, 0));
        return this;
    }

    public SmallMarket Offer(string id, decimal price, decimal? mw = null, int hour = Now)
    {
        this[id].Offers.Set(hour, mw == 0 ? [] : [OfferStep.Of(mw ?? this[id].Resource.MaxMw, price)]);
        return this;
    }

    public SmallMarket Schedule(string id, decimal mw, int hour = Now, Timeframe timeframe = Timeframe.Rt)
    {
        this[id].Schedule(timeframe, hour, Megawatts.Of(mw));
        return this;
    }

    public SmallMarket Price(decimal price, decimal? demand = null, int hour = Now, Timeframe timeframe = Timeframe.Rt)
    {
        Market[timeframe, hour] = new HourPrices([price], demand is { } mw ? [mw] : null);
        return this;
    }

    public SmallMarket Outage(string id, OutageType type, decimal mw, int minutes = 60)
    {
        var start = Market.Timeline.Start(Now).ToInstant();
        this[id].Add(new EnergyOutage(start, start + Duration.FromMinutes(minutes), type, mw));
        return this;
    }

    /// <summary>Gives the hour the prices and schedules that its offers lead to.</summary>
    public SmallMarket Clear(decimal demand = 600, int hour = Now, bool predispatch = true, decimal? realTimeDemand = null)
    {
        var model = new HourModel(Market, hour, Rules.Clearing.OfferCap);
        var ahead = model.Clear(Timeframe.Pd, [demand]);
        var actual = model.Clear(Timeframe.Rt, [(realTimeDemand ?? demand) - model.NetImports(ahead)]);
        foreach (var record in Market.Resources)
        {
            Schedule(record.Id, predispatch ? ahead.Mw[record.Index] : 0, hour, Timeframe.Pd)
                .Schedule(record.Id, (record.Resource.IsTrade ? ahead : actual).Mw[record.Index], hour);
        }

        return (predispatch ? Price(ahead.Price, demand, hour, Timeframe.Pd) : this).Price(
            actual.Price,
            realTimeDemand ?? demand,
            hour
        );
    }

    public List<Finding> Findings() => [.. new Screening(Market, Rulebook, new HourRange(Now, Now + 1)).Findings()];

    public Finding Finding(string owner = "P1", SupplyClass supply = SupplyClass.NonEnergyLimited) =>
        Findings().Single(finding => finding.Owner.Participant == owner && finding.Class == supply);
}

internal static class FindingChecks
{
    /// <summary>The first row of that name.</summary>
    public static Comparison Test(this Finding finding, string name, string subject = null) =>
        finding.Tests.First(test => test.Test == name && (subject is null || test.Subject.Id == subject));

    public static (Verdict?, decimal? Impact, decimal? Gain) Outcome(this Finding finding) =>
        (finding.Verdict, finding.PriceImpact, finding.Gain);

    public static void LacksData(this Finding finding, Note what)
    {
        Assert.Equal(Verdict.InsufficientData, finding.Verdict);
        Assert.Contains(what, finding.Notes);
    }

    public static RollingSample Sample(params (int Count, decimal Value)[] repeats) =>
        new RollingSample(1, _ => repeats.SelectMany(each => Enumerable.Repeat(each.Value, each.Count))).Before(1);
}
