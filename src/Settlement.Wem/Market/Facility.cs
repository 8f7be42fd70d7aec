namespace Settlement.Wem.Market;

/// <summary>
/// Everything known of one facility. Its registrations, instructions and obligations are in time order and do not overlap.
/// </summary>
internal sealed record Facility(
    string Code,
    IReadOnlyList<Registration> Registrations,
    IReadOnlyList<CreditHolding> Holdings,
    IReadOnlyList<Outage> Outages,
    IReadOnlyList<DispatchInstruction> Instructions,
    IReadOnlyList<Obligation> Obligations,
    IReadOnlyList<PassedTest> Tests,
    Meter Meter
)
{
    /// <summary>The first registration in force in a month. Its owner is the owner all month (interpretation R13).</summary>
    public Registration? RegistrationIn(DayRange month) => Registrations.FirstOrDefault(row => row.Days.Overlaps(month));

    public Megawatts CreditsOn(TradingDay day) =>
        Megawatts.Sum(Holdings.Where(row => row.Days.Contains(day)).Select(row => row.Credits));

    public FacilityDay[] DaysIn(DayRange range)
    {
        var days = new FacilityDay[range.Count];
        foreach (var registration in Registrations)
        {
            foreach (ref var day in Slice(registration.Days))
            {
                day = day with { Registration = registration };
            }
        }

        foreach (var holding in Holdings)
        {
            foreach (ref var day in Slice(holding.Days))
            {
                day = day with { Credits = day.Credits + holding.Credits };
            }
        }

        return days;

        Span<FacilityDay> Slice(DayRange part) =>
            part.Within(range) is { Count: > 0 } shared ? days.AsSpan(shared.First - range.First, shared.Count) : [];
    }
}
