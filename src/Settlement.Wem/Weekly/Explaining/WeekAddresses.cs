using static Settlement.Wem.Explaining.Addresses;

namespace Settlement.Wem.Weekly.Explaining;

internal static class WeekAddresses
{
    public static IReadOnlyList<Enum> ByFacility { get; } =
    [WeekLine.CapacityPayment, WeekLine.CapacityCostRefund, WeekLine.CapacityRebate];

    public static IReadOnlyList<Enum> ByInterval { get; } =
    [WeekLine.CapacityCostRefund, WeekLine.IntermittentLoadRefund, WeekLine.CapacityRebate];

    /// <summary>
    /// The address with its codes as they are printed and the keys that the others imply; refused if the keys do not fit
    /// together.
    /// </summary>
    public static Address Resolve(WeekAccount account, Address typed)
    {
        var week = account.Week;
        var at = typed with
        {
            Participant = account.Code,
            Facility = typed.Facility is null
                ? null
                : Spelling.Find(
                    typed.Facility,
                    account.Registrations.Select(row => row.Facility).Distinct(),
                    $"{account.Code} has no facility {typed.Facility} in the week of {week}."
                ),
            Day = typed.Interval is null ? typed.Day : null,
        };
        CheckTime(week, typed);
        if (at.Part is Part.Price)
        {
            return new Address(account.Code)
            {
                Part = Part.Price,
                Facility = at.Facility,
                Day = at.Interval?.Day ?? at.Day,
            };
        }

        at = UnderRefund(at, WeekLine.CapacityCostRefund);

        if (at.Outage is { } reference)
        {
            var outages = (
                from each in account.FacilitiesAt(at with { Day = null, Interval = null })
                from component in each.Facility.Components
                from outage in component.Outages
                select (outage.Id, each.Facility.Code)
            ).ToList();
            var id = Spelling.Find(
                reference,
                outages.Select(outage => outage.Id).Distinct(StringComparer.OrdinalIgnoreCase),
                $"{at.Facility ?? account.Code} has no outage {reference} on obliged capacity in the week of {week}."
            );
            at = at with { Outage = id, Facility = outages.First(outage => outage.Id == id).Code };
        }

        if (at.Line is { } line)
        {
            Require(
                at.Facility is null || ByFacility.Contains(line),
                $"{Keyword.Of(line)} belongs to the participant, not to a facility. Leave out the facility."
            );
            Require(
                at.Interval is null || ByInterval.Contains(line),
                $"{Keyword.Of(line)} is worked out for a day as a whole. Give the day, not an interval."
            );
        }

        if (at.Part is { } part)
        {
            RequireHolder(at, part, isOfFacility: part is not (Part.NetStem or Part.GenerationCap));
        }

        return at;
    }

    private static void CheckTime(TradingPeriod week, Address at)
    {
        if (at.Interval is { } interval)
        {
            var intervals = week.Days.Intervals;
            Require(
                intervals.Contains(interval),
                $"{interval} is in the week of {TradingPeriod.Containing(interval.Day, PeriodKind.Week)}. "
                    + $"The intervals of the week of {week} start from {intervals.Start} to {intervals.End - 1}."
            );
            RequireOnDay(interval, at.Day);
        }

        Require(at.Day is not { } day || week.Days.Contains(day), $"{at.Day} is not in the week of {week}.");
    }
}
