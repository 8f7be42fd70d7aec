namespace Settlement.Wem.Explaining;

internal static class Addresses
{
    /// <summary>
    /// The address with its codes as they are printed and the keys that the others imply; refused if the keys do not fit
    /// together.
    /// </summary>
    public static Address Resolve(Account account, Address typed)
    {
        var at = typed with
        {
            Participant = account.Code,
            Facility = typed.Facility is null ? null : account.FacilityCode(typed.Facility),
            Day = typed.Interval is null ? typed.Day : null,
        };
        CheckTime(account.Month, typed);
        if (at.Part is Part.Price)
        {
            return PriceSteps.AddressFor(account);
        }

        at = UnderRefund(at, StatementLine.CapacityCostRefund);

        if (at.Outage is { } reference)
        {
            var outages = account
                .FacilitiesAt(at)
                .SelectMany(facility => facility.Facility.Outages)
                .Where(outage => outage.Intervals.Overlaps(account.Month.Intervals))
                .ToList();
            var id = Spelling.Find(
                reference,
                outages.Select(outage => outage.Id),
                $"{at.Facility ?? account.Code} has no outage {reference} on credited capacity in {account.Month.Month}."
            );
            at = at with { Outage = id, Facility = outages.First(outage => outage.Id == id).Facility };
        }

        if (at.Line is { } line)
        {
            Require(
                at.Facility is null || StatementSteps.ByFacility.Contains(line),
                $"{Keyword.Of(line)} belongs to the participant, not to a facility. Leave out the facility."
            );
            Require(
                at.IsWholePeriod || StatementSteps.ByInterval.Contains(line),
                $"{Keyword.Of(line)} is worked out for the month as a whole. Leave out the day or interval."
            );
        }

        if (at.Part is { } part)
        {
            RequireHolder(
                at,
                part,
                isOfFacility: part is Part.Deficit or Part.Shortfall or Part.FacilityCap or Part.ProgrammeCap
            );
            Require(
                at.IsWholePeriod || part is Part.Deficit or Part.Shortfall or Part.NetStem,
                "A cap applies to the month as a whole. Leave out the day or interval."
            );
        }

        return at;
    }

    private static void CheckTime(MarketMonth month, Address at)
    {
        if (at.Interval is { } interval)
        {
            Require(
                month.Intervals.Contains(interval),
                $"{interval} is in Trading Month {interval.Day.Month}. "
                    + $"The intervals of {month.Month} start from {month.Intervals.Start} to {month.Intervals.End - 1}."
            );
            RequireOnDay(interval, at.Day);
        }

        Require(at.Day is not { } day || month.Days.Contains(day), $"{at.Day} is not in {month.Month}.");
    }

    /// <summary>An outage or a part implies the line of refunds.</summary>
    public static Address UnderRefund(Address at, Enum refund)
    {
        if (at.Outage is null && at.Part is null)
        {
            return at;
        }

        Require(
            at.Line is null || at.Line.Equals(refund),
            $"{(at.Part is null ? "An outage" : Keyword.Of(at.Part))} is explained under the line capacity_cost_refund."
        );
        Require(
            at.Outage is null || at.Part is null or Part.Deficit,
            "An outage gives rise only to a deficit, so leave out the part."
        );
        return at with { Line = refund };
    }

    public static void RequireHolder(Address at, Enum part, bool isOfFacility)
    {
        Require(!isOfFacility || at.Facility is not null, $"{Keyword.Of(part)} needs a facility.");
        Require(isOfFacility || at.Facility is null, $"{Keyword.Of(part)} belongs to the participant. Leave out the facility.");
    }

    public static void RequireOnDay(TradingInterval interval, TradingDay? day) =>
        Require(
            day is null || day == interval.Day,
            $"{interval} is in Trading Day {interval.Day}, not {day}. A Trading Day starts at 08:00."
        );

    public static void Require(bool condition, string refusal)
    {
        if (!condition)
        {
            throw new RefusedException(refusal);
        }
    }
}
