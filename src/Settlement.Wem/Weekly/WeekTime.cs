using NodaTime;

namespace Settlement.Wem.Weekly;

/// <summary>The weekly rules keep outages and obligations by the Dispatch Interval, which is five minutes.</summary>
internal static class WeekTime
{
    public const int DispatchMinutes = 5;
    public const int DispatchIntervalsPerHour = NodaConstants.MinutesPerHour / DispatchMinutes;
    public const int DispatchIntervalsPerInterval = WemTime.IntervalMinutes / DispatchMinutes;

    /// <summary>The Sunday on which the market began.</summary>
    public static TradingDay FirstDay { get; } = TradingDay.Of(new LocalDate(2023, 10, 1));

    public static IntervalGrid DispatchGrid { get; } = GridOf(DispatchMinutes);

    /// <summary>For a time that is given to the minute.</summary>
    public static IntervalGrid MinuteGrid { get; } = GridOf(1);

    private static IntervalGrid GridOf(int minutes) =>
        new(minutes, WemTime.MarketOffset, WemTime.Grid.DayStart) { Abbreviations = WemTime.Grid.Abbreviations };
}
