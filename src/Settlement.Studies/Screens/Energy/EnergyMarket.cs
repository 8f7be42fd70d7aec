using NodaTime;

namespace Settlement.Studies.Screens.Energy;

/// <summary>One timeframe's prices in one hour. There is one for each interval, or one for the whole hour.</summary>
/// <param name="Demands">Domestic demand in each interval, without dispatchable load; null where only prices are known.</param>
internal sealed record HourPrices(IReadOnlyList<decimal> Intervals, IReadOnlyList<decimal>? Demands)
{
    public const int IntervalCount = 12;

    public decimal Price { get; } = Intervals.Average();
}

/// <summary>
/// A row of a supplied table of import factors. It covers whole MW from <paramref name="FromMw"/> to <paramref name="ToMw"/>,
/// both included.
/// </summary>
internal sealed record ImportFactor(string Intertie, decimal FromMw, decimal ToMw, decimal Index, decimal ThresholdFactor);

/// <summary>An innocent cause that the monitor has accepted.</summary>
/// <param name="Subject">A resource or a plant.</param>
internal sealed record StatedReason(string Participant, string Subject, Instant Start, Instant End, string Reason);

/// <summary>What one resource can do to relieve a transmission limit in one hour.</summary>
internal sealed record Relief(
    string Constraint,
    decimal RequiredMw,
    ResourceRecord Resource,
    decimal EffectiveMw,
    bool IsOutOfMerit,
    bool IsExempt
);

/// <summary>
/// All that is known of an energy market. Codes are compared exactly, so whoever fills it gives each one spelling.
/// </summary>
internal sealed class EnergyMarket(Timeline timeline, IEnumerable<Resource> resources)
{
    private readonly HourPrices?[][] prices = [new HourPrices?[timeline.HourCount], new HourPrices?[timeline.HourCount]];

    public Timeline Timeline => timeline;

    public IReadOnlyList<ResourceRecord> Resources { get; } =
    [
        .. resources
            .OrderBy(resource => resource.Id, StringComparer.Ordinal)
            .Select((resource, index) => new ResourceRecord(resource, index, timeline)),
    ];

    public Dictionary<string, SortedList<LocalDate, decimal>> FuelPrices { get; } = [];

    /// <summary>Neighbouring markets' prices, by hour.</summary>
    public Dictionary<int, List<(string Market, decimal Price)>> ExternalPrices { get; } = [];

    public List<ImportFactor> ImportFactors { get; } = [];

    public Dictionary<(string Plant, int Hour), (decimal Min, decimal Max)> FlowLimits { get; } = [];

    public List<StatedReason> Explanations { get; } = [];

    /// <summary>What each resource can do to relieve a limit, by hour.</summary>
    public Dictionary<int, List<Relief>> Reliefs { get; } = [];

    public HourPrices? this[Timeframe timeframe, int hour]
    {
        get => prices[(int)timeframe][hour];
        set => prices[(int)timeframe][hour] = value;
    }

    /// <summary>
    /// One resource that offers nothing may be withholding, but an hour with no offers at all is a gap in the data.
    /// </summary>
    public bool HasOffers(int hour) => Resources.Any(resource => !resource.Offers[hour].Steps.IsEmpty);

    public bool HasSchedules(Timeframe timeframe, int hour) => Resources.Any(resource => resource.Scheduled(timeframe, hour) > 0);

    public decimal Scheduled(ResourceKind kind, Timeframe timeframe, int hour) =>
        Resources.Where(record => record.Resource.Kind == kind).Sum(record => record.Scheduled(timeframe, hour));

    /// <summary>Imports less exports, as they were scheduled in real time.</summary>
    public decimal NetImports(int hour) =>
        Scheduled(ResourceKind.Import, Timeframe.Rt, hour) - Scheduled(ResourceKind.Export, Timeframe.Rt, hour);

    /// <summary>The day's price, or else the last one before it.</summary>
    public decimal? FuelPrice(string? fuel, LocalDate date)
    {
        if (fuel is null || !FuelPrices.TryGetValue(fuel, out var known))
        {
            return null;
        }

        var (low, high) = (0, known.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = known.GetKeyAtIndex(middle) <= date ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? null : known.GetValueAtIndex(low - 1);
    }
}
