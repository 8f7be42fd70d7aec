namespace Settlement.Studies.Screens.Energy;

/// <summary>The units that share one store of water. A hydro unit that names no plant is a plant of its own.</summary>
internal sealed record Plant(string Id, IReadOnlyList<ResourceRecord> Units)
{
    public decimal Scheduled(Timeframe timeframe, int hour) => Units.Sum(unit => unit.Scheduled(timeframe, hour));

    /// <summary>The most that it could have made: its available capacity, or its schedule if that is higher.</summary>
    public decimal Limit(Timeframe timeframe, int hour) =>
        Math.Max(Units.Sum(unit => unit.Available(hour)), Scheduled(timeframe, hour));
}

/// <summary>One participant's supply.</summary>
internal sealed class Portfolio(string participant, IReadOnlyList<ResourceRecord> supply)
{
    public string Participant => participant;

    public IReadOnlyList<ResourceRecord> Supply => supply;

    /// <summary>Generation that is not energy-limited.</summary>
    public IReadOnlyList<ResourceRecord> Units { get; } =
    [.. supply.Where(record => record.Resource.Kind is ResourceKind.Thermal or ResourceKind.Nuclear)];

    public IReadOnlyList<ResourceRecord> Imports { get; } =
    [.. supply.Where(record => record.Resource.Kind == ResourceKind.Import)];

    public IReadOnlyList<ResourceRecord> Hydro { get; } = [.. supply.Where(record => record.Resource.Kind == ResourceKind.Hydro)];

    public static List<Portfolio> Of(EnergyMarket market) =>
        [
            .. market
                .Resources.Where(record => !record.Resource.IsBid)
                .GroupBy(record => record.Resource.Participant)
                .OrderBy(owned => owned.Key, StringComparer.Ordinal)
                .Select(owned => new Portfolio(owned.Key, [.. owned])),
        ];
}
