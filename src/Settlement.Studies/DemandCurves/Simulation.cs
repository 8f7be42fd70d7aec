using static Settlement.Studies.DemandCurves.Parameters;

namespace Settlement.Studies.DemandCurves;

/// <summary>
/// The market of §A.1 and §A.2 under one curve. It keeps nothing from one path to the next, so threads may share it.
/// </summary>
internal sealed class Simulation
{
    private readonly Auction auction;
    private readonly double growth;
    private readonly double growthSd;
    private readonly double weatherSd;
    private readonly double targetCover;
    private readonly double reservePoints;
    private readonly bool isSameYear;
    private readonly int lead;

    // Element n is the growth that is expected over n years, up to the lead.
    private readonly double[] grown;

    public Simulation(Assumptions given, DemandCurve curve)
    {
        (Given, Curve, Turbine, Investors) = (given, curve, new Turbine(given), new Investors(given));
        auction = new Auction(curve, given[ExistingBid], given[NewBid]);
        (growth, growthSd, weatherSd) = (given[Growth], given[GrowthSd], given[WeatherSd]);
        targetCover = 1 + given[ReserveMargin];
        reservePoints = 100 * (1 - given[OutageRate]) * targetCover;
        (isSameYear, lead) = (given[SameYearAuction] != 0, given.Count(Lead));
        grown = [.. Enumerable.Range(0, lead + 1).Select(years => Math.Pow(1 + growth, years))];
    }

    public Assumptions Given { get; }

    public DemandCurve Curve { get; }

    public Turbine Turbine { get; }

    public Investors Investors { get; }

    public SimulatedYear[] Path(ReadOnlySpan<Draw> draws)
    {
        var years = new SimulatedYear[draws.Length];
        Simulate(draws, years);
        return years;
    }

    /// <summary>Fills in a year for each draw. The path starts on target and breaking even, with no profit before it.</summary>
    public void Simulate(ReadOnlySpan<Draw> draws, Span<SimulatedYear> years)
    {
        var before = Investors.Weights.Length;
        Span<double> capacity = stackalloc double[draws.Length + lead];
        Span<PricePoint> bought = stackalloc PricePoint[capacity.Length];

        // A year's utility is an expectation, revised each year until the year comes.
        Span<double> utilities = stackalloc double[before + capacity.Length];
        for (var year = 0; year < lead; year++)
        {
            (capacity[year], bought[year]) = (targetCover * grown[year + 1], new PricePoint(1, Turbine.BreakEvenPrice));
        }

        double load = 1;
        for (var now = 0; now < draws.Length; now++)
        {
            load *= 1 + growth + (growthSd * draws[now].Growth);
            var actual = capacity[now] / (targetCover * load * (1 + (weatherSd * draws[now].Weather)));
            var (scarcity, payment) = (Turbine.ScarcityRevenue(actual), Turbine.CapacityPayment(bought[now].Price));
            var profit = Turbine.Profit(bought[now].Price, scarcity);

            var delivery = now + lead;
            utilities[before + now] = Investors.Utility(profit);
            Expect(load, capacity[now..delivery], bought[now..delivery], utilities[(before + now)..]);
            var outlook = Investors.Weigh(utilities[..(before + delivery + 1)]);

            var target = targetCover * load * grown[lead];
            var existing = capacity[delivery - 1] / target;
            bought[delivery] = auction.Clear(existing, existing * Investors.Entry(outlook));
            capacity[delivery] = bought[delivery].Ratio * target;

            var (reserve, consumer) = (reservePoints * (bought[now].Ratio - 1), (scarcity + payment) * targetCover * actual);
            years[now] = new SimulatedYear(
                bought[now],
                actual,
                reserve,
                scarcity,
                payment,
                profit,
                consumer,
                outlook,
                bought[delivery]
            );
        }
    }

    /// <summary>
    /// Fills in the expected utility of each year from next year to delivery. Each span starts at this year. Ratios are taken
    /// against today's forecast, not the one under which each year was auctioned, and the delivery year is assumed to repeat the
    /// ratio of the year before it.
    /// </summary>
    private void Expect(double load, ReadOnlySpan<double> capacity, ReadOnlySpan<PricePoint> bought, Span<double> utilities)
    {
        double ratio = 0,
            scarcity = 0;
        for (var ahead = 1; ahead <= lead; ahead++)
        {
            if (ahead < lead || lead == 1)
            {
                var known = Math.Min(ahead, lead - 1);
                ratio = capacity[known] / (targetCover * load * grown[known]);
                scarcity = Turbine.ScarcityRevenue(ratio);
            }

            if (isSameYear)
            {
                utilities[ahead] = UtilityOfUnknownPrice(ahead, ratio, scarcity);
            }
            else
            {
                utilities[ahead] = Utility(ahead < lead ? bought[ahead].Price : auction.EntryPrice(ratio), scarcity);
            }
        }
    }

    /// <summary>
    /// §5.4: two prices are equally likely, those at a load one standard deviation either side of the forecast.
    /// </summary>
    private double UtilityOfUnknownPrice(int ahead, double ratio, double scarcity)
    {
        var doubt = growthSd * Math.Sqrt(ahead);
        return (Utility(Price(ratio / (1 + doubt)), scarcity) + Utility(Price(ratio / (1 - doubt)), scarcity)) / 2;

        double Price(double at) => ahead < lead ? auction.ExistingPrice(at) : auction.EntryPrice(at);
    }

    private double Utility(double price, double scarcity) => Investors.Utility(Turbine.Profit(price, scarcity));
}
