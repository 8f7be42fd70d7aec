using NodaTime;

namespace Settlement.Core.Time;

/// <summary>A Business Day is a Trading Day dated Monday to Friday that is not a holiday.</summary>
internal sealed class BusinessCalendar(IEnumerable<TradingDay> holidays)
{
    private readonly HashSet<int> holidays = [.. holidays.Select(day => day.Number)];

    public bool IsBusinessDay(TradingDay day) => day.Date.DayOfWeek <= IsoDayOfWeek.Friday && !holidays.Contains(day.Number);

    public bool HasHolidayIn(int calendarYear) => holidays.Any(number => new TradingDay(number).Date.Year == calendarYear);
}
