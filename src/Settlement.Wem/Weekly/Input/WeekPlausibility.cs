namespace Settlement.Wem.Weekly.Input;

/// <summary>
/// Findings about weekly input that is possible but is probably a mistake. The thresholds are judgement, and change no amount.
/// </summary>
internal static class WeekPlausibility
{
    private const int LongestOutageInDays = 300;
    private const decimal HottestDay = 55;

    private static readonly FindingKind AboveCapacity = new(
        "component-above-capacity",
        Severity.Serious,
        "Check that both are in MW, and are each in their own column."
    );
    private static readonly FindingKind RemainingAboveCapacity = new(
        "remaining-above-capacity",
        Severity.Serious,
        "Check the component, and give the MW that remain."
    );
    private static readonly FindingKind NoEffect = new(
        "row-without-effect",
        Severity.Notice,
        "Check its code and its dates, and those in registrations and components."
    );
    private static readonly FindingKind Heat = new("temperature-scale", Severity.Serious, "Give degrees Celsius.");

    /// <summary>Those that bear on some days.</summary>
    public static IEnumerable<Problem> Of(WeekData data, DayRange days, Rulebook rulebook)
    {
        var scope = new CheckedDays(days, day => PriceOn(data, day, rulebook)) { Register = WeekDatasets.Registrations };
        return data
            .Components.Values.SelectMany(component => OfComponent(component, scope))
            .Concat(data.Facilities.SelectMany(facility => OfFacility(facility, scope)))
            .Concat(AsInAMonth(data, scope)).Concat(NegativeCosts(data, days))
            .Grouped();
    }

    private static IEnumerable<Suspect> NegativeCosts(WeekData data, DayRange days) =>
 from cost in data.Costs.SelectMany(day => day) where cost.Amount < Money.Zero && days.Contains(cost.Day)
 select TradeChecks.Sign.About($"{cost.Day}", cost.Origin, $"the {Keyword.Of(cost.Item)} of {cost.Day} is {cost.Amount}.", "amount", 2 * cost.Amount.Dollars);

private static decimal PriceOn(WeekData data, TradingDay day, Rulebook rulebook)
    {
        if (data.Common.CycleOf(day.Month.CapacityYear) is not { } cycle)
        {
            return 0;
        }

        var rule = PriceRule.Section.At(rulebook, cycle.Year.FirstMonth);
        return cycle.Price ?? (rule is PublishedPrice ? 0 : rule.AnnualPrice(cycle));
    }

    /// <summary>
    /// The checks of cycles, IRCR and DSPs are those of a month, which see each facility as its credits and a DSP's terms.
    /// </summary>
    private static IEnumerable<Suspect> AsInAMonth(WeekData data, CheckedDays scope)
    {
        var market = data.Common with { Facilities = [.. data.Facilities.Select(AsInAMonth)] };
        var months = market.Ircrs.Select(row => row.Month).Distinct().Where(month => month.Days.Overlaps(scope.Days)).ToList();
        return market
            .Cycles.Where(cycle => cycle.Year.Days.Overlaps(scope.Days))
            .SelectMany(cycle => CycleChecks.Of(market, cycle, scope, months))
            .Concat(market.Facilities.SelectMany(facility => ProgrammeChecks.Of(facility, scope)));
    }

    private static Facility AsInAMonth(WeekFacility facility)
    {
        var programmes =
            from row in facility.Registrations
            where row is { IsRegistered: true, Programme: not null }
            select new Registration(
                row.Facility,
                row.Participant,
                FacilityType.Dsp,
                row.Days,
                FacilityStatus.Operating,
                Megawatts.Zero,
                Certification.RelevantLevel,
                Megawatts.Zero,
                Megawatts.Zero,
                row.Programme,
                row.Origin
            );
        var holdings = facility.Components.Select(row => new CreditHolding(
            row.Facility,
            row.Days,
            row.Credits,
            null,
            row.Origin
        ));
        return new Facility(facility.Code, [.. programmes], [.. holdings], [], facility.Instructions, [], [], facility.Meter);
    }

    private static IEnumerable<Suspect> OfComponent(Component component, CheckedDays scope)
    {
        var (code, intervals) = (component.Code, WeekTime.DispatchGrid.IntervalsOf(scope.Days));
        foreach (var row in component.Rows.Where(row => row.MayExceedCapacity && row.Days.Overlaps(scope.Days)))
        {
            yield return row.Credits > row.MaxCapacity
                ? AboveCapacity.About(
                    code,
                    row.Origin,
                    $"{code} holds {row.Credits} of credits, more than its maximum capacity of {row.MaxCapacity}. "
                        + "The difference counts as a forced outage.",
                    "credits_mw",
                    scope.Payment(row.Credits - row.MaxCapacity, row.Days.Within(scope.Days))
                )
                : AboveCapacity.About(
                    code,
                    row.Origin,
                    $"{code} has {row.CapacityAt45} at 45 °C, more than its {row.CapacityAt41} at 41 °C.",
                    "capacity_at_45_mw"
                );
        }

        var outages = component.Rows.Count == 0 ? [] : component.Outages.Overlapping(intervals);
        foreach (var suspect in outages.Select((outage, i) => OfOutage(component, outage, outages.Take(i))).OfType<Suspect>())
        {
            yield return suspect;
        }

        if (
            component.Rows.Count > 0
            && component
                .ChargeLevels.Overlapping(intervals)
                .Find(level => !component.Rows.Any(row => row.IsStorage && row.Days.Overlaps(level.Intervals.Days)))
                is { } stray
        )
        {
            yield return Unused(code, stray.Origin, stray.Intervals.Days, "it is not storage then");
        }
    }

    private static Suspect? OfOutage(Component component, ComponentOutage outage, IEnumerable<ComponentOutage> earlier)
    {
        var (name, days) = ($"{outage.Id} of {component.Code}", outage.Intervals.Days);
        var row = component.Rows.FirstOrDefault(each =>
            each.Days.Overlaps(days) && (each.IsStorage || each.Technology == Technology.NonIntermittent)
        );
        if (row is null)
        {
            return Unused(name, outage.Origin, days, "it is neither storage nor non-intermittent plant then");
        }

        if (outage.Remaining > row.MaxCapacity)
        {
            return RemainingAboveCapacity.About(
                name,
                outage.Origin,
                $"{name} leaves {outage.Remaining}, more than its maximum capacity of {row.MaxCapacity}.",
                "remaining_mw"
            );
        }

        if (
            earlier.FirstOrDefault(other => other.Intervals == outage.Intervals && other.Remaining == outage.Remaining) is
            { } twin
        )
        {
            return OutageChecks.Twin.About(
                $"{twin.Id} and {name}",
                outage.Origin,
                $"{name} has the times and the remaining MW of {twin.Id} at {twin.Origin}. "
                    + "Only the one that was submitted first takes any capacity.",
                "outage"
            );
        }

        return days.Count > LongestOutageInDays
            ? OutageChecks.Length.About(
                name,
                outage.Origin,
                $"{name} lasts {Cell.Count(days.Count, "day")}, from {outage.Intervals}.",
                "end"
            )
            : null;
    }

    private static IEnumerable<Suspect> OfFacility(WeekFacility facility, CheckedDays scope)
    {
        var (code, intervals) = (facility.Code, WeekTime.DispatchGrid.IntervalsOf(scope.Days));
        if (
            facility.Temperatures.Values.FirstOrDefault(row => row.Maximum > HottestDay && scope.Days.Contains(row.Day)) is
            { } heat
        )
        {
            yield return Heat.About(
                code,
                heat.Origin,
                $"{code} reached {Cell.Display(heat.Maximum)} °C on {heat.Day}. Is it Fahrenheit?",
                "max_c"
            );
        }

        foreach (var suspect in Readings(facility, scope.Days))
        {
            yield return suspect;
        }

        if (facility.Registrations.Count == 0)
        {
            yield break;
        }

        var rows = facility.Offers.Overlapping(intervals).Concat<DispatchRow>(facility.Exemptions.Overlapping(intervals));
        if (rows.FirstOrDefault(row => !Was(row.Intervals, registration => registration.IsDispatchable)) is { } stray)
        {
            yield return Unused(code, stray.Origin, stray.Intervals.Days, "it is not a dispatchable facility then");
        }

        if (
            facility.Instructions.FirstOrDefault(row =>
                scope.Has(row) && !Was(row.Intervals, registration => registration.Programme is not null)
            ) is
            { } instruction
        )
        {
            yield return Unused(code, instruction.Origin, instruction.Intervals.Days, "it is not a DSP then");
        }

        bool Was(IntervalRange when, Func<RegistrationRow, bool> isSo) =>
            facility.Registrations.Any(row => isSo(row) && row.Days.Overlaps(when.Days));
    }

    /// <summary>A generator's size is known only if each of its components gives a maximum capacity.</summary>
    private static IEnumerable<Suspect> Readings(WeekFacility facility, DayRange days)
    {
        var rows = facility.Components.Where(row => row.Days.Overlaps(days)).ToList();
        if (rows.Count == 0 || rows.Exists(row => !row.MaxCapacity.IsPositive))
        {
            return [];
        }

        var size = Megawatts.Sum(rows.GroupBy(row => row.Component).Select(own => own.Max(row => row.MaxCapacity)));
        var seen = new ReadingTally(facility.Meter, days, size);
        return seen.FarOver > 0 || seen.Over * 4 > seen.NonZero
            ?
            [
                ReadingChecks.TooLarge.About(
                    facility.Code,
                    facility.Meter.OriginOf(seen.Largest),
                    $"{facility.Code} reads {facility.Meter[seen.Largest]} at {seen.Largest}, "
                        + $"more than its {size} can send out in half an hour. Is it MW or kWh, not MWh?"
                ),
            ]
            : [];
    }

    private static Suspect Unused(string name, Origin origin, DayRange days, string reason) =>
        NoEffect.About(name, origin, $"this row for {name} on {days} is not used, as {reason}.");
}
