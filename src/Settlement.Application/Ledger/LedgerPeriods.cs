using Settlement.Wem.Input;
using Settlement.Wem.Market;

namespace Settlement.Application.Ledger;

/// <summary>Reads from the ledger just what some months need, so that the work does not grow with the ledger's age.</summary>
internal sealed class LedgerPeriods(ILedger ledger, IRulebooks rulebooks)
{
    private readonly Dictionary<string, Rulebook> parsed = [];

    public Rulebook RulebookOf(long run)
    {
        var yaml = ledger.RulebookOf(run);
        return parsed.TryGetValue(yaml, out var rulebook) ? rulebook : parsed[yaml] = rulebooks.FromYaml(yaml);
    }

    /// <summary>The latest version of each month at a position, in order of month.</summary>
    public List<Publication> LatestVersions(long position) =>
        [
            .. ledger
                .Publications()
                .Where(version => version.Entry <= position)
                .GroupBy(version => version.Month)
                .Select(versions => versions.Last())
                .OrderBy(version => version.Month),
        ];

    /// <summary>A version of a month, or its latest; refused, with those that exist, if there is no such one.</summary>
    public Publication Version(TradingMonth month, int? version)
    {
        var all = ledger.Publications();
        var versions = all.Where(candidate => candidate.Month == month).ToList();
        var nearest = all.MinBy(candidate => Math.Abs(candidate.Month - month));
        return versions.FindLast(candidate => candidate.Version == (version ?? candidate.Version))
            ?? throw new RefusedException(
                versions.Count > 0
                    ? $"{month} has no version {version}. Its latest is {versions.Count}."
                    : $"{month} has not been published. "
                        + $"{(nearest is null ? "No month has." : $"The nearest published month is {nearest.Month}.")}"
            );
    }

    /// <summary>As <see cref="Version"/>, but a month that has only been drafted gives its latest draft.</summary>
    public (StoredRun Run, Publication? Version) Find(TradingMonth month, int? version)
    {
        if (version is null && !ledger.Publications().Any(published => published.Month == month))
        {
            var runs = ledger.Runs();
            var nearest = runs.MinBy(run => Math.Abs(run.Month - month));
            return (
                runs.LastOrDefault(run => run.Month == month)
                    ?? throw new RefusedException(
                        $"{month} has not been "
                            + $"run.{(nearest is null ? "" : $" The nearest month that has is {nearest.Month}.")} Settle "
                            + $"it with: settlement {(ledger.HoldsPerformance() ? "performance settle" : "run")} {month}"
                    ),
                null
            );
        }

        var found = Version(month, version);
        return (RunOf(found), found);
    }

    public StoredRun RunOf(Publication version) =>
        ledger.Runs(version.Month).FirstOrDefault(run => run.Id == version.Run)
        ?? throw new LedgerDamagedException($"run {version.Run}, of {version.Month}, is missing");

    /// <summary>The settlement that a run was: its month, under its rulebook, on what was known then.</summary>
    public SettlePeriods AsRun(StoredRun run) => At(run.Position, RulebookOf(run.Id), run.Month, run.Month);

    /// <summary>
    /// A run's settlement, and the same at a later position, read to the same depth. Comparing two that were read apart
    /// would show as a change whatever only one of them needed.
    /// </summary>
    public (SettlePeriods Then, SettlePeriods Today) ThenAndToday(StoredRun run, long head)
    {
        var today = At(head, RulebookOf(run.Id), run.Month, run.Month);
        return (Read(run.Position, today.Rulebook, run.Month, run.Month, today.Input.Facts[WemDatasets.Facilities]), today);
    }

    public bool HasRun(TradingMonth month) => ledger.Runs(month).Count > 0;

    public SettlePeriods Today(Rulebook rulebook, TradingMonth first, TradingMonth last) =>
        At(ledger.Head(), rulebook, first, last);

    public SettlePeriods At(long position, Rulebook rulebook, TradingMonth first, TradingMonth last) =>
        Read(position, rulebook, first, last, []);

    /// <summary>
    /// What published months charged against the caps belongs to the rulebook of their day, so a what-if works those months out
    /// again.
    /// </summary>
    public SettlePeriods WhatIf(long position, Rulebook rulebook, TradingMonth first, TradingMonth last) =>
        new(At(position, rulebook, first.CapacityYear.FirstMonth, last).Input, rulebook, first, last);

    /// <param name="otherFacilities">Rows from another position, whose needs are also met.</param>
    private SettlePeriods Read(
        long position,
        Rulebook rulebook,
        TradingMonth first,
        TradingMonth last,
        IEnumerable<Row> otherFacilities
    )
    {
        ledger.Demand(isPerformance: false);
        var yearStart = first.CapacityYear.FirstMonth;
        var facts = ledger.RowsAt(
            position,
            Reach(rulebook, yearStart, last, rules => Math.Max(rules.OutageLookBack, rules.MeteringLookBack))
        );
        var published = LatestVersions(position)
            .Where(version => version.Month >= yearStart && version.Month < last)
            .ToDictionary(version => version.Month, version => ledger.CapsOf(version.Run));

        // An earlier month needs its readings only if its refunds have to be worked out.
        var carriedFrom = CapTotals.CarriedFrom(
            facts[WemDatasets.OpeningBalances].Select(row => row.Get<TradingMonth>("before_month")),
            first
        );
        var workedOutFrom = carriedFrom.Through(first).First(month => month == first || !published.ContainsKey(month));
        var metered = Reach(rulebook, first, last, rules => rules.MeteringLookBack).Span(new MonthRange(workedOutFrom, last));
        ledger.LoadReadings(facts, position, metered);

        // Max2 looks back to the first day below the Required Level.
        foreach (
            var rows in facts[WemDatasets.Facilities]
                .Concat(otherFacilities)
                .Where(row => row["status"] is FacilityStatus.BelowRequiredLevel)
                .GroupBy(row => row.Text("facility"))
        )
        {
            if (
                rows.Any(row => row.Days.Last >= workedOutFrom.FirstDay)
                && rows.Min(row => row.Days.First).Month is var since
                && since < metered.First
            )
            {
                ledger.LoadReadings(facts, position, new MonthRange(since, metered.First - 1), rows.Key);
            }
        }

        return new SettlePeriods(LoadedMarket.Trusted(facts), rulebook, first, last) { Published = published };
    }

    private static MonthRange Reach(Rulebook rulebook, TradingMonth first, TradingMonth last, Func<MonthRules, int> lookBack) =>
        first
            .Through(last)
            .Select(month => MonthRange.Of(month.Intervals.ReachingBack(lookBack(MonthRules.At(rulebook, month)))))
            .Aggregate(new MonthRange(first, last), (a, b) => a.Span(b));
}
