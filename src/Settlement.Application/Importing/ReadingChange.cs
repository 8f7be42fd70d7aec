namespace Settlement.Application.Importing;

/// <summary>The readings of one meter in one month that are new, corrected or withdrawn.</summary>
internal record ReadingChange(Dataset Of, string Code, TradingMonth Month, IEnumerable<DayChange> Days) : FactChange
{
    public override Dataset Dataset => Of;

    public override Origin? Origin => FirstDay.After.OriginOf(FirstIndex) ?? FirstDay.Before.OriginOf(FirstIndex);

    public override IEnumerable<DayRange> Spans => Days.Select(day => DayRange.Of(day.After.Day));

    public long Count => Days.Sum(day => day.Count);

    public override Tally Tally => Days.Aggregate(default(Tally), (tally, day) => tally + day.Tally);

    private DayChange FirstDay => Days.First();

    private int FirstIndex => FirstDay.Intervals.Start.IndexInDay;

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
        listed
            .Span.First.Month.Through(listed.Span.Last.Month)
            .SelectMany(month =>
                withdraw || held?.DaysIn(month.Days).Any() is true
                    ? ByMonth(dataset, code, listed.DaysIn(month.Days).Select(day => LaidOver(held?.On(day.Day), day, withdraw)))
                    : NewReadings.IfAny(dataset, code, month, listed)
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

    public sealed override string ToString() =>
        Count == 1
            ? $"{Dataset.Name} {Code} {FirstDay.Intervals.Start}: "
                + $"{FirstDay.Before.Readings[FirstIndex]} to {FirstDay.After.Readings[FirstIndex]}"
            : $"{Dataset.Name} {Code}: "
                + $"{Cell.Count(Count, "reading")} from {FirstDay.Intervals.Start} to {Days.Last().Intervals.End}";

    private static DayChange LaidOver(MeterDay? before, MeterDay listed, bool withdraw)
    {
        if (before is null)
        {
            return DayChange.Of(null, withdraw ? new MeterDay(listed.First.Grid, listed.Day) : listed);
        }

        var after = before.Copy();
        for (var i = 0; i < listed.Readings.Length; i++)
        {
            if (listed.SourceOf(i) is { } source && (withdraw || listed.Readings[i] != before.Readings[i]))
            {
                after.Set(i, withdraw ? Reading.Missing : listed.Readings[i], source, listed.LineOf(i));
            }
        }

        return DayChange.Of(before, after);
    }

    private static IEnumerable<ReadingChange> ByMonth(Dataset dataset, string code, IEnumerable<DayChange> days) =>
        days.Where(day => day.Count > 0)
            .GroupBy(day => day.After.Day.Month)
            .Select(month => new ReadingChange(dataset, code, month.Key, month));
}
