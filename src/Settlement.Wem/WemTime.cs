using NodaTime;

namespace Settlement.Wem;

/// <summary>The WEM's Trading Intervals are half hours, and its Trading Day runs from 08:00 to 08:00.</summary>
internal static class WemTime
{
    public const int IntervalMinutes = 30;
    public const int IntervalsPerHour = NodaConstants.MinutesPerHour / IntervalMinutes;
    public const int IntervalsPerDay = NodaConstants.MinutesPerDay / IntervalMinutes;

    /// <summary>The most intervals that a rulebook may have a clause look back over, which is two leap years.</summary>
    public const int LongestWindow = 2 * 366 * IntervalsPerDay;

    /// <summary>Market time is UTC+8 all year. Perth's zone is not: it had daylight saving from 2006 to 2009.</summary>
    public static Offset MarketOffset { get; } = Offset.FromHours(8);

    public static IntervalGrid Grid { get; } =
        new(IntervalMinutes, MarketOffset, dayStart: new LocalTime(8, 0))
        {
            Abbreviations = [("AWST", MarketOffset)],
            OtherClockNames = ["WST", "WA", "WEM", "Perth", "Australia/Perth", "Western", "Western Standard"],
        };

    extension(TradingDay day)
    {
        public TradingInterval FirstInterval => Grid.FirstOf(day);

        public IntervalRange Intervals => Grid.IntervalsOf(day);
    }

    extension(DayRange days)
    {
        public IntervalRange Intervals => Grid.IntervalsOf(days);
    }

    extension(TradingMonth month)
    {
        public IntervalRange Intervals => Grid.IntervalsOf(month);

        public CapacityYear CapacityYear => CapacityYear.Of(month);
    }

    extension(Reading reading)
    {
        /// <summary>The average power over the half hour. The reading must not be missing.</summary>
        public Megawatts Power => reading.AveragePower(IntervalsPerHour);
    }
}
