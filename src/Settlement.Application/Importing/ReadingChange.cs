namespace Settlement.Application.Importing;

/// <summary>One day of a facility's readings, before and after.</summary>
/// <param name="Intervals">From the first interval whose reading differs to the last.</param>
/// <param name="Count">How many readings differ.</param>
internal sealed record DayChange(MeterDay Before, MeterDay After, IntervalRange Intervals, int Count)
{
    public static DayChange Of(MeterDay? before, MeterDay? after)
    {
        var known = before ?? after ?? throw new ArgumentNullException(nameof(after));
        var (old, now) = (
            before ?? new MeterDay(known.First.Grid, known.Day),
            after ?? new MeterDay(known.First.Grid, known.Day)
        );
        var (start, end, count) = (0, 0, 0);
        for (var i = 0; i < now.Readings.Length && old != now; i++)
        {
            if (old.Readings[i] != now.Readings[i])
            {
                (start, end) = (count == 0 ? i : start, i + 1);

                count++;
            }
        }

        return new DayChange(old, now, new IntervalRange(now.First + start, now.First + end), count);
    }

    /// <summary>The index of each reading that differs.</summary>
    public IEnumerable<int> Differing =>
        Enumerable.Range(0, After.Readings.Length).Where(i => Before.Readings[i] != After.Readings[i]);

    public Tally Tally
    {
        get
        {
            Tally tally = default;
            for (var i = 0; i < After.Readings.Length; i++)
            {
                tally +=
                    Before.Readings[i] == After.Readings[i]
                        ? default
                        : Tally.Of(!Before.Readings[i].IsMissing, After.SourceOf(i));
            }

            return tally;
        }
    }
}

/// <summary>The readings of one meter in one month that are new, corrected or withdrawn.</summary>
internal sealed record ReadingChange(Dataset Of, string Code, TradingMonth Month, IReadOnlyList<DayChange> Days) : FactChange
{
    public override Dataset Dataset => Of;

    public override Origin? Origin => Days[0].After.OriginOf(FirstIndex) ?? Days[0].Before.OriginOf(FirstIndex);

    public override IEnumerable<DayRange> Spans => Days.Select(day => DayRange.Of(day.After.Day));

    public long Count => Days.Sum(day => day.Count);

    public override Tally Tally => Days.Aggregate(default(Tally), (tally, day) => tally + day.Tally);

    private int FirstIndex => Days[0].Intervals.Start.IndexInDay;

    public static IEnumerable<ReadingChange> Between(Dataset dataset, string code, Meter? before, Meter? after) =>
        ByMonth(
            dataset,
            code,
            (before?.Days ?? [])
                .Concat(after?.Days ?? [])
                .Select(day => day.Day)
                .Distinct()
                .Order()
                .Select(day => DayChange.Of(before?.On(day), after?.On(day)))
        );

    /// <summary>
    /// What laying <paramref name="listed"/> over the readings held would change, or, for a withdrawal, taking them away.
    /// </summary>
    public static IEnumerable<ReadingChange> IfImported(Dataset dataset, string code, Meter? held, Meter listed, bool withdraw) =>
        ByMonth(
            dataset,
            code,
            listed.Days.Select(day =>
            {
                var before = held?.On(day.Day);
                var after = before?.Copy() ?? (withdraw ? new MeterDay(listed.Grid, day.Day) : day);
                for (var i = 0; before is not null && i < day.Readings.Length; i++)
                {
                    if (day.SourceOf(i) is { } source && (withdraw || day.Readings[i] != before.Readings[i]))
                    {
                        after.Set(i, withdraw ? Reading.Missing : day.Readings[i], source, day.LineOf(i));
                    }
                }

                return DayChange.Of(before, after);
            })
        );

    public override bool IsIn(InputWindow window) => Spans.Any(span => window.Holds(Code, span));

    public override void ApplyTo(Facts facts)
    {
        var meter = facts.MeterOf(Dataset, Code);
        foreach (var day in Days)
        {
            meter.Put(day.After);
        }
    }

    public override string ToString() =>
        Count == 1
            ? $"{Dataset.Name} {Code} {Days[0].Intervals.Start}: "
                + $"{Days[0].Before.Readings[FirstIndex]} to {Days[0].After.Readings[FirstIndex]}"
            : $"{Dataset.Name} {Code}: {Cell.Count(Count, "reading")} from {Days[0].Intervals.Start} to {Days[^1].Intervals.End}";

    private static IEnumerable<ReadingChange> ByMonth(Dataset dataset, string code, IEnumerable<DayChange> days) =>
        days.Where(day => day.Count > 0)
            .GroupBy(day => day.After.Day.Month)
            .Select(month => new ReadingChange(dataset, code, month.Key, [.. month]));
}
