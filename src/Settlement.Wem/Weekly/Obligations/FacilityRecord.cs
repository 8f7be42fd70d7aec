using System.Collections.Concurrent;

namespace Settlement.Wem.Weekly.Obligations;

/// <summary>
/// What a facility's earlier days bring to a week. Each day is worked out once, when it is first needed. Threads can share one.
/// </summary>
internal sealed class FacilityRecord(WeekData data, WeekRules rules, WeekFacility facility)
{
    private readonly ConcurrentDictionary<TradingDay, RecordedDay> days = [];
    private readonly Lock reading = new();
    private (TradingDay Through, HighestReadings Highest)? readings;

    public WeekFacility Facility => facility;

    /// <summary>Interpretation W5: <c>Max2</c> counts the readings from the first day of its first operating row.</summary>
    public TradingDay? OperatingSince { get; } = facility.Registrations.FirstOrDefault(row => row.IsOperating)?.Days.First;

    /// <summary>
    /// The highest readings from <see cref="OperatingSince"/> to the end of a day. It is quickest to ask in order of day.
    /// </summary>
    public HighestReadings HighestThrough(TradingDay day)
    {
        lock (reading)
        {
            var (through, highest) =
                readings is { } known && known.Through <= day ? known : ((OperatingSince ?? TradingDay.Never) - 1, default);
            highest = facility.Meter.DaysIn(new DayRange(through + 1, day)).Aggregate(highest, (sofar, next) => sofar.With(next));
            readings = (day < through ? through : day, highest);
            return highest;
        }
    }

    /// <summary>
    /// Clause 4.26.1(g): <c>ΣCAFO</c> and <c>ΣCC</c> over the window that ends with each Trading Interval of a day.
    /// </summary>
    public (decimal ForcedOut, decimal Credits)[] WindowSums(TradingDay day)
    {
        var window = new IntervalRange(day.FirstInterval - rules.Factor.FloorWindow, day.FirstInterval);
        decimal forcedOut = 0,
            credits = 0;
        for (var earlier = window.Start.Day; earlier < day; earlier += 1)
        {
            var (recorded, count) = (On(earlier), earlier.Intervals.Within(window).Count);
            forcedOut += recorded.Cafo?.TakeLast(count).Sum() ?? 0;
            credits += recorded.Credits * count;
        }

        var sums = new (decimal, decimal)[WemTime.IntervalsPerDay];
        for (var t = 0; t < sums.Length; t++)
        {
            var (entering, left) = (On(day), window.Start + t);
            var leaving = On(left.Day);
            forcedOut += (entering.Cafo?[t] ?? 0) - (leaving.Cafo?[left.IndexInDay] ?? 0);
            credits += entering.Credits - leaving.Credits;
            sums[t] = (forcedOut, credits);
        }

        return sums;
    }

    private RecordedDay On(TradingDay day) => days.TryGetValue(day, out var found) ? found : days.GetOrAdd(day, Record(day));

    private RecordedDay Record(TradingDay day)
    {
        var intervals = WeekTime.DispatchGrid.IntervalsOf(day);
        var forcedOut = facility
            .ComponentsOn(day)
            .Where(row => row.MayExceedCapacity || data.Components[row.Component].Outages.Overlapping(intervals).Count > 0)
            .Select(row => ComponentDay.IfObliged(data, rules, facility, row, day))
            .OfType<ComponentDay>()
            .ToList();
        var cafo =
            forcedOut.Count == 0
                ? null
                : new StretchSeries<decimal>(intervals, forcedOut.SelectMany(component => component.Inputs), i =>
                    forcedOut.Sum(component => component.At(i).Cafo)
                ).InGroupsOf(WeekTime.DispatchIntervalsPerInterval, Enumerable.Average);
        return new RecordedDay(facility.CreditsOn(day).Value, cafo);
    }

    /// <param name="Cafo">For each Trading Interval, or null on a day that can have none.</param>
    private sealed record RecordedDay(decimal Credits, decimal[]? Cafo);
}
