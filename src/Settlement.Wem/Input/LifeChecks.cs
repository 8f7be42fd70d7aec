namespace Settlement.Wem.Input;

/// <summary>Events that cannot count, because their facility did not exist then or was of another type.</summary>
internal static class LifeChecks
{
    /// <summary>An outage, instruction, obligation or test falls on days that no <c>facilities</c> row covers.</summary>
    public static readonly FindingKind OutsideLife = new(
        "event-outside-life",
        Severity.Serious,
        "Check the facility, the year and the order of the date, and the dates of its registration."
    );

    /// <summary>
    /// An outage, instruction, obligation or test is of a facility whose type it cannot affect, such as an outage of a DSP.
    /// </summary>
    public static readonly FindingKind NoEffect = new(
        "event-without-effect",
        Severity.Serious,
        "Check the facility's code and its type, or take the row out."
    );

    /// <param name="isChecked">Whether an event on those days is to be checked.</param>
    public static IEnumerable<Suspect> Of(IReadOnlyList<Facility> facilities, Func<DayRange, bool> isChecked)
    {
        foreach (var facility in facilities.Where(facility => facility.Registrations.Count > 0))
        {
            foreach (var (dataset, name, days, origin, counts) in Events(facility).Where(each => isChecked(each.Days)))
            {
                if (facility.RegistrationIn(days) is not { } plant)
                {
                    yield return OutsideLife.About(
                        $"{name} in {dataset}",
                        origin,
                        $"{dataset} has a row for {name} on {days}, which no {facility.Registrations[0].Dataset} row covers. "
                            + "It is not used."
                    );
                }
                else if (!facility.Registrations.Any(row => row.Days.Overlaps(days) && counts(row.Type)))
                {
                    var what = plant.Type == FacilityType.Dsp ? "a DSP" : $"a {Keyword.Of(plant.Type)} generator";
                    yield return NoEffect.About(
                        $"{name} in {dataset}",
                        origin,
                        $"{dataset} has a row for {name} on {days}. It has no effect on {what}.",
                        "facility"
                    );
                }
            }
        }
    }

    private static IEnumerable<Event> Events(Facility facility) =>
        [
            .. facility.Outages.Select(row => new Event(
                "outages",
                $"{row.Id} of {row.Facility}",
                row.Intervals.Days,
                row.Origin,
                type => type != FacilityType.Dsp
            )),
            .. facility.Instructions.Select(row => new Event("dispatch", row.Facility, row.Intervals.Days, row.Origin, type =>
                type == FacilityType.Dsp
            )),
            .. facility.Obligations.Select(row => new Event("obligations", row.Facility, row.Intervals.Days, row.Origin, type =>
                type == FacilityType.Dsp
            )),
            .. facility.Tests.Select(row => new Event("tests", row.Facility, DayRange.Of(row.Interval.Day), row.Origin, type =>
                type == FacilityType.Scheduled
            )),
        ];

    private sealed record Event(string Dataset, string Name, DayRange Days, Origin Origin, Func<FacilityType, bool> CountsFor);
}
