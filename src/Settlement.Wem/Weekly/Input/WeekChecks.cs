using Settlement.Wem.Own;

namespace Settlement.Wem.Weekly.Input;

/// <summary>
/// What a week needs of the input before its clauses can run. Each check is left out if a dataset that it reads is not whole.
/// </summary>
internal static class WeekChecks
{
    private static readonly Dataset[] Plant = [WeekDatasets.Registrations, WeekDatasets.Components];

    /// <summary>What pricing and the annual caps need.</summary>
    public static IEnumerable<Problem> ForYear(WeekInput input, CapacityYear year, Rulebook rulebook) =>
        input
            .Given([WemDatasets.Cycles], () => Prices(input.Data, year, rulebook))
            .Concat(
                input.Given(Plant, () => OwnChecks.Unregistered(UnregisteredCredits(input.Data, year), input.Data.Common.Own))
            );

    /// <summary>
    /// Whether files that are settled as a whole market are only a small part of one. It is said even if they have errors.
    /// </summary>
    public static IEnumerable<Problem> ForWholeMarket(WeekInput input, Cycle? cycle) =>
        cycle is null || input.Data.Common.Own is not null
            ? []
            : input.Given(Plant, () =>
                OwnChecks.SmallPart(
                    cycle,
                    [.. input.Data.Facilities.SelectMany(facility => facility.Components).Select(row => (row.Days, row.Credits))],
                    input
                        .Data.Facilities.SelectMany(facility => facility.Registrations)
                        .DistinctBy(row => row.Participant)
                        .Count()
                )
            );

    /// <summary>What obligations need. An earlier week that only feeds the caps needs no more, besides its metering.</summary>
    public static IEnumerable<Problem> ForObligations(WeekInput input, DayRange days, WeekRules rules) =>
        input
            .Given(Plant, () => HotDays(input.Data, days, rules))
            .Concat(input.Given([.. Plant, WeekDatasets.StorageWindows], () => DaysWithNoWindow(input.Data, days, rules)))
            .Concat(input.Data.Windows.SelectMany(window => Length(window, rules.Obligations)));

    public static IEnumerable<Problem> ForStatements(WeekInput input, TradingPeriod week) =>
        input
            .Given([.. Plant, WemDatasets.Metering], () => Metering(input.Data, week))
            .Concat(input.Given([WemDatasets.Ircr], () => Requirements(input.Data, week)))
            .Concat(input.Given([CommonDatasets.Holidays], () => Calendar(input.Data, week)));

    /// <summary>
    /// IRCR is monthly, so the weeks meant to be settled are taken to be those that have it and that the metering spans.
    /// </summary>
    public static List<TradingPeriod> WeeksToSettle(WeekInput input)
    {
        var metered = input.Data.MeteredDays;
        return
        [
            .. input.Market.PeriodsIn(input.Facts).Where(week => metered.Count == 0 || week.Days.Within(metered) == week.Days),
        ];
    }

    public static IEnumerable<Problem> OfEveryWeek(WeekInput input, Rulebook rulebook)
    {
        var weeks = WeeksToSettle(input);
        var years = weeks.SelectMany(week => new[] { week.Month.CapacityYear, week.Days.Last.Month.CapacityYear }).Distinct();
        return years
            .SelectMany(year => ForYear(input, year, rulebook))
            .Concat(
                weeks.SelectMany(week =>
                    ForObligations(input, week.Days, WeekRules.At(rulebook, week)).Concat(ForStatements(input, week))
                )
            )
            .Concat(StorageWindows(input.Data, rulebook));
    }

    /// <summary>Each window against the rule that is in force when it starts.</summary>
    public static IEnumerable<Problem> StorageWindows(WeekData data, Rulebook rulebook) =>
        data.Windows.SelectMany(window =>
            Length(
                window,
                ObligationRule.Section.At(rulebook, (window.From < WeekTime.FirstDay ? WeekTime.FirstDay : window.From).Month)
            )
        );

    private static IEnumerable<Problem> Prices(WeekData data, CapacityYear year, Rulebook rulebook)
    {
        if (data.Common.CycleOf(year) is not { } cycle)
        {
            var given =
                data.Common.Cycles.Count == 0 ? "" : $" It has {string.Join(", ", data.Common.Cycles.Select(row => row.Year))}.";
            return [Problem.Error($"cycles has no row for Capacity Year {year}, so its days have no price.{given}")];
        }

        Problem?[] problems =
        [
            AuctionRule.Section.At(rulebook, year.FirstMonth).Check(cycle),
            cycle.Price is null && PriceRule.Section.At(rulebook, year.FirstMonth) is PublishedPrice
                ? PublishedPrice.Lack(cycle)
                : null,
            .. TransitionalPrices(data, cycle, TransitionalRule.Section.At(rulebook, year.FirstMonth)),
        ];
        return problems.OfType<Problem>();
    }

    private static IEnumerable<Problem> TransitionalPrices(WeekData data, Cycle cycle, TransitionalRule rule)
    {
        var rows =
            from facility in data.Facilities
            from row in facility.Registrations
            where
                row.Basis == PriceBasis.Transitional
                && facility.Components.Any(held =>
                    held.Credits.IsPositive && held.Days.Within(row.Days).Overlaps(cycle.Year.Days)
                )
            select row;
        if (rule is NoTransition)
        {
            return rows.Select(row =>
                Problem.Error(
                    $"{row.Facility} is transitional in {cycle.Year}, which has no transitional price. "
                        + "End this row, and add one that is floating.",
                    row.Origin,
                    "price_basis"
                )
            );
        }

        return cycle.TransitionalPrice is null && rule.Price(cycle.Year, Money.Zero) is null
            ? rows.Take(1)
                .Select(row =>
                    Problem.Error(
                        $"it is blank, but {row.Facility} is transitional ({row.Origin}), "
                            + $"and the rulebook has no formula for that price in {cycle.Year}.",
                        cycle.Origin,
                        "transitional_price"
                    )
                )
            : [];
    }

    private static IEnumerable<Problem> UnregisteredCredits(WeekData data, CapacityYear year)
    {
        var range = year.Days;
        foreach (var facility in data.Facilities)
        {
            foreach (var row in facility.Components.Where(row => row.Credits.IsPositive))
            {
                var (day, last) = row.Days.Within(range);
                while (day <= last && facility.RegistrationOn(day) is { } registration)
                {
                    day = registration.Days.Last + 1;
                }

                if (day <= last)
                {
                    yield return Problem.Error(
                        $"{row.Component} holds credits on {day}, but no registrations row of {facility.Code} covers that day.",
                        row.Origin
                    );
                }
            }
        }
    }

    private static IEnumerable<Problem> HotDays(WeekData data, DayRange days, WeekRules rules) =>
        from facility in data.Facilities
        from row in facility.Components
        where row.CapacityAt41 is null || row.CapacityAt45 is null
        from hot in facility
            .Temperatures.Values.Where(each =>
                rules.Obligations.IsHot(each)
                && ComponentDay.IsObliged(facility, row, each.Day)
                && IsWorkedOut(data, row, DayRange.Of(each.Day), days, rules)
            )
            .Take(1)
        select Problem.Error(
            $"it is blank, but {row.Component} needs it on {hot.Day}, which reached {Cell.Display(hot.Maximum)} °C "
                + $"({hot.Origin}).",
            row.Origin,
            row.CapacityAt41 is null ? "capacity_at_41_mw" : "capacity_at_45_mw"
        );

    private static IEnumerable<Problem> DaysWithNoWindow(WeekData data, DayRange days, WeekRules rules)
    {
        var before = DayRange.Always with { Last = (data.Windows.Count == 0 ? TradingDay.Never : data.Windows[0].From) - 1 };
        var first = data.Windows.Count == 0 ? "storage-windows has no rows" : $"storage-windows starts on {data.Windows[0].From}";
        return from facility in data.Facilities
            from row in facility.Components
            where row.IsStorage && row.Credits.IsPositive && IsWorkedOut(data, row, row.Days.Within(before), days, rules)
            select Problem.Error($"{row.Component} is storage with credits from {row.Days.First}, but {first}.", row.Origin);
    }

    /// <summary>
    /// Whether a component's obligation on any of some days is needed: for the days settled, or for an earlier outage.
    /// </summary>
    private static bool IsWorkedOut(WeekData data, ComponentRow row, DayRange some, DayRange settled, WeekRules rules) =>
        some.Overlaps(settled)
        || (
            some.Within(rules.OutageHistory(settled)) is { Count: > 0 } earlier
            && (
                row.MayExceedCapacity
                || data.Components[row.Component].Outages.Overlapping(WeekTime.DispatchGrid.IntervalsOf(earlier)).Count > 0
            )
        );

    private static IEnumerable<Problem> Length(StorageWindow window, ObligationRule rule) =>
        window.FirstIndex + rule.WindowIntervals > WemTime.IntervalsPerDay
            ?
            [
                Problem.Error(
                    $"a window of {rule.WindowIntervals} Trading Intervals from {window.Opens} runs past 08:00, "
                        + "when the Trading Day ends.",
                    window.Origin,
                    "first_interval"
                ),
            ]
            : [];

    private static IEnumerable<Problem> Metering(WeekData data, TradingPeriod week)
    {
        var lacking = data
            .Facilities.Select(facility => (Facility: facility, Gaps: facility.GapsIn(week.Days.Intervals)))
            .Where(each => each.Gaps.Count > 0)
            .ToList();
        if (lacking is not [var (first, gaps), ..])
        {
            return [];
        }

        var lookAt = first.Meter.OriginOf(gaps[0].Start - 1) is { } neighbour
            ? $" {first.Code}'s reading before is at {neighbour}."
            : "";
        var described = MeteringChecks.Describe(lacking.Select(each => (each.Facility.Code, each.Gaps)), null);
        return [MeteringChecks.Missing.At(null, $"In the week of {week}, {described}{lookAt}")];
    }

    private static IEnumerable<Problem> Requirements(WeekData data, TradingPeriod week) =>
        from month in week.Month.Through(week.Days.Last.Month)
        let rows = data.Common.Ircrs.Where(row => row.Month == month).ToList()
        where data.Common.Own is null && !rows.Exists(row => row.Requirement.IsPositive)
        select Problem.Error(
            $"ircr has {(rows.Count > 0 ? "only zeros" : "no rows")} for {month}, so there is nobody to recover its costs from."
        );

    private static IEnumerable<Problem> Calendar(WeekData data, TradingPeriod week) =>
        new[] { week.Days.First.Date.Year, week.Days.Last.Date.Year }
            .Distinct()
            .Where(year => !data.Common.Calendar.HasHolidayIn(year))
            .Select(year =>
                MonthChecks.NoHolidays.At(
                    null,
                    $"holidays has no day in {year}, so every weekday of that year counts as a Business Day."
                )
            );
}
