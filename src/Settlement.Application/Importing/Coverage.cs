namespace Settlement.Application.Importing;

/// <summary>The time for which an import's files are the whole truth of a dataset, in words.</summary>
internal sealed record CoveredTime(Dataset Dataset, string Time);

/// <summary>
/// The time that the files of a replacing import cover, for every code. Each file covers one stretch, so that the files of
/// October and December say nothing of November.
/// </summary>
internal sealed class Coverage
{
    /// <summary>A replacement lacks a held row, but covers only part of its time, so the row is kept.</summary>
    private static readonly FindingKind PartlyCovered = new(
        "partly-covered",
        Severity.Serious,
        "It still counts in full. Withdraw it, or give it again with the right dates."
    );

    /// <summary>The files of a replacement have no rows of a dataset, and so replace nothing in it.</summary>
    private static readonly FindingKind NothingCovered = new(
        "nothing-covered",
        Severity.Notice,
        "To take rows back, list them in a withdrawal."
    );

    private readonly Dictionary<Dataset, List<DayRange>> days = [];
    private readonly Dictionary<Dataset, List<IntervalRange>> intervals = [];

    private Coverage() { }

    public static Coverage None { get; } = new();

    public IEnumerable<CoveredTime> Times =>
        days.Select(each => new CoveredTime(
                each.Key,
                string.Join(", ", each.Value.Select(range => range == DayRange.Always ? "all time" : range.ToString()))
            ))
            .Concat(intervals.Select(each => new CoveredTime(each.Key, string.Join(", ", each.Value))));

    public bool HasCodes => days.Keys.Any(dataset => dataset.DefinesCodes);

    /// <summary>The days of the rows that the ledger loads by month.</summary>
    public IEnumerable<DayRange> FiledDays => days.Where(each => each.Key.IsFiledByMonth).SelectMany(each => each.Value);

    /// <summary>The months of the readings and series.</summary>
    public IEnumerable<TradingMonth> Months =>
        from range in intervals.Values.SelectMany(ranges => ranges)
        from period in ((TradingPeriod)range.Days.First.Month).Through(range.Days.Last.Month)
        select period.Month;

    /// <summary>It must be made before the batch becomes facts, which joins the meters of its files.</summary>
    public static Coverage Of(InputBatch batch, PeriodKind periods)
    {
        var coverage = new Coverage();
        foreach (
            var tables in batch.Tables.Where(table => table.Dataset != CommonDatasets.Aliases).GroupBy(table => table.Dataset)
        )
        {
            var dataset = tables.Key;
            if (Joined(tables.Select(table => DaysOf(table, periods))) is [_, ..] covered)
            {
                coverage.days[dataset] = covered;
            }
            else if (Joined(tables.SelectMany(IntervalsOf)) is [_, ..] ranges)
            {
                coverage.intervals[dataset] = ranges;
            }
            else if (batch.IsWhole(dataset))
            {
                batch.Problems.Add(
                    NothingCovered.At(
                        new Origin(tables.First().Source),
                        $"it has no rows, so it covers no time and replaces nothing in {dataset.Name}."
                    )
                );
            }
        }

        return coverage;
    }

    public bool Covers(Row row) =>
        days.TryGetValue(row.Dataset, out var ranges)
        && TimeOf(row) is var time
        && ranges.Exists(range => range.Within(time) == time);

    public bool Covers(Dataset dataset, TradingInterval interval)
    {
        foreach (var range in intervals.GetValueOrDefault(dataset) ?? [])
        {
            if (range.Contains(interval))
            {
                return true;
            }
        }

        return false;
    }

    public bool Has(Dataset dataset) => intervals.ContainsKey(dataset);

    /// <summary>
    /// Withdrawing a row that reaches outside the time covered would change days that the files do not speak of.
    /// </summary>
    public IEnumerable<Problem> PartlyCoveredRows(IEnumerable<Row> unlisted) =>
        from row in unlisted
        where days.TryGetValue(row.Dataset, out var ranges) && ranges.Exists(TimeOf(row).Overlaps) && !Covers(row)
        group row by row.Dataset into rows
        let first = rows.First()
        select PartlyCovered.At(
            first.Origin,
            $"the files lack {RowChange.Title(first)}, but cover only part of its time, {TimeOf(first)}, so it is kept."
                + Alike.Others(rows.Select(row => row.Name))
        );

    /// <summary>A row with no span of its own, such as a rate, is placed at the day that identifies it.</summary>
    private static DayRange TimeOf(Row row)
    {
        var span = row.Dataset.Span(row);
        return span == DayRange.Always && row.Values[0] is TradingDay day ? DayRange.Of(day) : span;
    }

    /// <summary>
    /// Standing data covers its first day to its last. Rows in time are sparse, so they cover whole periods; one that runs over
    /// the edge of a period is no sign that the file has all of the next.
    /// </summary>
    private static DayRange DaysOf(InputTable table, PeriodKind periods)
    {
        var times = table
            .Rows.Select(TimeOf)
            .Concat(table.Events?.Mentions.Select(mention => mention.Intervals.Days) ?? [])
            .ToList();
        var isStanding = table.Dataset.Columns.Any(column => column.Kind == ColumnKind.Year || column.Name == "to");
        var whole = times
            .Where(time => !isStanding && time != DayRange.Always)
            .Select(time => (Time: time, Period: TradingPeriod.Containing(time.First, periods).Days))
            .Where(each => each.Period.Contains(each.Time.Last))
            .Select(each => each.Period)
            .ToList();
        return (whole.Count > 0 ? whole : times).Aggregate(DayRange.None, (a, b) => a.Span(b));
    }

    /// <summary>From a file's first interval to its last, or nothing if it has none.</summary>
    private static IEnumerable<IntervalRange> IntervalsOf(InputTable table)
    {
        if (table.Channels is { Dates: { Count: > 0 } dates })
        {
            return [new IntervalRange(table.Dataset.Grid.MidnightOf(dates.First), table.Dataset.Grid.MidnightOf(dates.Last + 1))];
        }

        var all = table is { Packed: { } packed, Dataset.IsSeries: true }
            ? packed.Values(table.Dataset.IndexOf("interval")).Select(value => (TradingInterval)value - table.StampShift).ToList()
            : [.. table.Meters.Values.SelectMany(meter => meter.Meter.Days).SelectMany(Ends)];
        return all.Count == 0 ? [] : [new IntervalRange(all.MinBy(each => each.Number), all.MaxBy(each => each.Number) + 1)];

        // A file may give an interval in parts, on a finer grid.
        IEnumerable<TradingInterval> Ends(MeterDay day) =>
            new[] { Array.FindIndex(day.Readings, IsThere), Array.FindLastIndex(day.Readings, IsThere) }
                .Where(index => index >= 0)
                .Select(index =>
                    table.Dataset.Grid.FirstOf(day.Day) + (index * day.First.Grid.Minutes / table.Dataset.Grid.Minutes)
                );

        static bool IsThere(Reading reading) => !reading.IsMissing;
    }

    private static List<IntervalRange> Joined(IEnumerable<IntervalRange> ranges)
    {
        List<IntervalRange> joined = [];
        foreach (var range in ranges.OrderBy(range => range.Start.Number))
        {
            if (joined.Count == 0 || range.Start > joined[^1].End)
            {
                joined.Add(range);
            }
            else if (range.End > joined[^1].End)
            {
                joined[^1] = joined[^1] with { End = range.End };
            }
        }

        return joined;
    }

    private static List<DayRange> Joined(IEnumerable<DayRange> ranges)
    {
        List<DayRange> joined = [];
        foreach (var range in ranges.Where(range => range.Count > 0).OrderBy(range => range.First.Number))
        {
            if (joined.Count > 0 && range.First - joined[^1].Last <= 1)
            {
                joined[^1] = joined[^1].Span(range);
            }
            else
            {
                joined.Add(range);
            }
        }

        return joined;
    }
}
