namespace Settlement.Application.Importing;

/// <summary>The rows of one series in one month that are new, corrected or withdrawn.</summary>
/// <param name="Listed">The series as the files give it.</param>
/// <param name="Added">How many of the intervals had no row before.</param>
internal sealed record SeriesChange(
    Dataset Of,
    string Code,
    TradingMonth Month,
    IntervalSeries Listed,
    IReadOnlyList<TradingInterval> Intervals,
    int Added,
    bool IsWithdrawal
) : FactChange
{
    public override Dataset Dataset => Of;

    public override Origin? Origin => Listed.OriginOf(Intervals[0]);

    public override IEnumerable<DayRange> Spans => [new DayRange(Intervals[0].Day, Intervals[^1].Day)];

    /// <summary>
    /// What laying <paramref name="listed"/> over the rows held would change, or, for a withdrawal, taking them away.
    /// </summary>
    public static IEnumerable<SeriesChange> IfImported(SeriesSet held, SeriesSet listed, bool withdraw) =>
        from dataset in listed.Datasets
        from series in listed[dataset].OrderBy(each => each.Key, StringComparer.Ordinal)
        let before = held.Of(dataset, series.Key)
        from month in ByMonth(
            series.Value.Intervals.Where(interval =>
                withdraw ? !before[interval].IsEmpty : !before[interval].SequenceEqual(series.Value[interval])
            )
        )
        select new SeriesChange(
            dataset,
            series.Key,
            month.Month,
            series.Value,
            month.Intervals,
            month.Intervals.Count(interval => before[interval].IsEmpty),
            withdraw
        );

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
            if (!IsWithdrawal && Listed.OriginOf(interval) is { } origin)
            {
                series.TryAdd(interval, Listed[interval], origin.Source, origin.Line);
            }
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
