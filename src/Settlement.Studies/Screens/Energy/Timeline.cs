using System.Globalization;
using NodaTime;
using NodaTime.Text;

namespace Settlement.Studies.Screens.Energy;

/// <summary>Hours of a <see cref="Timeline"/>, by number. The end is excluded.</summary>
internal readonly record struct HourRange(int First, int End)
{
    public int Count => End - First;

    public IEnumerable<int> Hours => Enumerable.Range(First, Count);

    public bool Contains(int hour) => hour >= First && hour < End;
}

/// <summary>
/// Whole calendar days of market time, with their hours and days numbered from 0. A day on which the clock changes has 23 or 25
/// hours.
/// </summary>
internal sealed class Timeline
{
    private static readonly OffsetDateTimePattern Pattern = OffsetDateTimePattern.CreateWithInvariantCulture(
        "uuuu-MM-dd'T'HH:mm:sso<+HH:mm>"
    );

    private readonly List<OffsetDateTime> starts = [];
    private readonly List<int> days = [];
    private readonly List<int> dayStarts = [];
    private readonly LocalDate firstDate;

    /// <param name="offsetAt">The market's offset from UTC.</param>
    public Timeline(Instant midnight, LocalDate last, Func<Instant, Offset> offsetAt)
    {
        firstDate = midnight.WithOffset(offsetAt(midnight)).Date;
        for (
            var instant = midnight;
            instant.WithOffset(offsetAt(instant)) is var start && start.Date <= last;
            instant += Duration.FromHours(1)
        )
        {
            if (DayOf(start.Date) == dayStarts.Count)
            {
                dayStarts.Add(starts.Count);
            }

            starts.Add(start);
            days.Add(dayStarts.Count - 1);
        }

        dayStarts.Add(starts.Count);
        starts.Add(starts[^1].PlusHours(1));
    }

    public int HourCount => days.Count;

    public int DayCount => dayStarts.Count - 1;

    public static Timeline Of(LocalDate first, int days, Offset offset) =>
        new(first.AtMidnight().WithOffset(offset).ToInstant(), first.PlusDays(days - 1), _ => offset);

    /// <summary>Writes a time as the screens' files do.</summary>
    public static string Text(OffsetDateTime time) => Pattern.Format(time);

    /// <summary>Writes a time for people, on the market's clock.</summary>
    public static string Shown(OffsetDateTime time) => time.ToString("uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture);

    /// <param name="hour">This may be <see cref="HourCount"/>, whose start is the end of the last hour.</param>
    public OffsetDateTime Start(int hour) => starts[hour];

    /// <summary>Hours since the first began. It may have a fraction, or lie outside the timeline.</summary>
    public decimal Position(Instant instant) =>
        (decimal)(instant.ToUnixTimeSeconds() - starts[0].ToInstant().ToUnixTimeSeconds()) / NodaConstants.SecondsPerHour;

    public int DayOf(int hour) => days[hour];

    public int DayOf(LocalDate date) => Period.DaysBetween(firstDate, date);

    public LocalDate Date(int day) => firstDate.PlusDays(day);

    public HourRange HoursOf(int day) => new(dayStarts[day], dayStarts[day + 1]);
}
