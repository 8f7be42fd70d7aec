using NodaTime;
using Settlement.Studies.Screens.Energy;

namespace Settlement.Studies.Screens.Demo;

/// <summary>
/// A seeded, made-up market. Its prices and schedules come from clearing its own offers, so the screens' model fits it better
/// than any real market.
/// </summary>
internal sealed class DemoMarket
{
    public const int FewestResources = 30;

    /// <summary>This leaves room for the cases, and for the history that hydro and imports need before them.</summary>
    public const int FewestDays = 50;

    private const int PeakHour = 17;
    private const decimal DearOffer = 180;
    private const decimal DearestOrdinaryOffer = 150;
    private const int Blocks = 4;

    private static readonly LocalDate FirstDate = new(2023, 1, 1);
    private static readonly HourRange Afternoon = new(12, 20);
    private static readonly HourRange Night = new(0, 8);

    private readonly Random random;
    private readonly decimal offerCap;
    private readonly decimal capacity;

    /// <param name="daysDone">This is told how many days have been made.</param>
    public DemoMarket(int resources, int days, int seed, decimal offerCap, Action<int>? daysDone = null)
    {
        (random, this.offerCap) = (new Random(seed), offerCap);
        var fleet = DemoFleet.Of(resources, FirstDate, random);
        Market = new EnergyMarket(Timeline.Of(FirstDate, days, Offset.FromHours(-5)), fleet.Select(member => member.Resource));
        fleet.ForEach(member => Record(member.Resource.Id).Costs.AddRange(member.Costs is null ? [] : [member.Costs]));
        capacity = fleet
            .Where(member => member.Resource.IsGenerator && member.Resource.Fuel != DemoFleet.Oil)
            .Sum(member => member.Resource.MaxMw);
        for (var day = 0; day < days; day++)
        {
            MakeDay(day, day < FirstCaseDay ? null : DemoCase.All[day - FirstCaseDay]);
            daysDone?.Invoke(day + 1);
        }
    }

    public EnergyMarket Market { get; }

    public int FirstCaseDay => Market.Timeline.DayCount - DemoCase.All.Count;

    /// <summary>Each case, with its participant and the hour at which its event starts.</summary>
    public IEnumerable<(DemoCase Case, string Participant, int Hour)> Cases =>
        DemoCase.All.Select(
            (story, i) =>
                (
                    story,
                    Record(story.Resource).Resource.Participant,
                    Market.Timeline.HoursOf(FirstCaseDay + i).First + (story.LastsAllDay ? 0 : PeakHour)
                )
        );

    private ResourceRecord Record(string id) => Market.Resources.First(record => record.Id == id);

    private decimal Around(decimal middle, decimal spread) =>
        Math.Round(middle + (spread * (decimal)((2 * random.NextDouble()) - 1)), 2);

    private void MakeDay(int day, DemoCase? story)
    {
        var (date, hours) = (Market.Timeline.Date(day), Market.Timeline.HoursOf(day));
        foreach (var fuel in new[] { DemoFleet.Gas, DemoFleet.Oil, DemoFleet.SpotGas, DemoFleet.Uranium })
        {
            var price = Around(DemoFleet.FuelPrice * (1 + (0.05m * (decimal)Math.Sin(day / 20.0))), 0.05m);
            Market.FuelPrices.TryAdd(fuel, []);
            Market.FuelPrices[fuel][date] = fuel == DemoFleet.SpotGas && story?.Act == DemoAct.FuelSpike ? price * 3 : price;
        }

        AddEvents(hours, story);
        var level = Around(date.DayOfWeek < IsoDayOfWeek.Saturday ? 0.67m : 0.62m, 0.05m);
        var costs = Market.Resources.Select(record => CostCurve.Of(Market, record, hours.First)).ToList();
        foreach (var (clock, hour) in hours.Hours.Index())
        {
            var isTight = story is not null && (story.LastsAllDay ? Afternoon.Contains(clock) : clock == PeakHour);
            var best = isTight && story?.Act == DemoAct.NeighboursSpike ? 220 : Around(45, 6);
            Market.ExternalPrices[hour] = [("EAST", best), ("WEST", Around(30, 6))];
            foreach (var record in Market.Resources)
            {
                var act = record.Id == story?.Resource && (isTight || story.LastsAllDay) ? story.Act : DemoAct.Nothing;
                record.Offers.Set(hour, Offer(record, act, clock, costs[record.Index], best));
            }

            // Demand is highest in the afternoon, but stays clear of the peakers unless a case needs them.
            var usual = capacity * (level + (0.16m * (decimal)Math.Cos((clock - 15.5) * Math.PI / 12)));
            Clear(
                hour,
                isTight && story is not null
                    ? OrdinarySupply(hour, Record(story.Resource)) - story.SpareMw
                    : Math.Min(Around(usual, capacity / 100), OrdinarySupply(hour) - 400)
            );
        }
    }

    private void AddEvents(HourRange hours, DemoCase? story)
    {
        var (start, end) = (Market.Timeline.Start(hours.First).ToInstant(), Market.Timeline.Start(hours.End).ToInstant());
        if (story is null)
        {
            // Ordinary units break down now and then, at no great cost to the market.
            foreach (
                var record in Market.Resources.Where(record => DemoFleet.IsOrdinaryUnit(record.Resource) && random.Next(200) == 0)
            )
            {
                record.Add(
                    new EnergyOutage(
                        start + Duration.FromMinutes(random.Next(12 * 60)),
                        end,
                        OutageType.Forced,
                        record.Resource.MaxMw
                    )
                );
            }

            return;
        }

        var actor = Record(story.Resource);
        if (story.Act is DemoAct.PlannedOutage or DemoAct.ForcedOutage)
        {
            var type = story.Act == DemoAct.PlannedOutage ? OutageType.Planned : OutageType.Forced;
            actor.Add(
                new EnergyOutage(
                    start + Duration.FromHours(PeakHour),
                    start + Duration.FromHours(PeakHour + 1),
                    type,
                    actor.Resource.MaxMw
                )
            );
        }
        else if (story.Act == DemoAct.RunsAtNightExplained)
        {
            Market.Explanations.Add(
                new StatedReason(
                    actor.Resource.Participant,
                    actor.Id,
                    start,
                    end,
                    "The river authority ordered a release overnight"
                )
            );
        }
    }

    private OfferStep[] Offer(ResourceRecord record, DemoAct act, int clock, CostCurve? costs, decimal bestExternalPrice)
    {
        var mw = record.Resource.MaxMw;
        return (act, record.Resource.Kind) switch
        {
            (DemoAct.OffersNothing or DemoAct.PlannedOutage or DemoAct.ForcedOutage, _) => [],
            (DemoAct.OffersDear, _) => [OfferStep.Of(mw, DearOffer)],
            (DemoAct.Nothing, ResourceKind.Hydro) => Afternoon.Contains(clock) ? [OfferStep.Of(mw, 1)] : [],
            (_, ResourceKind.Hydro) => Night.Contains(clock) ? [OfferStep.Of(mw, 1)] : [],
            (_, ResourceKind.Import) => [OfferStep.Of(mw, Around(bestExternalPrice * 0.8m, 3))],
            (_, ResourceKind.Export) => [OfferStep.Of(mw, Around(32, 4))],
            (_, ResourceKind.Load) => [OfferStep.Of(mw, 500)],
            _ => AtCost(
                mw,
                costs ?? throw new InvalidOperationException("Every thermal and nuclear unit has costs."),
                Around(0, 1.5m)
            ),
        };

        static OfferStep[] AtCost(decimal mw, CostCurve costs, decimal noise) =>
            [
                .. Enumerable
                    .Range(1, Blocks)
                    .Select(block => mw * block / Blocks)
                    .Select(to => OfferStep.Of(to, Math.Round(costs.Marginal(to) + noise, 2))),
            ];
    }

    /// <summary>The demand that could be met without a peaker, if <paramref name="actor"/> offered as usual.</summary>
    private decimal OrdinarySupply(int hour, ResourceRecord? actor = null) =>
        Market.Resources.Sum(record =>
            record switch
            {
                { Resource.Fuel: DemoFleet.Oil } or { Resource.Kind: ResourceKind.Export } => 0,
                { Resource.Kind: ResourceKind.Load } => -record.Resource.MaxMw,
                _ when record == actor => record.Resource.MaxMw,
                _ => record.Offers[hour].Mw > 0 && record.Offers[hour].PriceAt(0) > DearestOrdinaryOffer
                    ? 0
                    : Math.Min(record.Offers[hour].Mw, record.Available(hour)),
            }
        );

    private void Clear(int hour, decimal demand)
    {
        var model = new HourModel(Market, hour, offerCap);
        var predispatch = model.Clear(Timeframe.Pd, [demand]);
        decimal[] demands = [.. Enumerable.Range(0, HourPrices.IntervalCount).Select(_ => Around(demand, 15))];
        foreach (var record in Market.Resources)
        {
            var mw = Megawatts.Of(Math.Round(predispatch.Mw[record.Index], 2));
            record.Schedule(Timeframe.Pd, hour, mw);
            record.Schedule(Timeframe.Rt, hour, record.Resource.IsTrade ? mw : Megawatts.Zero);
        }

        var netImports = Market.NetImports(hour);
        var realTime = model.Clear(Timeframe.Rt, demands.Select(mw => mw - netImports));
        foreach (var record in Market.Resources.Where(record => !record.Resource.IsTrade))
        {
            record.Schedule(Timeframe.Rt, hour, Megawatts.Of(Math.Round(realTime.Mw[record.Index], 2)));
        }

        Market[Timeframe.Pd, hour] = new HourPrices(predispatch.Prices, [demand]);
        Market[Timeframe.Rt, hour] = new HourPrices(realTime.Prices, [.. demands.Order()]);
    }
}
