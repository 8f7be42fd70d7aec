namespace Settlement.Core.Series;

/// <summary>
/// One facility's readings. They are kept by day, so that memory follows the input however sparse it is.
/// Days of a long run may be shelved, so only a day that <see cref="Open"/> gave may be changed.
/// </summary>
internal sealed class Meter
{
    private static readonly Reading[] NoReadings = new Reading[TradingDay.IntervalCount];

    // A day that is held here overrides the same day on the shelf.
    private readonly Dictionary<int, MeterDay> held = [];
    private ShelvedDays? shelved;

    /// <summary>From the first day that may have readings to the last.</summary>
    public DayRange Span { get; private set; } = DayRange.None;

    public int DaysInMemory => held.Count;

    /// <summary>In order of day.</summary>
    public IEnumerable<MeterDay> Days => DaysIn(Span);

    public Reading this[TradingInterval interval] => On(interval.Day)?.Readings[interval.IndexInDay] ?? Reading.Missing;

    public MeterDay? On(TradingDay day) => held.TryGetValue(day.Number, out var found) ? found : shelved?.On(day);

    public IEnumerable<MeterDay> DaysIn(DayRange range)
    {
        range = range.Within(Span);
        for (var day = range.First; day <= range.Last; day += 1)
        {
            if (On(day) is { } found)
            {
                yield return found;
            }
        }
    }

    public Origin? OriginOf(TradingInterval interval) => On(interval.Day)?.OriginOf(interval.IndexInDay);

    /// <summary>The day's readings, added empty if there are none yet.</summary>
    public MeterDay Open(TradingDay day) =>
        held.TryGetValue(day.Number, out var found) ? found : Put(shelved?.On(day)?.Copy() ?? new MeterDay(day));

    public MeterDay Put(MeterDay day)
    {
        Span = Span.Span(new DayRange(day.Day, day.Day));
        return held[day.Day.Number] = day;
    }

    /// <summary>Adds days that are fetched when they are asked for. No other part of the shelf may have any of them.</summary>
    public void Shelve(DayRange days, Func<Meter> fetch)
    {
        Span = Span.Span(days);
        (shelved ??= new ShelvedDays()).Add(days, fetch);
    }

    /// <summary>Shelves the days that are in memory, where <paramref name="store"/> puts them.</summary>
    /// <param name="store">Is given the days in order, and returns how to fetch them.</param>
    public void Shelve(Func<MeterDay[], Func<Meter>> store)
    {
        MeterDay[] days = [.. held.Values.OrderBy(day => day.Day.Number)];
        Shelve(new DayRange(days[0].Day, days[^1].Day), store(days));
        held.Clear();
        held.TrimExcess();
    }

    /// <summary>
    /// Takes over the days of another meter, and returns those that both have. Of those, this one keeps its own.
    /// </summary>
    public List<MeterDay> Join(Meter other)
    {
        var shared = new List<MeterDay>();
        var overlap = Span.Within(other.Span);
        for (var day = overlap.First; day <= overlap.Last; day += 1)
        {
            if (On(day) is not null && other.On(day) is { } theirs)
            {
                Open(day);
                shared.Add(theirs);
            }
        }

        foreach (var (number, day) in other.held)
        {
            held.TryAdd(number, day);
        }

        Span = Span.Span(other.Span);
        if (other.shelved is not null)
        {
            (shelved ??= new ShelvedDays()).AddAll(other.shelved);
        }

        return shared;
    }

    public Reading[] Over(IntervalRange range)
    {
        var readings = new Reading[range.Count];
        for (var day = range.Days.First; day <= range.Days.Last; day += 1)
        {
            Within(day.Intervals.Within(range)).CopyTo(range.Slice(readings, day.Intervals));
        }

        return readings;
    }

    /// <summary>The readings of intervals that lie within one Trading Day.</summary>
    public ReadOnlySpan<Reading> Within(IntervalRange partOfDay) =>
        (On(partOfDay.Start.Day)?.Readings ?? NoReadings).AsSpan(partOfDay.Start.IndexInDay, partOfDay.Count);
}
