using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Water;

/// <summary>Takes a participant's energy-limited plants through each stage of section 3.3, a day at a time.</summary>
internal sealed class WaterScreen(EnergyMarket market, ScreenRules rules)
{
    // These places are few enough that the rolling sum of ratios stays exact.
    private const int RatioPlaces = 12;

    private readonly Dictionary<(string Plant, Timeframe Timeframe), RollingSample> histories = [];

    public Finding Screen(Portfolio owner, int day)
    {
        var finding = new Finding(owner, SupplyClass.EnergyLimited, market.Timeline.HoursOf(day));
        var tested = rules.Exemptions.Tested(finding, owner.Hydro);
        if (!finding.IsOpen || !MaterialityRule.Passes(finding, rules.Materiality.Day(market, day)))
        {
            return finding;
        }

        var flagged = tested
            .GroupBy(unit => unit.Resource.Plant ?? unit.Id)
            .Select(units => new Plant(units.Key, [.. units]))
            .Where(plant => Misallocates(finding, plant, day))
            .ToList();
        if (!finding.Passes(flagged.Count > 0, Verdict.NoConduct))
        {
            return finding;
        }

        var unexplained = ExemptionRule.Unexplained(finding, market, Conduct.WaterAllocation, flagged, plant => plant.Units);
        if (finding.IsOpen)
        {
            finding.Schedules.AddRange(unexplained.ConvertAll(plant => Revise(finding, plant, day)));
            Judge(finding);
        }

        return finding;
    }

    private bool Misallocates(Finding finding, Plant plant, int day)
    {
        var limbs = new List<Comparison>();
        foreach (var (timeframe, name) in new[] { (Timeframe.Rt, "real_time"), (Timeframe.Pd, "predispatch") })
        {
            var (gap, history) = (Gap(timeframe, day), History(plant, timeframe).Before(day));
            var efficiency = gap is null ? WaterRule.Efficiency(Day(plant, timeframe, day)) : null;
            limbs.AddRange(rules.Water.Limbs(plant.Id, name, efficiency, history));
            if (gap is null && efficiency is null)
            {
                finding.Notes.Add(Note.UntestedDay);
                break;
            }

            if (gap is not null || history.Count < rules.Water.LeastDays)
            {
                finding.Lacks(gap ?? Note.ShortHistory, plant.Units);
            }
        }

        return finding.All([.. limbs]);
    }

    /// <summary>Says what the day lacks for one timeframe's ratio, if anything.</summary>
    private Note? Gap(Timeframe timeframe, int day)
    {
        var hours = market.Timeline.HoursOf(day).Hours;
        if (hours.Any(hour => market[timeframe, hour] is null))
        {
            return timeframe == Timeframe.Pd ? Note.NoPredispatch : Note.NoPrice;
        }

        if (!hours.Any(hour => market.HasSchedules(timeframe, hour)))
        {
            return timeframe == Timeframe.Pd ? Note.NoPredispatch : Note.NoSchedules;
        }

        return null;
    }

    private List<PlantHour> Day(Plant plant, Timeframe timeframe, int day) =>
        [
            .. market
                .Timeline.HoursOf(day)
                .Hours.Select(hour => new PlantHour(
                    market[timeframe, hour]!.Price,
                    plant.Scheduled(timeframe, hour),
                    plant.Limit(timeframe, hour)
                )),
        ];

    private RollingSample History(Plant plant, Timeframe timeframe) =>
        histories.GetValueOrDefault((plant.Id, timeframe))
        ?? (
            histories[(plant.Id, timeframe)] = new RollingSample(rules.Water.WindowDays, day =>
                Gap(timeframe, day) is null && WaterRule.Efficiency(Day(plant, timeframe, day)) is { } ratio
                    ? [Math.Round(ratio, RatioPlaces)]
                    : []
            )
        );

    private WaterSchedule Revise(Finding finding, Plant plant, int day)
    {
        var actual = Day(plant, Timeframe.Rt, day);
        var limits = finding.Hours.Hours.Select(hour =>
            market.FlowLimits.TryGetValue((plant.Id, hour), out var known) ? known : default((decimal, decimal)?)
        );
        var revised = RevisedSchedule.Of(
            actual,
            [.. limits],
            History(plant, Timeframe.Rt).Mean,
            rules.WaterImpact.ShortfallPenalty
        );
        if (!revised.MeetsTarget)
        {
            finding.Notes.Add(Note.TargetUnreachable);
        }

        if (revised.LimitsWidened)
        {
            finding.Notes.Add(Note.LimitsWidened);
        }

        return new WaterSchedule(plant, actual.ConvertAll(hour => hour.Mw), revised.Mw);
    }

    private void Judge(Finding finding)
    {
        var hours = new List<(Simulation Simulation, Reclearing RealTime)>();
        foreach (var (i, hour) in finding.Hours.Hours.Index())
        {
            var simulation = new Simulation(
                market,
                hour,
                rules.Clearing.OfferCap,
                addedMw: finding.Schedules.Sum(schedule => schedule.Revised[i] - schedule.Actual[i])
            );
            if (!market.HasOffers(hour) || rules.Clearing.Reclear(finding, simulation, Timeframe.Rt) is not { } realTime)
            {
                finding.Stop(market.HasOffers(hour) ? Note.NoDemand : Note.NoOffers);
                return;
            }

            hours.Add((simulation, realTime));
        }

        var impact = rules.WaterImpact.Test(
            finding.Owner.Participant,
            hours.Select(hour => hour.RealTime.Impact),
            [.. finding.Hours.Hours.Select(MarketDemand)]
        );
        (finding.PriceImpact, finding.Simulation) = (impact.Value, hours.MaxBy(hour => hour.RealTime.Impact).Simulation);
        if (finding.Passes(finding.All(impact), Verdict.NoPriceImpact))
        {
            var gains = hours.ConvertAll(hour =>
                ProfitRule.Gain(finding, market, hour.Simulation.Hour, hour.RealTime, unit =>
                    RevisedMw(finding, unit, hour.Simulation.Hour) ?? hour.Simulation.CompetitiveMw(unit)
                )
            );
            rules.WaterProfit.Conclude(finding, gains.Contains(null) ? null : gains.Sum());
        }
    }

    private decimal MarketDemand(int hour) =>
        market[Timeframe.Rt, hour]!.Demands!.Average()
        + market.Scheduled(ResourceKind.Export, Timeframe.Rt, hour)
        + market.Scheduled(ResourceKind.Load, Timeframe.Rt, hour);

    /// <summary>
    /// A flagged plant's units share its revised schedule as they shared the day's energy. Any other unit gives null.
    /// </summary>
    private static decimal? RevisedMw(Finding finding, ResourceRecord unit, int hour) =>
        finding.Schedules.Find(schedule => schedule.Plant.Units.Contains(unit)) is { } plant
            ? plant.Revised[hour - finding.Hours.First]
                * finding.Hours.Hours.Sum(other => unit.Scheduled(Timeframe.Rt, other))
                / plant.Actual.Sum()
            : null;
}
