namespace Settlement.Wem.Weekly.Market;

internal enum FacilityClass
{
    Scheduled,
    SemiScheduled,
    NonScheduled,
    Dsp,
}

internal enum RegistrationStatus
{
    Operating,
    Unregistered,
    NotInCommercialOperation,
}

internal enum PriceBasis
{
    Floating,
    Transitional,
    Fixed,
}

internal enum Technology
{
    NonIntermittent,
    Storage,
    Intermittent,
    Dsp,
}

internal enum ExemptionReason
{
    CommissioningTest,
    StorageDirection,
}

/// <summary>What a facility is, and who owns it, over a range of days: a row of <c>registrations</c>.</summary>
/// <param name="Programme">This is present exactly when the facility is a Demand Side Programme.</param>
internal sealed record RegistrationRow(
    string Facility,
    string Participant,
    FacilityClass Class,
    DayRange Days,
    RegistrationStatus Status,
    PriceBasis Basis,
    decimal? FixedPrice,
    decimal LossFactor,
    Megawatts? RequiredLevel,
    Megawatts ReportedLevel,
    ProgrammeTerms? Programme,
    Origin Origin
)
{
    public bool IsDispatchable => Class is FacilityClass.Scheduled or FacilityClass.SemiScheduled;

    public bool IsRegistered => Status != RegistrationStatus.Unregistered;

    public bool IsOperating => Status == RegistrationStatus.Operating;

    /// <summary>
    /// Whether the facility has an obligation. One that has is metered, may be spare and may earn rebates (interpretation W6).
    /// </summary>
    public bool IsObliged => IsRegistered && Class != FacilityClass.NonScheduled;
}

/// <summary>What a component is, and the credits that it holds, over a range of days: a row of <c>components</c>.</summary>
/// <param name="MinimumCharge">In MWh.</param>
internal sealed record ComponentRow(
    string Component,
    string Facility,
    Technology Technology,
    DayRange Days,
    Megawatts Credits,
    Megawatts MaxCapacity,
    Megawatts? CapacityAt41,
    Megawatts? CapacityAt45,
    decimal MinimumCharge,
    Origin Origin
)
{
    public bool IsStorage => Technology == Technology.Storage;

    /// <summary>
    /// Whether its obligation can be above its maximum capacity. Clause 3.21.7 then gives it a <c>CAFO</c> with no outage.
    /// </summary>
    public bool MayExceedCapacity =>
        Technology is Technology.NonIntermittent or Technology.Storage && (Credits > MaxCapacity || CapacityAt45 > CapacityAt41);
}

/// <summary>A row that covers some Dispatch Intervals.</summary>
internal abstract record DispatchRow(IntervalRange Intervals, Origin Origin);

/// <param name="Submitted">A minute of market time.</param>
internal sealed record ComponentOutage(
    string Id,
    OutageKind Kind,
    IntervalRange Intervals,
    Megawatts Remaining,
    TradingInterval Submitted,
    Origin Origin
) : DispatchRow(Intervals, Origin);

internal sealed record Exemption(ExemptionReason Reason, IntervalRange Intervals, Origin Origin) : DispatchRow(Intervals, Origin);

/// <summary>What a facility offered in the real-time market, and how much of that was not in service.</summary>
internal sealed record RealTimeOffer(IntervalRange Intervals, Megawatts? Offered, Megawatts NotInService, Origin Origin)
    : DispatchRow(Intervals, Origin);

/// <param name="Charge">In MWh.</param>
internal sealed record ChargeLevel(IntervalRange Intervals, decimal Charge, Origin Origin) : DispatchRow(Intervals, Origin);

internal sealed record Temperature(TradingDay Day, decimal Maximum, Origin Origin);

/// <summary>A day's count of exempt planned outage, given as input (interpretation W3).</summary>
internal sealed record OutageCount(decimal Count, Origin Origin);

/// <summary>When storage is obliged on each day from <paramref name="From"/> until the next row.</summary>
internal sealed record StorageWindow(TradingDay From, ClockTime Opens, Origin Origin)
{
    /// <summary>The place of its first Trading Interval in the Trading Day, from 0.</summary>
    public int FirstIndex => WemTime.Grid.At(From, Opens.MinuteOfDay).IndexInDay;
}

/// <summary>A participant's position in the Short Term Energy Market (STEM) in one Trading Interval, in MWh.</summary>
internal sealed record StemPosition(decimal NetContract, decimal UnclearedOffers, decimal ClearedBids);

/// <summary>Credits of a facility that are traded bilaterally on each of some days.</summary>
internal sealed record CreditAllocation(string Facility, string Buyer, DayRange Days, Megawatts Credits, Origin Origin);

internal sealed record DailyCost(TradingDay Day, CostItem Item, string? Participant, Money Amount, Origin Origin);
