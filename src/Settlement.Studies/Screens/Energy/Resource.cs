using NodaTime;

namespace Settlement.Studies.Screens.Energy;

internal enum ResourceKind
{
    Thermal,
    Nuclear,
    Hydro,
    Import,
    Export,
    Load,

    /// <summary>Generation that is cleared and counts in profit, but is never screened.</summary>
    Other,
}

internal sealed record Resource(string Id, string Participant, ResourceKind Kind, decimal MinMw, decimal MaxMw)
{
    public string? Plant { get; init; }

    public string? Intertie { get; init; }

    public string? Fuel { get; init; }

    /// <summary>The share of its output that earns <see cref="FixedPrice"/> and not the market price.</summary>
    public decimal FixedShare { get; init; }

    public decimal? FixedPrice { get; init; }

    public string? ExemptReason { get; init; }

    public bool IsBid => Kind is ResourceKind.Export or ResourceKind.Load;

    public bool IsTrade => Kind is ResourceKind.Import or ResourceKind.Export;

    public bool IsGenerator => !IsBid && !IsTrade;
}

/// <summary>A unit's heat-rate curve, <c>A + B·s + C·s²</c> at output <c>s</c>, and its other costs, from one date on.</summary>
internal sealed record CostFacts(
    LocalDate From,
    decimal A,
    decimal B,
    decimal C,
    decimal Efficiency,
    decimal OperatingCost,
    decimal StartupCost,
    decimal MinRunHours
);

internal enum OutageType
{
    Planned,

    /// <summary>The overrun of a planned outage, which counts as forced.</summary>
    PlannedExtension,
    Forced,
    Derate,

    /// <summary>Serving a neighbouring grid directly.</summary>
    Segregated,
}

internal sealed record EnergyOutage(Instant Start, Instant End, OutageType Type, decimal Mw);
