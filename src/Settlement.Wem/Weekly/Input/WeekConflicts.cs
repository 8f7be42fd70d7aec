namespace Settlement.Wem.Weekly.Input;

/// <summary>Rows that contradict each other, whichever week is settled.</summary>
internal static class WeekConflicts
{
    public static IEnumerable<Problem> Of(WeekData data) =>
        data
            .Facilities.SelectMany(OfFacility)
            .Concat(data.Components.Values.SelectMany(OfComponent))
            .Concat(RowsOfOutages(data))
            .Concat(NetStemShortfalls(data));

    private static IEnumerable<Problem> OfFacility(WeekFacility facility) =>
        DayOverlaps(facility.Code, facility.Registrations.Select(row => (row.Days, row.Origin)))
            .Concat(
                Overlaps.OfIntervals(
                    $"{facility.Code}'s real-time row",
                    facility.Offers.Rows.Select(row => (row.Intervals, row.Origin))
                )
            )
            .Concat(
                Overlaps.OfIntervals(
                    $"{facility.Code}'s dispatch row",
                    facility.Instructions.Select(row => (row.Intervals, row.Origin))
                )
            )
            .Concat(facility.Registrations.SelectMany(row => Makeup(facility, row)));

    private static IEnumerable<Problem> OfComponent(Component component) =>
        DayOverlaps(component.Code, component.Rows.Select(row => (row.Days, row.Origin)))
            .Concat(
                Overlaps.OfIntervals(
                    $"{component.Code}'s charge-levels row",
                    component.ChargeLevels.Rows.Select(row => (row.Intervals, row.Origin))
                )
            );

    private static IEnumerable<Problem> RowsOfOutages(WeekData data) =>
        data
            .Components.Values.SelectMany(component => component.Outages.Rows)
            .GroupBy(row => row.Id, StringComparer.OrdinalIgnoreCase)
            .SelectMany(rows =>
                Overlaps.OfIntervals(
                    $"outage {rows.Key}'s row",
                    rows.OrderBy(row => row.Intervals.Start).Select(row => (row.Intervals, row.Origin))
                )
            );

    private static IEnumerable<Problem> NetStemShortfalls(WeekData data) =>
        data
            .Common.Shortfalls.Where(row => row.Kind == ShortfallKind.NetStem)
            .Select(row =>
                Problem.Error(
                    "a week's Net STEM Shortfall is worked out from stem, so shortfalls takes only intermittent_load.",
                    row.Origin,
                    "kind"
                )
            );

    private static IEnumerable<Problem> Makeup(WeekFacility facility, RegistrationRow registration)
    {
        var rows = facility.Components.Where(row => row.Days.Overlaps(registration.Days)).ToList();
        var (code, kind) = (facility.Code, Keyword.Of(registration.Class));
        foreach (var (index, row) in rows.Index())
        {
            if ((row.Technology == Technology.Dsp) != (registration.Class == FacilityClass.Dsp))
            {
                yield return Problem.Error(
                    $"{row.Component} is {Keyword.Of(row.Technology)}, but {code} is {kind} at {registration.Origin}. "
                        + "The technology dsp is for a DSP, and only for one.",
                    row.Origin,
                    "technology"
                );
            }

            if (
                !registration.IsDispatchable
                && rows.Take(index)
                    .FirstOrDefault(other =>
                        other.Component != row.Component && other.Days.Within(row.Days).Overlaps(registration.Days)
                    )
                    is { } first
            )
            {
                yield return Problem.Error(
                    $"{code} is {kind}, so it has one component at a time, but {row.Component} overlaps "
                        + $"{first.Component} at {first.Origin}.",
                    row.Origin,
                    "component"
                );
            }
        }
    }

    /// <param name="rows">In order of their first days.</param>
    private static IEnumerable<Problem> DayOverlaps(string code, IEnumerable<(DayRange Days, Origin Origin)> rows) =>
        rows.Zip(rows.Skip(1))
            .Where(pair => pair.First.Days.Overlaps(pair.Second.Days))
            .Select(pair => Overlaps.OfDays(code, pair.First, pair.Second));
}
