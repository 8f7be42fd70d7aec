using Settlement.Wem.Own;

namespace Settlement.Wem.Market;

/// <summary>
/// The market's facts as known at one time. Every code in it is spelt as <c>participants</c> or <c>facilities</c> spells it,
/// and both lists are in ordinal order of code, so that no result depends on the order of the input.
/// </summary>
internal sealed record CapacityMarket(
    IReadOnlyList<Participant> Participants,
    IReadOnlyList<Facility> Facilities,
    IReadOnlyList<Cycle> Cycles,
    IReadOnlyList<Shortfall> Shortfalls,
    IReadOnlyList<Ircr> Ircrs,
    IReadOnlyList<Allocation> Allocations,
    IReadOnlyList<Cost> Costs,
    BusinessCalendar Calendar
)
{
    /// <summary>Null unless these are one participant's own facts.</summary>
    public OwnView? Own { get; init; }

    public Cycle? CycleOf(CapacityYear year) => Cycles.FirstOrDefault(cycle => cycle.Year == year);

    /// <summary>The MW of credits that are held, on average, over some days.</summary>
    public decimal CreditsIn(DayRange days) => Facilities.Sum(facility => facility.Holdings.Sum(row => row.AverageIn(days)));
}
