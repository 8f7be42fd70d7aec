namespace Settlement.Wem.Input;

/// <summary>What can be wrong between the rows of one facility, whichever month is settled.</summary>
internal static class FacilityChecks
{
    public static IEnumerable<Problem> Of(CapacityMarket market) =>
        market.Facilities.SelectMany(facility =>
            Registrations(facility)
                .Concat(Overlapping(facility, facility.Instructions, "dispatch"))
                .Concat(Overlapping(facility, facility.Obligations, "obligations"))
        );

    private static IEnumerable<Problem> Registrations(Facility facility)
    {
        for (var i = 1; i < facility.Registrations.Count; i++)
        {
            var (before, row) = (facility.Registrations[i - 1], facility.Registrations[i]);
            if (row.Days.Overlaps(before.Days))
            {
                yield return Overlaps.OfDays(facility.Code, (before.Days, before.Origin), (row.Days, row.Origin));
            }
            else if (before.Days.Last.Month == row.Days.First.Month && before.Participant != row.Participant)
            {
                yield return Problem.Error(
                    $"{facility.Code} passes from {before.Participant} ({before.Origin}) to {row.Participant} on "
                        + $"{row.Days.First}. "
                        + "Ownership can change only on the first Trading Day of a month (interpretation R13).",
                    row.Origin,
                    "participant"
                );
            }
            else if (before.Days.Last.Month == row.Days.First.Month && (before.Programme is null) != (row.Programme is null))
            {
                yield return Problem.Error(
                    $"{facility.Code} changes between generator and DSP on {row.Days.First} ({before.Origin}). "
                        + "The two have different caps, so that can happen only on the first Trading Day of a month.",
                    row.Origin,
                    "type"
                );
            }
        }
    }

    private static IEnumerable<Problem> Overlapping(Facility facility, IReadOnlyList<TimedQuantity> rows, string dataset) =>
        Overlaps.OfIntervals($"{facility.Code}'s {dataset} row", rows.Select(row => (row.Intervals, row.Origin)));
}
