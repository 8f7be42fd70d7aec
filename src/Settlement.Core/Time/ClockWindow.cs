using System.Globalization;

namespace Settlement.Core.Time;

/// <summary>A time on the clock from 00:00 to 24:00. NodaTime's <c>LocalTime</c> cannot say 24:00, which ends a window.</summary>
internal readonly record struct ClockTime(int MinuteOfDay)
{
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{MinuteOfDay / 60:00}:{MinuteOfDay % 60:00}");
}

/// <summary>The intervals of each day that start at or after <paramref name="From"/> and before <paramref name="To"/>.</summary>
internal readonly record struct ClockWindow(ClockTime From, ClockTime To)
{
    public bool Contains(TradingInterval interval) =>
        From.MinuteOfDay <= interval.MinuteOfDay && interval.MinuteOfDay < To.MinuteOfDay;

    public override string ToString() => $"{From} to {To}";
}
