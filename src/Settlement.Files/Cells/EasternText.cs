using System.Runtime.CompilerServices;
using NodaTime;
using NodaTime.Text;
using Settlement.Pjm.Charges;

namespace Settlement.Files.Cells;

/// <summary>
/// PJM's times: five-minute marks in Eastern prevailing time, which skips an hour each March and repeats one each November.
/// </summary>
internal sealed class EasternText(CleanCells clean)
{
    // The first interval of each day, or null if the clocks change on it.
    private readonly Dictionary<TradingDay, PerformanceInterval?> midnights = [];

    /// <summary>EDT and EST, which are how many files tell the repeated hours apart, as offsets.</summary>
    public static string WithOffset(string text) =>
        text.EndsWith("EDT", StringComparison.OrdinalIgnoreCase) ? text[..^3] + "-04:00"
        : text.EndsWith("EST", StringComparison.OrdinalIgnoreCase) ? text[..^3] + "-05:00"
        : text.EndsWith("EPT", StringComparison.OrdinalIgnoreCase) ? text[..^3].TrimEnd()
        : text;

    /// <summary>A <see cref="PerformanceInterval"/>.</summary>
    public static Parsed Interval(LocalDateTime time, Offset? offset)
    {
        var mapped = PerformanceInterval.Eastern.MapLocal(time);
        if (offset is null && mapped.Count != 1)
        {
            return Parsed.Impossible(
                mapped.Count == 0
                    ? $"{Shown()} never existed in Eastern time: the clocks went forward past it."
                    : $"{Shown()} came twice in Eastern time, as the clocks went back. Write "
                        + $"{PerformanceInterval.Containing(mapped.First().ToInstant())} for the first or "
                        + $"{PerformanceInterval.Containing(mapped.Last().ToInstant())} for the second."
            );
        }

        var instant = offset is { } given ? time.WithOffset(given).ToInstant() : mapped.First().ToInstant();
        var interval = PerformanceInterval.Containing(instant);
        return interval.Start == instant ? new Parsed(interval) : Parsed.Impossible($"{Shown()} is not on a five-minute mark.");

        string Shown() =>
            LocalDateTimePattern
                .CreateWithInvariantCulture(time.Second == 0 ? "uuuu-MM-dd HH:mm" : "uuuu-MM-dd HH:mm:ss")
                .Format(time);
    }

    /// <summary>It is written as a Capacity Year is.</summary>
    public static Parsed DeliveryYear(string text) =>
        DateText.CapacityYear(text).Value is CapacityYear year
            ? new Parsed(new DeliveryYear(year.StartYear))
            : Parsed.Unreadable(
                $"\"{text}\" is not a Delivery Year from {Limits.FirstYear} to {Limits.LastYear}. Write it as 2021/22."
            );

    /// <summary>
    /// The fast path: <c>2022-01-31 17:05</c>, perhaps with <c>:00</c> for seconds, and then <c>-05:00</c>, <c>-04:00</c> or
    /// nothing. Anything else, and a time with no offset on a day when the clocks change, returns false and takes the tolerant
    /// path.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryInterval(ReadOnlySpan<byte> cell, out PerformanceInterval interval)
    {
        interval = default;
        if (
            cell.Length < 16
            || cell[10..] is not [(byte)' ' or (byte)'T', _, _, (byte)':', _, _, .. var rest]
            || !clean.TryDay(cell[..10], out var day)
        )
        {
            return false;
        }

        var (hour, minute) = (CleanCells.Pair(cell, 11), CleanCells.Pair(cell, 14));
        var start = (rest.StartsWith(":00"u8) ? rest[3..] : rest) switch
        {
            [] => Midnight(day),
            [(byte)'-', (byte)'0', (byte)'4' or (byte)'5', (byte)':', (byte)'0', (byte)'0'] => new PerformanceInterval(
                (day.Number * PerformanceInterval.PerDay) + ((rest[^4] - '0') * PerformanceInterval.PerHour)
            ),
            _ => null,
        };
        interval = start.GetValueOrDefault() + (hour * PerformanceInterval.PerHour) + (minute / PerformanceInterval.Minutes);
        return start is not null && hour is >= 0 and < 24 && minute is >= 0 and < 60 && minute % PerformanceInterval.Minutes == 0;
    }

    private PerformanceInterval? Midnight(TradingDay day)
    {
        if (!midnights.TryGetValue(day, out var first))
        {
            var start = PerformanceInterval.FirstOf(day);
            midnights[day] = first = PerformanceInterval.FirstOf(day + 1) - start == PerformanceInterval.PerDay ? start : null;
        }

        return first;
    }
}
