using NodaTime;

namespace Settlement.Wem.Weekly.Checks;

/// <summary>
/// A facility's offers, charge levels, temperatures and exemptions. Each kind of doubt gives one finding for the facility.
/// </summary>
internal static class RealTimeChecks
{
    private const decimal MostOfferShare = 1.5m;
    private const decimal LeastOfferShare = 0.02m;
    private const decimal ColdestDay = 0;
    private const decimal HottestDay = 55;
    private const int LongestTestInDays = 300;

    /// <summary>A facility's largest offer is over 1.5 times its capacity, or at most 2% of its credits.</summary>
    private static readonly FindingKind OfferScale = new(
        "offer-scale",
        Severity.Serious,
        "Give MW, not kW, GW or a share of the plant."
    );

    /// <summary>A day's highest temperature is outside 0 to 55 °C.</summary>
    private static readonly FindingKind Heat = new(
        "temperature-scale",
        Severity.Serious,
        "Give the day's highest temperature in degrees Celsius."
    );

    /// <summary>A commissioning test lasts over 300 days, or a storage direction over 7.</summary>
    private static readonly FindingKind ExemptionLength = new(
        "exemption-length",
        Severity.Serious,
        "Check the year and month of its start and end."
    );

    public static IEnumerable<Suspect> Of(WeekData data, WeekFacility facility, CheckedDays scope) =>
        Offers(facility, During(facility.Offers, scope))
            .Concat(
                facility
                    .Components.Select(row => row.Component)
                    .Distinct()
                    .Select(code => data.Components[code])
                    .SelectMany(component => Levels(component, During(component.ChargeLevels, scope)))
            )
            .Concat(During(facility.Exemptions, scope).SelectMany(row => Exemption(facility, row)))
            .Concat(Temperatures(facility, scope));

    private static IReadOnlyList<T> During<T>(IntervalIndex<T> rows, CheckedDays scope) =>
        scope.Days.IsOpenEnded ? rows.Rows : rows.Overlapping(WeekTime.DispatchGrid.IntervalsOf(scope.Days));

    private static IEnumerable<Suspect> Offers(WeekFacility facility, IReadOnlyList<RealTimeOffer> rows)
    {
        if (rows.Count == 0 || facility.Registrations.Count == 0)
        {
            yield break;
        }

        var code = facility.Code;
        if (!facility.Registrations.Any(row => row.IsDispatchable))
        {
            yield return LifeChecks.NoEffect.About(
                $"{code} in real-time",
                rows[0].Origin,
                $"real-time has {Cell.Count(rows.Count, "row")} for {code}, which is not dispatchable. They have no effect.",
                "facility"
            );
            yield break;
        }

        var largest = rows.MaxBy(Quantity)!;
        var day = largest.Intervals.Start.Day;
        var obliged = facility
            .ComponentsOn(day)
            .Where(row => row.Technology != Technology.Intermittent)
            .Sum(row => row.Credits.Value);
        var isTooLarge = Quantity(largest).Value > ComponentChecks.MostOutput(facility, day).Value * MostOfferShare;
        var isTooSmall = largest.Offered is { IsPositive: true, Value: var offered } && offered <= obliged * LeastOfferShare;
        if (obliged > 0 && (isTooLarge || isTooSmall))
        {
            yield return OfferScale.About(
                code,
                largest.Origin,
                $"real-time gives {code} up to {Quantity(largest)}, against its {facility.CreditsOn(day)} of credits.",
                largest.NotInService == Quantity(largest) ? "not_in_service_mw" : "offered_mw"
            );
        }

        static Megawatts Quantity(RealTimeOffer row) => row.Offered > row.NotInService ? row.Offered.Value : row.NotInService;
    }

    private static IEnumerable<Suspect> Levels(Component component, IReadOnlyList<ChargeLevel> rows)
    {
        if (rows.MaxBy(row => row.Charge) is not { } fullest)
        {
            yield break;
        }

        var code = component.Code;
        if (component.Rows.FirstOrDefault(row => row.IsStorage && row.Days.Overlaps(fullest.Intervals.Days)) is not { } storage)
        {
            yield return LifeChecks.NoEffect.About(
                $"{code} in charge-levels",
                fullest.Origin,
                $"charge-levels has a row for {code} on {fullest.Intervals.Days}, when it is not storage. It has no effect.",
                "component"
            );
        }
        else if (
            ComponentChecks.IsBeyondStorage(fullest.Charge, storage)
            || (fullest.Charge is > 0 and <= 1 && storage.Credits.Value > WeekTime.DispatchIntervalsPerHour)
        )
        {
            yield return ComponentChecks.ChargeScale.About(
                code,
                fullest.Origin,
                $"charge-levels gives {code} up to {Cell.Display(fullest.Charge)} MWh, "
                    + $"against its maximum capacity of {storage.MaxCapacity}.",
                "charge_mwh"
            );
        }
    }

    private static IEnumerable<Suspect> Exemption(WeekFacility facility, Exemption row)
    {
        var (code, days, isTest) = (facility.Code, row.Intervals.Days, row.Reason == ExemptionReason.CommissioningTest);
        var cause = $"exemptions has a {Keyword.Of(row.Reason)} of {code} for {days}";
        if (
            !facility.Components.Any(part =>
                part.Days.Overlaps(days) && (part.IsStorage || (isTest && part.Technology == Technology.NonIntermittent))
            )
        )
        {
            yield return LifeChecks.NoEffect.About(
                $"{code} in exemptions",
                row.Origin,
                $"{cause}, when it has no component that this could excuse.",
                "facility"
            );
        }
        else if (days.Count > (isTest ? LongestTestInDays : NodaConstants.DaysPerWeek))
        {
            yield return ExemptionLength.About(code, row.Origin, $"{cause}, which is {Cell.Count(days.Count, "day")}.", "end");
        }
    }

    private static IEnumerable<Suspect> Temperatures(WeekFacility facility, CheckedDays scope) =>
        facility
            .Temperatures.Values.Where(row => scope.Days.Contains(row.Day) && row.Maximum is < ColdestDay or > HottestDay)
            .Take(1)
            .Select(row =>
                Heat.About(
                    facility.Code,
                    row.Origin,
                    $"temperatures gives {facility.Code} {Cell.Display(row.Maximum)} °C on {row.Day}.",
                    "max_c"
                )
            );
}
