using Settlement.Studies.Screens.Energy;

namespace Settlement.Studies.Screens.Generation;

/// <summary>One unit's look-back statistics. They change once a day, so the day's are kept for its other hours.</summary>
internal sealed class UnitHistory
{
    private readonly EnergyMarket market;
    private readonly ReferenceRule rule;
    private readonly bool[] isPeak;
    private readonly Dictionary<(int Lamination, bool IsPeak), RollingSample> accepted = [];
    private readonly RollingSample fuelPrices;
    private readonly RollingSample mostOffered;
    private readonly Dictionary<(bool IsPeak, bool RanOvernight), ReferenceLevels?> levels = [];
    private int levelsDay;

    /// <param name="isPeak">Whether each hour of the timeline is a peak hour.</param>
    public UnitHistory(EnergyMarket market, ResourceRecord unit, ScreenRules rules, bool[] isPeak)
    {
        (this.market, Unit, rule, this.isPeak) = (market, unit, rules.Reference, isPeak);
        Laminations = rule.Laminations(unit.Resource);
        fuelPrices = new RollingSample(rule.WindowDays, day => FuelPrice(day) is { } price ? [price] : []);
        mostOffered = new RollingSample(rules.Physical.WindowDays, day =>
            [market.Timeline.HoursOf(day).Hours.Max(hour => unit.Offers[hour].Mw)]
        );
    }

    public ResourceRecord Unit { get; }

    public List<Lamination> Laminations { get; }

    /// <summary>The most that it offered in any hour of the window, up to its capacity.</summary>
    public decimal MostOffered(int day) =>
        mostOffered.Before(day).Count == 0 ? 0 : Math.Min(mostOffered.Percentile(1), Unit.Resource.MaxMw);

    public decimal FuelFactor(int day) =>
        rule.FuelFactor(FuelPrice(day), fuelPrices.Before(day).Count == 0 ? null : fuelPrices.Mean);

    /// <summary>Gives null if the unit's costs are unknown.</summary>
    public ReferenceLevels? ReferenceLevelsAt(int hour)
    {
        var (day, key) = (market.Timeline.DayOf(hour), (IsPeak: isPeak[hour], Unit.RanOvernight(hour)));
        if (day != levelsDay)
        {
            levels.Clear();
            levelsDay = day;
        }

        if (!levels.TryGetValue(key, out var found))
        {
            var fuelFactor = FuelFactor(day);
            levels[key] = found = CostCurve.Of(market, Unit, hour) is { } costs
                ? new ReferenceLevels(costs, Laminations, i =>
                    rule.Of(Accepted(i, key.IsPeak).Before(day), fuelFactor, costs.Marginal(Laminations[i].To))
                )
                : null;
        }

        return found;
    }

    private decimal? FuelPrice(int day) => market.FuelPrice(Unit.Resource.Fuel, market.Timeline.Date(day));

    private RollingSample Accepted(int lamination, bool peak) =>
        accepted.GetValueOrDefault((lamination, peak))
        ?? (
            accepted[(lamination, peak)] = new RollingSample(rule.WindowDays, day =>
                AcceptedOffers(Laminations[lamination], peak, day)
            )
        );

    private IEnumerable<decimal> AcceptedOffers(Lamination lamination, bool peak, int day)
    {
        var (first, end) = market.Timeline.HoursOf(day);
        for (var hour = first; hour < end; hour++)
        {
            if (
                isPeak[hour] == peak
                && Unit.Scheduled(Timeframe.Rt, hour) >= lamination.To
                && Unit.Offers[hour].Mw > lamination.From
            )
            {
                yield return Unit.Offers[hour].PriceAt(lamination.To);
            }
        }
    }
}
