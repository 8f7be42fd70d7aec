namespace Settlement.Wem.Market;

internal enum FacilityType
{
    Scheduled,
    NonScheduled,
    Dsp,
}

internal enum FacilityStatus
{
    Operating,
    NotCommissioned,
    Commissioning,
    NotInCommercialOperation,
    BelowRequiredLevel,
}

internal enum Certification
{
    Capability,
    RelevantLevel,
}

internal enum OutageKind
{
    Forced,
    Planned,
    Consequential,
}

/// <summary>What a facility is, and who owns it, over a range of days: a row of <c>facilities</c>.</summary>
/// <param name="Programme">This is present exactly when the facility is a Demand Side Programme.</param>
internal sealed record Registration(
    string Facility,
    string Participant,
    FacilityType Type,
    DayRange Days,
    FacilityStatus Status,
    Megawatts SentOutCapacity,
    Certification CertifiedBy,
    Megawatts RequiredLevel,
    Megawatts ReportedLevel,
    ProgrammeTerms? Programme,
    Origin Origin
)
{
    /// <summary>The dataset that holds the row, as a finding names it.</summary>
    public string Dataset { get; init; } = "facilities";

    /// <summary>
    /// What its other quantities are judged against: a generator's sent-out capacity, or a DSP's Relevant Demand.
    /// </summary>
    public Megawatts Size => Programme?.RelevantDemand ?? SentOutCapacity;

    public string SizeInWords => $"{Size} of {(Programme is null ? "sent-out capacity" : "Relevant Demand")}";
}

/// <summary>The terms on which a Demand Side Programme (DSP) was certified.</summary>
internal sealed record ProgrammeTerms(
    Megawatts RelevantDemand,
    Megawatts MinimumLoad,
    decimal HoursPerDay,
    decimal HoursPerYear,
    ClockWindow Available
)
{
    /// <summary>Where the day's own Relevant Demand was written, or null if it is the registration's.</summary>
    public Origin? DemandOrigin { get; init; }
}

/// <summary>A Special Price Arrangement and its annual price for a MW.</summary>
internal sealed record Arrangement(string Name, decimal AnnualPrice);

/// <summary>Capacity Credits that a facility holds over a range of days, at the standard price or under an arrangement.</summary>
internal sealed record CreditHolding(string Facility, DayRange Days, Megawatts Credits, Arrangement? Arrangement, Origin Origin)
{
    /// <summary>The MW that the holding counts for in a month, in proportion to the days that it covers.</summary>
    public decimal AverageIn(DayRange month) => Days.Overlaps(month) ? Credits.Value * Days.Within(month).Count / month.Count : 0;
}

/// <summary>A quantity of power over a range of intervals.</summary>
internal abstract record TimedQuantity(IntervalRange Intervals, Megawatts Quantity, Origin Origin)
{
    /// <summary>The sum of the rows, which may overlap, within <paramref name="range"/>.</summary>
    public static StepSeries Sum(IEnumerable<TimedQuantity> rows, IntervalRange range)
    {
        var parts = new List<Step>();
        foreach (var row in rows)
        {
            if (row.Intervals.Within(range) is { Count: > 0 } shared)
            {
                parts.Add(new Step(shared, row.Quantity));
            }
        }

        return StepSeries.Sum(parts);
    }

    /// <summary>The same sum, with a value for each interval of <paramref name="range"/>.</summary>
    public static Megawatts[] LayOut(IEnumerable<TimedQuantity> rows, IntervalRange range) =>
        StepSeries.LayOut([Sum(rows, range)], range);
}

/// <summary>An outage as logged, before uncredited capacity is allowed for.</summary>
internal sealed record Outage(
    string Id,
    string Facility,
    OutageKind Kind,
    IntervalRange Intervals,
    Megawatts Quantity,
    Origin Origin
) : TimedQuantity(Intervals, Quantity, Origin);

/// <summary>The reduction that a DSP was asked for.</summary>
internal sealed record DispatchInstruction(string Facility, IntervalRange Intervals, Megawatts Quantity, Origin Origin)
    : TimedQuantity(Intervals, Quantity, Origin);

/// <summary>A Reserve Capacity Obligation Quantity (RCOQ) that replaces a DSP's default.</summary>
internal sealed record Obligation(string Facility, IntervalRange Intervals, Megawatts Quantity, Origin Origin)
    : TimedQuantity(Intervals, Quantity, Origin);

internal sealed record PassedTest(string Facility, TradingInterval Interval, Origin Origin);
