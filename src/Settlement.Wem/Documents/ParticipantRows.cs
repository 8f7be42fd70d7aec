namespace Settlement.Wem.Documents;

internal sealed record MarketInterval(IntervalResult Result, Megawatts TotalWeights);

internal sealed record OwnedFacility(FacilityAmount Amounts, bool IsProgramme, Money DeficitBeforeCap);

/// <summary>Clause 4.26.1: a facility's rate in an interval.</summary>
/// <param name="WindowForcedOut">
/// With <paramref name="WindowCapacity"/>, the sums behind a rolling floor, where it has one.
/// </param>
/// <param name="Floor">Null where the Refund Table applies.</param>
internal sealed record IntervalRate(
    string Facility,
    int T,
    FacilityDay Day,
    Megawatts? WindowForcedOut,
    Megawatts? WindowCapacity,
    decimal? Floor,
    decimal Factor,
    decimal Rate
);

/// <param name="ProvenOutput">Twice <c>Max2</c>, for a generator below its Required Level.</param>
internal sealed record DeficitInterval(
    IntervalRate Rate,
    Megawatts ForcedLogged,
    Megawatts? Obligation,
    Megawatts? ProvenOutput,
    Charge Charge
);

internal sealed record ShortfallInterval(
    string Facility,
    Megawatts Obligation,
    Megawatts Instructed,
    Megawatts RelevantDemand,
    Megawatts Consumption,
    decimal Hours,
    Charge Charge
);

/// <param name="Logged">Outages of every kind, as logged.</param>
internal sealed record RebateInterval(
    string Facility,
    int T,
    FacilityDay Day,
    Megawatts Logged,
    Megawatts Metered,
    bool IsEligible,
    Megawatts Weight,
    decimal PaidPerMegawatt
);

internal sealed record LoadRefund(IntervalRange Intervals, Megawatts Shortfall, decimal Refund);

/// <summary>Credits at one price. It does not say to whom they were allocated.</summary>
internal sealed record CreditsSold(string? Arrangement, decimal Held, decimal Allocated, decimal Bought, Money MonthlyPrice);

internal sealed record CostShares(
    Megawatts Ircr,
    Megawatts Received,
    Megawatts Uncovered,
    Megawatts TotalIrcr,
    Megawatts TotalUncovered,
    Money Targeted,
    Money Shared,
    Money LoadFollowing
);
