using NodaTime;

namespace Settlement.Studies.Screens;

/// <summary>Market time's offset from UTC, and each instant at which it changes.</summary>
internal sealed class MarketClock
{
    private readonly List<(Instant From, Offset Offset)> changes = [];

    /// <summary>
    /// Prices are written in market time, so their offsets give it, daylight saving included. Those in UTC or
    /// in several zones were converted for export, and then the rulebook's offset holds.
    /// </summary>
    public MarketClock(ClockRule rule, IEnumerable<OffsetDateTime> priceTimes)
    {
        var written = priceTimes
            .Where(time => rule.FollowsPrices && time.Offset != Offset.Zero)
            .OrderBy(time => time.ToInstant())
            .ToList();
        var offsets = written.Select(time => time.Offset.Seconds).Distinct().Order().ToList();
        var isOneZone =
            offsets is [_] || (offsets is [var standard, var daylight] && daylight - standard == NodaConstants.SecondsPerHour);
        changes.Add((Instant.MinValue, isOneZone ? written[0].Offset : rule.Offset));
        foreach (var time in written.Where(time => isOneZone && time.Offset != changes[^1].Offset))
        {
            changes.Add((time.ToInstant(), time.Offset));
        }
    }

    public Offset OffsetAt(Instant instant) => changes.FindLast(change => change.From <= instant).Offset;

    public LocalDate DateAt(Instant instant) => instant.WithOffset(OffsetAt(instant)).Date;

    /// <summary>A time with no offset is market time. Where the clock goes back, it is the first of the two such times.</summary>
    public Instant InstantOf(LocalDateTime time, Offset? offset = null) =>
        time.WithOffset(
                offset
                    ?? changes
                        .FindLast(change => change.From <= time.WithOffset(change.Offset).ToInstant() - Repeated(change.Offset))
                        .Offset
            )
            .ToInstant();

    private Duration Repeated(Offset offset) =>
        Duration.FromSeconds(changes.Max(change => change.Offset.Seconds) - offset.Seconds);
}
