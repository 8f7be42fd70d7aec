namespace Settlement.Application.Importing;

/// <summary>
/// A month of a meter that had no readings in it. They are left in the meter that lists them, which may keep them out of memory,
/// so that a large market's year can be imported at once.
/// </summary>
internal sealed record NewReadings : ReadingChange
{
    private readonly Meter listed;
    private readonly List<DayRange> spans = [];
    private readonly long count;

    private NewReadings(Dataset dataset, string code, TradingMonth month, Meter listed)
        : base(dataset, code, month, listed.DaysIn(month.Days).Where(day => day.Count > 0).Select(day => DayChange.Of(null, day)))
    {
        this.listed = listed;
        foreach (var day in listed.DaysIn(month.Days).Where(day => day.Count > 0))
        {
            spans.Add(DayRange.Of(day.Day));
            count += day.Count;
        }
    }

    public override IEnumerable<DayRange> Spans => spans;

    public override Tally Tally => new(New: count, Changed: 0, Withdrawn: 0, Listed: count);

    public static IEnumerable<ReadingChange> IfAny(Dataset dataset, string code, TradingMonth month, Meter listed) =>
        new NewReadings(dataset, code, month, listed) is { count: > 0 } change ? [change] : [];

    public override void ApplyTo(Facts facts) => facts.MeterOf(Dataset, Code).Share(listed, spans[0].Span(spans[^1]));
}
