namespace Settlement.Core.Series;

/// <summary>
/// One facility's readings. They are kept by day, so that memory follows the input however sparse it is.
/// Over many months some days are loaded on demand, so only a day that <see cref="Open"/> gave may be changed.
/// </summary>
internal sealed class Meter(IntervalGrid grid)
{
    // No day has more intervals than there are minutes in 25 hours.
    private static readonly Reading[] NoReadings = new Reading[25 * 60];

    // A day that is held here overrides the same day loaded on demand.
    private readonly Dictionary<int, MeterDay> held = [];
    private OnDemandDays? onDemand;

    public IntervalGrid Grid => grid;

    /// <summary>From the first day that may have readings to the last.</summary>
    public DayRange Span { get; private set; } = DayRange.None;

    public int DaysInMemory => held.Count;

    /// <summary>In order of day.</summary>
    public IEnumerable<MeterDay> Days => DaysIn(Span);

    public Reading this[TradingInterval interval] =>
        On(interval.Day) is { } day ? day.Readings[interval - day.First] : Reading.Missing;

    public MeterDay? On(TradingDay day) => held.TryGetValue(day.Number, out var found) ? found : onDemand?.On(day);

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
        held.TryGetValue(day.Number, out var found) ? found : Put(onDemand?.On(day)?.Copy() ?? new MeterDay(grid, day));

    public MeterDay Put(MeterDay day)
    {
        Span = Span.Span(new DayRange(day.Day, day.Day));
        return held[day.Day.Number] = day;
    }

    /// <summary>Adds days that are fetched when they are asked for. They must not overlap others that were added so.</summary>
    public void LoadOnDemand(DayRange days, Func<Meter> fetch)
    {
        Span = Span.Span(days);
        (onDemand ??= new OnDemandDays()).Add(days, fetch);
    }

    /// <summary>
    /// Takes some days of another meter, in which this one has no readings. Those out of memory stay out of it.
    /// </summary>
    public void Share(Meter other, DayRange days)
    {
        if (other.onDemand is not null)
        {
            // An import only passes over each month in turn.
            other.KeepAtHand(parts: 1);
            LoadOnDemand(days, () => other);
            return;
        }

        foreach (var day in other.DaysIn(days))
        {
            Put(day);
        }
    }

    /// <summary>Sets how many of the parts that were loaded on demand stay in memory.</summary>
    public void KeepAtHand(int parts) => onDemand?.PartsAtHand = parts;

    /// <summary>Hands the days that are in memory to <paramref name="store"/>, and loads them on demand from then on.</summary>
    /// <param name="store">Is given the days in order, and returns how to fetch them.</param>
    public void MoveOutOfMemory(Func<MeterDay[], Func<Meter>> store)
    {
        MeterDay[] days = [.. held.Values.OrderBy(day => day.Day.Number)];
        LoadOnDemand(new DayRange(days[0].Day, days[^1].Day), store(days));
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
        if (other.onDemand is not null)
        {
            (onDemand ??= new OnDemandDays()).AddAll(other.onDemand);
        }

        return shared;
    }

    public Reading[] Over(IntervalRange range)
    {
        var readings = new Reading[range.Count];
        for (var day = range.Days.First; day <= range.Days.Last; day += 1)
        {
            var intervals = grid.IntervalsOf(day);
            Within(intervals.Within(range)).CopyTo(range.Slice(readings, intervals));
        }

        return readings;
    }

    /// <summary>
    /// Each interval <c>t</c> of a day for which any of the <paramref name="window"/> readings that end with <c>t</c> is above
    /// zero. Only the last earlier day that has such a reading can matter, so the search goes backwards and stops there.
    /// </summary>
    public IntervalSet AnyPositiveWithin(int window, IntervalRange day)
    {
        var (positive, reach) = (new IntervalSet(), day.ReachingBack(window - 1));
        for (var earlier = day.Start.Day - 1; earlier >= reach.Start.Day && positive.Ranges.Count == 0; earlier -= 1)
        {
            var part = grid.IntervalsOf(earlier).Within(reach);
            positive.AddPositive(part.Start, Within(part));
        }

        positive.AddPositive(day.Start, Within(day));
        return positive.AnyWithin(window, day);
    }

    /// <summary>The readings of intervals that lie within one Trading Day.</summary>
    public ReadOnlySpan<Reading> Within(IntervalRange partOfDay) =>
        On(partOfDay.Start.Day) is { } day
            ? day.Readings.AsSpan(partOfDay.Start - day.First, partOfDay.Count)
            : NoReadings.AsSpan(0, partOfDay.Count);
}
