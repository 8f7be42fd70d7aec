using Settlement.Wem.Own;
using static Settlement.Wem.Input.WemDatasets;

namespace Settlement.Wem.Input;

/// <summary>
/// What a month needs of the input before its clauses can run. Each check is left out if a dataset that it reads is not whole.
/// </summary>
internal static class MonthChecks
{
    /// <summary>The month has no readings and no IRCR.</summary>
    private static readonly FindingKind NoData = new("month-without-data", Severity.Error, "Check the month, or add its files.");

    /// <summary>A buyer receives more credits than its IRCR.</summary>
    private static readonly FindingKind OverAllocated = new(
        "received-above-ircr",
        Severity.Serious,
        "Check its rows in allocations and ircr."
    );

    /// <summary>The calendar year has no holiday.</summary>
    public static readonly FindingKind NoHolidays = new("no-holidays", Severity.Serious, "Add the year's public holidays.");

    /// <summary>What pricing and the annual caps need.</summary>
    public static IEnumerable<Problem> ForYear(WemInput input, CapacityYear year, Rulebook rulebook) =>
        input
            .Given([Cycles], () => Price(input.Data, year, rulebook))
            .Concat(
                input.Given([Facilities], () => OwnChecks.Unregistered(UnregisteredCredits(input.Data, year), input.Data.Own))
            );

    /// <summary>
    /// Whether files that are settled as a whole market are only a small part of one. It is said even if they have errors.
    /// </summary>
    public static IEnumerable<Problem> ForWholeMarket(WemInput input, Cycle? cycle) =>
        cycle is null || input.Data.Own is not null
            ? []
            : input.Given([Facilities, Credits], () =>
                OwnChecks.SmallPart(
                    cycle,
                    [.. input.Data.Facilities.SelectMany(facility => facility.Holdings).Select(row => (row.Days, row.Credits))],
                    input
                        .Data.Facilities.SelectMany(facility => facility.Registrations)
                        .DistinctBy(row => row.Participant)
                        .Count()
                )
            );

    /// <summary>What refunds need besides metering. An earlier month that only feeds the caps needs no more.</summary>
    public static IEnumerable<Problem> ForRefunds(WemInput input, MarketMonth month) =>
        input.Given([Facilities, Credits], () => NetStemShortfalls(month));

    public static IEnumerable<Problem> ForStatements(WemInput input, MarketMonth month, MonthRules rules)
    {
        if (
            input.Data.Own is null
            && input.IsWhole(Metering)
            && input.IsWhole(WemDatasets.Ircr)
            && !month.Ircrs.Any()
            && MeteringChecks.HasNoReadings(month)
        )
        {
            return
            [
                NoData.At(null, $"There is nothing to settle: metering has no readings and ircr has no rows for {month.Month}."),
            ];
        }

        return input
            .Given([Facilities, Credits, Metering], () => MeteringChecks.Of(month, rules))
            .Concat(input.Given([WemDatasets.Ircr], () => Requirements(month)))
            .Concat(input.Given([Facilities, Credits], () => Trades(month)))
            .Concat(input.Given([CommonDatasets.Holidays], () => Calendar(month)));
    }

    /// <summary>The checks of each month that has IRCR rows, as those are the months meant to be settled.</summary>
    public static IEnumerable<Problem> OfEveryMonth(WemInput input, Rulebook rulebook)
    {
        var months = input.Data.Ircrs.Select(row => row.Month).Distinct().Order().ToList();
        var years = months.Select(month => month.CapacityYear).Union(input.Data.Cycles.Select(cycle => cycle.Year));
        return years
            .SelectMany(year => ForYear(input, year, rulebook))
            .Concat(
                months
                    .Select(month => new MarketMonth(input.Data, month))
                    .SelectMany(month =>
                        ForRefunds(input, month).Concat(ForStatements(input, month, MonthRules.At(rulebook, month.Month)))
                    )
            );
    }

    private static IEnumerable<Problem> Price(CapacityMarket market, CapacityYear year, Rulebook rulebook)
    {
        if (market.CycleOf(year) is not { } cycle)
        {
            var given = market.Cycles.Count == 0 ? "" : $" It has {string.Join(", ", market.Cycles.Select(row => row.Year))}.";
            yield return Problem.Error($"cycles has no row for Capacity Year {year}, so its months have no price.{given}");
        }
        else if (AuctionRule.Section.At(rulebook, year.FirstMonth).Check(cycle) is { } problem)
        {
            yield return problem;
        }
    }

    private static IEnumerable<Problem> UnregisteredCredits(CapacityMarket market, CapacityYear year)
    {
        var range = year.Days;
        foreach (var facility in market.Facilities.Where(each => !each.Registrations.Any(row => row.Days.Within(range) == range)))
        {
            var days = facility.DaysIn(range);
            if (Array.FindIndex(days, day => day.Registration is null && day.Credits.IsPositive) is >= 0 and var d)
            {
                var holding = facility.Holdings.First(row => row.Credits.IsPositive && row.Days.Contains(range.First + d));
                yield return Problem.Error(
                    $"{facility.Code} holds credits on {range.First + d}, but no facilities row covers that day.",
                    holding.Origin
                );
            }
        }
    }

    private static IEnumerable<Problem> NetStemShortfalls(MarketMonth month)
    {
        var owned = month.Facilities.ToLookup(facility => facility.Owner);
        foreach (var row in month.Shortfalls(ShortfallKind.NetStem).Where(row => row.Quantity.IsPositive))
        {
            var days = row.Intervals.Within(month.Intervals).Days;
            for (var day = days.First; day <= days.Last; day += 1)
            {
                if (!owned[row.Participant].Any(facility => NetStem.Weight(facility.Days[day - month.Days.First]).IsPositive))
                {
                    yield return Problem.Error(
                        $"{row.Participant} has a net_stem shortfall on Trading Day {day}, but no scheduled generator "
                            + "with credits that day to give it a rate.",
                        row.Origin,
                        "participant"
                    );
                    break;
                }
            }
        }
    }

    private static IEnumerable<Problem> Requirements(MarketMonth month)
    {
        var own = month.Market.Own?.Participant;
        if (own is null && !month.Ircrs.Any(row => row.Requirement.IsPositive))
        {
            yield return Problem.Error(
                $"ircr has {(month.Ircrs.Any() ? "only zeros" : "no rows")} for {month.Month}, so there is nobody to "
                    + "recover its costs from."
            );
            yield break;
        }

        var ircrs = month.Ircrs.ToDictionary(row => row.Participant, row => row.Requirement);
        foreach (
            var bought in month
                .Allocations.Where(row => own is null || (row.Buyer == own && ircrs.ContainsKey(own)))
                .GroupBy(row => row.Buyer)
        )
        {
            if (
                Megawatts.Sum(bought.Select(row => row.Credits)) is var received
                && received > ircrs.GetValueOrDefault(bought.Key)
            )
            {
                yield return OverAllocated.At(
                    bought.First().Origin,
                    $"{bought.Key} receives {received} in {month.Month}, more than its IRCR of "
                        + $"{ircrs.GetValueOrDefault(bought.Key)}. All of it counts as received (interpretation R17)."
                );
            }
        }
    }

    private static IEnumerable<Problem> Trades(MarketMonth month)
    {
        var groups = CreditGroup.In(month).ToDictionary(group => CreditGroup.Key(group.Owner, group.Arrangement?.Name));
        foreach (var group in groups.Values)
        {
            if (
                group.Holdings.FirstOrDefault(holding => holding.Arrangement?.AnnualPrice != group.Arrangement?.AnnualPrice) is
                { Arrangement: { } other } second
            )
            {
                yield return Problem.Error(
                    $"arrangement {other.Name} has two prices in {month.Month}: {Cell.Display(other.AnnualPrice)} here "
                        + $"and {Cell.Display(group.Arrangement?.AnnualPrice)} at {group.Holdings[0].Origin}.",
                    second.Origin,
                    "special_price"
                );
            }
        }

        var sales = month.Allocations.Where(row => month.Market.Own is not { } own || row.Seller == own.Participant);
        foreach (var sold in sales.GroupBy(row => CreditGroup.Key(row.Seller, row.Arrangement)))
        {
            var (allocated, held, last) = (
                Megawatts.Sum(sold.Select(row => row.Credits)),
                groups.GetValueOrDefault(sold.Key)?.Held ?? 0,
                sold.Last()
            );
            if (allocated.Value > Rounding.Guarded(held))
            {
                var kind = last.Arrangement is null ? "standard credits" : $"credits under {last.Arrangement}";
                yield return Problem.Error(
                    $"{last.Seller} allocates {allocated} of {kind} in {month.Month}, but holds "
                        + $"{Cell.Display(Rounding.ToPlaces(held, 8))} MW.",
                    last.Origin,
                    "credits_mw"
                );
            }
        }
    }

    private static IEnumerable<Problem> Calendar(MarketMonth month) =>
        month.Market.Calendar.HasHolidayIn(month.Month.Year)
            ? []
            :
            [
                NoHolidays.At(
                    null,
                    $"holidays has no day in {month.Month.Year}, so every weekday of that year counts as a Business Day."
                ),
            ];
}
