namespace Settlement.Application.Importing;

/// <summary>The rows of one series in one month that are new, corrected or withdrawn.</summary>
/// <param name="Before">The rows that were held in those intervals.</param>
/// <param name="After">It has no row in an interval that is withdrawn.</param>
internal sealed record SeriesChange(
    Dataset Of,
    string Code,
    TradingMonth Month,
    IntervalSeries Before,
    IntervalSeries After,
    IReadOnlyList<TradingInterval> Intervals
) : FactChange
{
    public override Dataset Dataset => Of;

    public override Origin? Origin => After.OriginOf(Intervals[0]) ?? Before.OriginOf(Intervals[0]);

    public override IEnumerable<DayRange> Spans => [new DayRange(Intervals[0].Day, Intervals[^1].Day)];

    public override Tally Tally =>
        Intervals.Aggregate(default(Tally), (tally, interval) =>
            tally + Tally.Of(!Before[interval].IsEmpty, After.OriginOf(interval)?.Source)
        );

    /// <summary>Everything that differs, including what only one side has.</summary>
    public static IEnumerable<SeriesChange> Between(SeriesSet before, SeriesSet after) =>
        from dataset in before.Datasets.Union(after.Datasets).ToList()
        from code in before[dataset]
            .Keys.Union(after[dataset].Keys, StringComparer.OrdinalIgnoreCase)
            .Order(StringComparer.Ordinal)
        let old = before.Of(dataset, code)
        let now = after.Of(dataset, code)
        from change in Over(old.Intervals.Union(now.Intervals).Order(), dataset, code, old, now)
        select change;

    /// <summary>What taking the listed rows away would change.</summary>
    public static IEnumerable<SeriesChange> IfWithdrawn(SeriesSet held, SeriesSet listed) =>
        from dataset in listed.Datasets
        from series in listed[dataset].OrderBy(each => each.Key, StringComparer.Ordinal)
        let none = new IntervalSeries(series.Value.Grid, series.Value.Width)
        from change in Over(series.Value.Intervals, dataset, series.Key, held.Of(dataset, series.Key), none)
        select change;

    /// <summary>How two series differ in some intervals, which are in order.</summary>
    public static IEnumerable<SeriesChange> Over(
        IEnumerable<TradingInterval> intervals,
        Dataset dataset,
        string code,
        IntervalSeries held,
        IntervalSeries after
    )
    {
        foreach (var (month, differing) in ByMonth(intervals.Where(interval => !held[interval].SequenceEqual(after[interval]))))
        {
            var before = new IntervalSeries(held.Grid, held.Width);
            differing.ForEach(interval => Copy(interval, held, before));
            yield return new SeriesChange(dataset, code, month, before, after, differing);
        }
    }

    public static void Copy(TradingInterval interval, IntervalSeries from, IntervalSeries to)
    {
        if (from.OriginOf(interval) is { } origin)
        {
            to.TryAdd(interval, from[interval], origin.Source, origin.Line);
        }
    }

    public static IEnumerable<TradingMonth> Months(SeriesSet set) =>
        set
            .Datasets.SelectMany(dataset => set[dataset].Values)
            .SelectMany(series => ByMonth(series.Intervals))
            .Select(month => month.Month)
            .Distinct();

    public override bool IsIn(InputWindow window) => Spans.Any(span => window.Holds(Code, span));

    public override void ApplyTo(Facts facts)
    {
        var series = facts.Series.Of(Dataset, Code);
        foreach (var interval in Intervals)
        {
            series.Remove(interval);
            Copy(interval, After, series);
        }
    }

    public override string ToString() =>
        $"{$"{Dataset.Name} {Code}".TrimEnd()}: {Cell.Count(Intervals.Count, "row")} from {Intervals[0]}";

    /// <summary>The intervals are in order, so the time zone is asked once for each month.</summary>
    private static List<(TradingMonth Month, List<TradingInterval> Intervals)> ByMonth(IEnumerable<TradingInterval> intervals)
    {
        List<(TradingMonth Month, List<TradingInterval> Intervals)> months = [];
        IntervalRange range = default;
        foreach (var interval in intervals)
        {
            if (!range.Contains(interval))
            {
                months.Add((interval.Month, []));
                range = interval.Grid.IntervalsOf(interval.Month);
            }

            months[^1].Intervals.Add(interval);
        }

        return months;
    }
}
