namespace Settlement.Wem.Weekly.Input;

/// <summary>
/// Interpretation W1: what the input lacks charges nothing, and is always stated. It is counted over all the weeks settled, so
/// that each facility or participant has one finding of a kind.
/// </summary>
internal sealed class MissingData(WeekData data)
{
    private const int MostListed = 5;

    /// <summary>An operating facility has an obligation and no <c>offered_mw</c>. Nothing is charged for it.</summary>
    private static readonly FindingKind NoOffer = new(
        "no-offer",
        Severity.Notice,
        "Add the offers to real-time, if you have them."
    );

    /// <summary>An operating facility's storage has an obligation and no charge level. Nothing is charged for it.</summary>
    private static readonly FindingKind NoChargeLevel = new(
        "no-charge-level",
        Severity.Notice,
        "Add the levels to charge-levels, if you have them."
    );

    /// <summary>
    /// A participant has a STEM requirement and no <c>stem</c> row, as when the auction was suspended. Nothing is charged for
    /// it.
    /// </summary>
    private static readonly FindingKind NoStemPosition = new(
        "no-stem-position",
        Severity.Notice,
        "Add the rows to stem, unless the auction was suspended."
    );

    /// <summary>Intermittent credits have no Required Level, so they refund nothing.</summary>
    private static readonly FindingKind NoRequiredLevel = new(
        "no-required-level",
        Severity.Notice,
        "Give its required_level_mw."
    );

    /// <summary>A facility is below its Required Level, and its readings since it began operating are incomplete.</summary>
    private static readonly FindingKind LevelOnPartialMetering = new(
        "level-on-partial-metering",
        Severity.Notice,
        "Add the missing readings, as higher ones would lower the refund."
    );

    /// <summary>A facility's allocations exceed its credits, and are scaled down.</summary>
    private static readonly FindingKind OverAllocated = new(
        "credits-over-allocated",
        Severity.Serious,
        "Check the facility's credits and their allocations."
    );

    /// <summary>
    /// An earlier week of the Capacity Year lacks a reading, and takes nothing from the caps. The run cannot be published.
    /// </summary>
    private static readonly FindingKind WeekLeftOut = new(
        "earlier-week-left-out",
        Severity.Serious,
        "Add that metering, or opening-refunds for the first week settled."
    );

    private readonly Dictionary<(FindingKind Kind, string Code), Tally> tallies = [];
    private readonly List<Problem> beforeFirstWeek = [];
    private readonly List<TradingPeriod> weeksLeftOut = [];
    private readonly SortedSet<string> unmetered = new(StringComparer.Ordinal);
    private bool hasSettled;

    /// <summary>Whether an earlier week lacks a reading on some of its days, so that it takes nothing from any cap.</summary>
    public bool LeavesOut(TradingPeriod week, DayRange days)
    {
        var lacking = data
            .Facilities.Where(facility => facility.GapsIn(days.Intervals).Count > 0)
            .Select(facility => facility.Code)
            .ToList();
        if (lacking.Count > 0)
        {
            weeksLeftOut.Add(week);
            unmetered.UnionWith(lacking);
        }

        return lacking.Count > 0;
    }

    public void Add(WeekRefunds week)
    {
        // The look-back of a later week holds only days that this one's does, or that were settled.
        if (!hasSettled)
        {
            beforeFirstWeek.AddRange(LookBack(week));
            hasSettled = true;
        }

        foreach (var day in week.Days)
        {
            foreach (var facility in day.Facilities.Where(each => each.Facility.Registration.IsOperating))
            {
                AddRealTime(facility.Facility);
                AddLevel(facility);
            }

            AddStem(day);
            AddAllocations(day.Market);
        }
    }

    public IEnumerable<Problem> Findings() =>
        LeftOut()
            .Concat(beforeFirstWeek)
            .Concat(
                tallies
                    .OrderBy(each => each.Key.Kind.Code, StringComparer.Ordinal)
                    .ThenBy(each => each.Key.Code, StringComparer.Ordinal)
                    .Select(each => each.Key.Kind.At(each.Value.Origin, each.Value.Cause(each.Value.Count)))
            );

    private static IEnumerable<Problem> LookBack(WeekRefunds week)
    {
        var first = week.Days[0].Market;
        var before = new IntervalRange(first.Day.FirstInterval - first.Rules.Rebates.EligibilityWindow, first.Day.FirstInterval);
        var lacking = week
            .Days.SelectMany(day => day.Market.Facilities)
            .Where(each => each.Registration is { IsDispatchable: true, IsRegistered: true })
            .DistinctBy(each => each.Code)
            .Select(each => (each.Code, Gaps: each.Facility.GapsIn(before)))
            .Where(each => each.Gaps.Count > 0)
            .ToList();
        return lacking.Count == 0
            ? []
            :
            [
                MeteringChecks.MissingBefore.At(
                    null,
                    $"{MeteringChecks.Describe(lacking, null)} For rebates, that counts as not having run."
                ),
            ];
    }

    private void AddRealTime(FacilityOnDay facility)
    {
        var (code, origin) = (facility.Code, facility.Registration.Origin);
        foreach (var (intervals, dispatch) in facility.Dispatch.Stretches)
        {
            if (dispatch.LacksOffer)
            {
                Count(NoOffer, code, intervals.Count, origin, count =>
                    $"{code} has an obligation but no offered_mw in {Cell.Count(count, "Dispatch Interval")}, "
                    + $"from {intervals.Start}. No offer shortfall is charged for them."
                );
            }

            if (dispatch.Components.Any(component => component.LacksCharge))
            {
                Count(NoChargeLevel, code, intervals.Count, origin, count =>
                    $"{code} has a storage obligation but no charge level in {Cell.Count(count, "Dispatch Interval")}, "
                    + $"from {intervals.Start}. No charge shortfall is charged for them."
                );
            }
        }
    }

    private void AddLevel(FacilityRefunds refunds)
    {
        var facility = refunds.Facility;
        var (code, row, day) = (facility.Code, facility.Registration, facility.Day);
        if (row.RequiredLevel is null && facility.IntermittentCredits.IsPositive)
        {
            Count(NoRequiredLevel, code, 1, row.Origin, count =>
                $"{code} has intermittent credits but no Required Level on {Cell.Count(count, "day")}, from {day}. "
                + "They refund nothing on those days."
            );
        }

        if (
            refunds.Level > 0
            && facility.Record.OperatingSince is { } since
            && new DayRange(since, day).Intervals.Count - facility.Highest.Count is > 0 and var lacking
        )
        {
            Count(LevelOnPartialMetering, code, 1, row.Origin, count =>
                $"{code} is below its Required Level on {Cell.Count(count, "day")}, from {day}, "
                + $"but lacks {Cell.Count(lacking, "reading")} since it began operating on {since}."
            );
        }
    }

    private void AddStem(DayRefunds day)
    {
        foreach (var (code, participant) in day.Participants.Where(_ => day.Market.Rules.NetStem.IsCharged))
        {
            foreach (
                var t in Enumerable
                    .Range(0, WemTime.IntervalsPerDay)
                    .Where(t => participant.Requirements[t].IsOwed && participant.Position(t) is null)
            )
            {
                var interval = day.Market.Day.FirstInterval + t;
                Count(NoStemPosition, code, 1, null, count =>
                    $"{code} has a STEM requirement but no stem row in {Cell.Count(count, "Trading Interval")}, "
                    + $"from {interval}. No Net STEM Shortfall is charged for them."
                );
            }
        }
    }

    private void AddAllocations(MarketDay market)
    {
        var day = market.Day;
        foreach (var rows in data.Allocations.Where(row => row.Days.Contains(day)).GroupBy(row => row.Facility))
        {
            var (code, allocated) = (rows.Key, Megawatts.Sum(rows.Select(row => row.Credits)));
            var held = market.Facilities.FirstOrDefault(facility => facility.Code == code)?.Credits ?? Megawatts.Zero;
            var isKnown =
                data.Common.Own is not { } own
                || data.Facilities.Any(facility =>
                    facility.Code == code && facility.RegistrationOn(day)?.Participant == own.Participant
                );
            if (isKnown && allocated > held)
            {
                Count(OverAllocated, code, 1, rows.Last().Origin, count =>
                    $"{code} has {allocated} allocated but holds {held} on {day}. "
                    + $"Its allocations are scaled down on {Cell.Count(count, "day")} (clause 4.30.11)."
                );
            }
        }
    }

    private IEnumerable<Problem> LeftOut()
    {
        if (weeksLeftOut.Count == 0)
        {
            return [];
        }

        var weeks =
            weeksLeftOut.Count > MostListed
                ? $"{weeksLeftOut.Count} weeks from {weeksLeftOut[0]} to {weeksLeftOut[^1]}"
                : string.Join(", ", weeksLeftOut);
        var more = unmetered.Count > MostListed ? $" and {unmetered.Count - MostListed} more" : "";
        return
        [
            WeekLeftOut.At(
                null,
                $"Metering is missing for {string.Join(", ", unmetered.Take(MostListed))}{more} in earlier weeks ({weeks}), "
                    + "so those weeks take nothing from the annual caps."
            ),
        ];
    }

    /// <summary>The first occurrence words the finding, and later ones only add to its count.</summary>
    private void Count(FindingKind kind, string code, int count, Origin? origin, Func<long, string> cause) =>
        tallies[(kind, code)] = tallies.TryGetValue((kind, code), out var tally)
            ? tally with
            {
                Count = tally.Count + count,
            }
            : new Tally(count, origin, cause);

    private sealed record Tally(long Count, Origin? Origin, Func<long, string> Cause);
}
