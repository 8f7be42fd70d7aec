using System.Collections.Concurrent;

namespace Settlement.Application.Settling;

/// <summary>
/// Tells, without settling anything, whether what a ledger has gained up to one position can have changed a period's figures. It
/// may say so of a period that stands, but never the reverse. Threads can share one.
/// </summary>
internal sealed class Reach(ILedger ledger, LedgerPeriods periods, long head)
{
    private readonly ConcurrentDictionary<long, IReadOnlyList<CapCharge>> capsOfRun = [];

    public long Head => head;

    private IMarket Market => field ??= ledger.Market;

    private List<Publication> Versions => field ??= ledger.LatestVersions(head);

    /// <summary>All that the windows and the carry are worked out from.</summary>
    private Facts Standing => field ??= ReadStanding();

    /// <summary>Whether a run's period may now settle otherwise than it did at an earlier position.</summary>
    /// <param name="caps">What it charged against the caps at that position, or null for what the run itself charged.</param>
    /// <param name="charged">What earlier periods that are about to be published charge.</param>
    public bool Includes(
        StoredRun run,
        long since,
        IReadOnlyList<CapCharge>? caps = null,
        IReadOnlyDictionary<TradingPeriod, IReadOnlyList<CapCharge>>? charged = null
    )
    {
        var (period, yearStart) = (run.Period, Market.Caps.FirstOfYear(run.Period));
        var ofYear = Versions
            .Where(version => version.Period >= yearStart && version.Period < period)
            .ToDictionary(version => version.Period);
        var hasNewCarry =
            ofYear.Values.Any(version => version.Entry > since)
            || charged?.Keys.Any(other => other >= yearStart && other < period) == true;
        var hasNewFacts = ledger.HasFactsAfter(since);
        if (!hasNewCarry && !hasNewFacts)
        {
            return false;
        }

        // A period that has not been published is worked out again to find its charges, so its input counts too.
        var workedOut = Market
            .Caps.CarriedFrom(Standing, period)
            .Through(period - 1)
            .Where(other => !ofYear.ContainsKey(other) && (!Market.IsOccasional || Market.PeriodsIn(Standing).Contains(other)))
            .ToList();
        if (hasNewFacts && InputHasChanged([.. workedOut, period], periods.RulebookOf(run.Id), since))
        {
            return true;
        }

        if (workedOut.Count > 0)
        {
            return hasNewCarry || (Market.IsOccasional && hasNewFacts);
        }

        var opening = Market.Caps.Carried(Standing, period, other =>
            charged?.GetValueOrDefault(other) ?? (ofYear.TryGetValue(other, out var version) ? CapsOf(version.Run) : [])
        );
        return (caps ?? CapsOf(run.Id)).Any(charge => Market.Caps.Matters(charge, opening[charge.Cap]));
    }

    private bool InputHasChanged(List<TradingPeriod> settled, Rulebook rulebook, long since)
    {
        var windows = (
            from period in settled
            from dataset in Market.Datasets
            from window in Market.WindowsOf(dataset, period, rulebook, Standing)
            select (Dataset: dataset, Window: window)
        ).ToLookup(each => each.Dataset, each => each.Window);
        return ledger
                .RowsChanged(since, head, MonthsOf(dataset => dataset.IsFiledByMonth), [.. windows.Select(own => own.Key)])
                .Any(row => windows[row.Dataset].Any(new RowChange(null, row).IsIn))
            || ledger
                .ReadingsChanged(since, head, MonthsOf(dataset => dataset.IsMetered || dataset.IsSeries))
                .GroupBy(chunk => chunk.Month, chunk => chunk.Key)
                .Any(keys => ReadingsHaveChanged(keys.Key, [.. keys], windows, since));

        MonthRange MonthsOf(Func<Dataset, bool> isWanted) =>
            MonthRange.Of(
                windows
                    .Where(own => isWanted(own.Key))
                    .SelectMany(own => own)
                    .Aggregate(DayRange.None, (all, window) => all.Span(window.Days))
            );
    }

    /// <summary>
    /// The ledger restates a whole month of a meter at once, so the readings are compared where a window has only some of its
    /// days.
    /// </summary>
    private bool ReadingsHaveChanged(TradingMonth month, List<string> keys, ILookup<Dataset, InputWindow> windows, long since)
    {
        var touched = (
            from key in keys
            let series = SeriesKey.Parse(key, Market.Datasets)
            from window in windows[series.Dataset]
            where window.Holds(series.Code, month.Days)
            select window
        ).ToList();
        return touched.Exists(window => window.Days.Within(month.Days) == month.Days)
            || (
                touched.Count > 0
                && FactChange.Between(At(since), At(head)).Exists(change => windows[change.Dataset].Any(change.IsIn))
            );

        Facts At(long position)
        {
            var facts = new Facts();
            ledger.LoadReadings(facts, position, new MonthRange(month, month), keys is [var only] ? only : null);
            return facts;
        }
    }

    private IReadOnlyList<CapCharge> CapsOf(long run) => capsOfRun.GetOrAdd(run, ledger.CapsOf);

    private Facts ReadStanding()
    {
        var facts = ledger.RowsAt(head, MonthRange.None);
        foreach (
            var row in ledger
                .RowsAt(
                    head,
                    MonthRange.All,
                    only: Market.IsOccasional ? [Market.Caps.Openings, Market.Agenda] : [Market.Caps.Openings]
                )
                .Rows
        )
        {
            facts.Put(row);
        }

        return facts;
    }
}
