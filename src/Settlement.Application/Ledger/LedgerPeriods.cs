using System.Collections.Concurrent;

namespace Settlement.Application.Ledger;

/// <summary>Reads from the ledger just what some periods need, so that the work does not grow with the ledger's age.</summary>
internal sealed class LedgerPeriods(ILedger ledger, IRulebooks rulebooks)
{
    private readonly ConcurrentDictionary<string, Rulebook> parsed = [];

    public Rulebook RulebookOf(long run) => parsed.GetOrAdd(ledger.RulebookOf(run), rulebooks.FromYaml);

    /// <summary>The settlement that a run was: its period, under its rulebook, on what was known then.</summary>
    /// <param name="alike">
    /// Runs whose charges are taken to be right. Those that were settled together with this one are not worked out again.
    /// </param>
    public SettlePeriods AsRun(StoredRun run, IEnumerable<StoredRun>? alike = null)
    {
        var (rulebook, yearStart) = (RulebookOf(run.Id), ledger.Market.Caps.FirstOfYear(run.Period));
        var together = alike
            ?.Where(other => other.Position == run.Position && other.Period >= yearStart && other.Period < run.Period)
            .Where(other => ReferenceEquals(RulebookOf(other.Id), rulebook));
        return Read(run.Position, [rulebook], run.Period, run.Period, settled: together);
    }

    /// <summary>What a run knew of its year so far, and of all that it looks back to.</summary>
    public Facts InputsOf(StoredRun run) =>
        Read(run.Position, [RulebookOf(run.Id)], run.Period, run.Period, isWhole: true).Input.Facts;

    /// <summary>A run's period and rulebook, on what is known at a position.</summary>
    /// <param name="publishing">Earlier runs that are about to be published, whose charges it carries.</param>
    public SettlePeriods Again(StoredRun run, long position, IEnumerable<StoredRun>? publishing = null) =>
        Read(position, [RulebookOf(run.Id)], run.Period, run.Period, settled: publishing);

    /// <summary>
    /// A run's settlement, and the same at a later position, read to the same depth. Comparing two that were read apart would
    /// show as a change whatever only one of them needed.
    /// </summary>
    public (SettlePeriods Then, SettlePeriods Today) ThenAndToday(StoredRun run, long head)
    {
        var today = Again(run, head);
        return (Read(run.Position, [today.Rulebook], run.Period, run.Period, today.Input.Facts), today);
    }

    public SettlePeriods Today(Rulebook rulebook, TradingPeriod first, TradingPeriod last) =>
        At(ledger.Head(), rulebook, first, last);

    public SettlePeriods At(long position, Rulebook rulebook, TradingPeriod first, TradingPeriod last) =>
        Read(position, [rulebook], first, last);

    /// <summary>
    /// Facts that serve several what-ifs. What published periods charged against the caps belongs to the rulebook of their day,
    /// so a what-if works the whole year out again.
    /// </summary>
    public MarketInput WhatIf(long position, IReadOnlyList<Rulebook> candidates, TradingPeriod first, TradingPeriod last) =>
        Read(position, candidates, first, last, isWhatIf: true).Input;

    /// <summary>
    /// A dataset that reaches back for years is read apart, so that it does not bring every other dataset's old rows with it.
    /// </summary>
    private Facts Rows(
        long position,
        IEnumerable<(Dataset Dataset, InputWindow Window)> windows,
        TradingPeriod yearStart,
        IEnumerable<Dataset> without
    )
    {
        var longAgo = (yearStart.Month - TradingMonth.PerYear).FirstDay;
        var byReach = windows.ToLookup(each => each.Window.Days.First < longAgo);

        // Payments that happen to be dated in these months are no input of theirs.
        var usual = ledger.Market.Datasets.Where(dataset => !dataset.IsBackground).Except([CommonDatasets.Payments, .. without]);
        var facts = ledger.RowsAt(position, MonthsOf(byReach[false]), only: [.. usual]);
        AddRows(facts, position, byReach[true]);
        return facts;
    }

    private void AddRows(Facts facts, long position, IEnumerable<(Dataset Dataset, InputWindow Window)> windows)
    {
        if (windows.Select(each => each.Dataset).Distinct().ToList() is [_, ..] datasets)
        {
            foreach (var row in ledger.RowsAt(position, MonthsOf(windows), only: datasets).Rows)
            {
                facts.Put(row);
            }
        }
    }

    private static MonthRange MonthsOf(IEnumerable<(Dataset Dataset, InputWindow Window)> windows) =>
        MonthRange.Of(windows.Aggregate(DayRange.None, (all, each) => all.Span(each.Window.Days)));

    /// <param name="other">Facts from another position, whose windows are also read.</param>
    /// <param name="settled">Runs whose charges stand for periods that had not been published.</param>
    /// <param name="isWhole">Whether to read even the numerous rows of the whole year so far.</param>
    private SettlePeriods Read(
        long position,
        IReadOnlyList<Rulebook> candidates,
        TradingPeriod first,
        TradingPeriod last,
        Facts? other = null,
        bool isWhatIf = false,
        bool isWhole = false,
        IEnumerable<StoredRun>? settled = null
    )
    {
        var market = ledger.Market;
        var yearStart = market.Caps.FirstOfYear(first);
        var numerous = market.Datasets.Where(dataset => dataset.IsNumerous && !isWhole).ToList();
        var facts = Rows(
            position,
            Windows(dataset => dataset.IsFiledByMonth, yearStart.Through(last), new Facts()),
            yearStart,
            without: numerous
        );
        var published = ledger
            .LatestVersions(position)
            .Select(version => (version.Period, version.Run))
            .Concat(settled?.Select(run => (run.Period, Run: run.Id)) ?? [])
            .Where(each => each.Period >= yearStart && each.Period < last)
            .DistinctBy(each => each.Period)
            .ToDictionary(each => each.Period, each => ledger.CapsOf(each.Run));

        // An earlier period needs its readings and its numerous rows only if its charges have to be worked out.
        var workedOut = (isWhatIf ? yearStart : market.Caps.CarriedFrom(facts, first))
            .Through(last)
            .Where(period => isWhatIf || period >= first || !published.ContainsKey(period));
        AddRows(facts, position, [.. Windows(numerous.Contains, workedOut, facts)]);
        var wanted =
            from known in new[] { facts, other }.OfType<Facts>()
            from each in Windows(dataset => dataset.IsMetered || dataset.IsSeries, workedOut, known)
            from month in each.Window.Days.First.Month.Through(each.Window.Days.Last.Month)
            select (Key: each.Window.Code is { } code ? SeriesKey.Of(each.Dataset, code) : "", Month: month);
        var months = wanted.ToLookup(each => each.Key, each => each.Month);
        var common = months[""].ToHashSet();
        foreach (var range in MonthRange.Covering(common))
        {
            ledger.LoadReadings(facts, position, range);
        }

        foreach (var own in months.Where(own => own.Key.Length > 0))
        {
            foreach (var range in MonthRange.Covering(own.Except(common)))
            {
                ledger.LoadReadings(facts, position, range, own.Key);
            }
        }

        return new SettlePeriods(market.Open(facts), candidates[0], first, last) { Published = published };

        IEnumerable<(Dataset Dataset, InputWindow Window)> Windows(
            Func<Dataset, bool> isWanted,
            IEnumerable<TradingPeriod> periods,
            Facts known
        ) =>
            from rulebook in candidates
            from period in periods
            from dataset in market.Datasets.Where(isWanted)
            from window in market.WindowsOf(dataset, period, rulebook, known)
            select (dataset, window);
    }
}
