using System.Globalization;

namespace Settlement.Wem.Tests.Scenarios;

// A scenario is held in plain decimals and dates, so that the reference model shares no arithmetic or calendar with the engine.
// A month is its first day, and a Capacity Year is the year in which it starts.

internal sealed record CycleRow(decimal Brcp, decimal Requirement, decimal Assigned, decimal? Auction);

internal sealed record FacilityRow(string Code, string Owner, FacilityType Type, DateOnly From, DateOnly? To = null)
{
    public FacilityStatus Status { get; init; } = FacilityStatus.Operating;

    public decimal? SentOut { get; init; }

    public Certification? CertifiedBy { get; init; }

    public decimal? RequiredLevel { get; init; }

    public decimal? ReportedLevel { get; init; }

    public DspTerms? Dsp { get; init; }

    public bool Covers(DateOnly day) => From <= day && !(day > To);
}

internal sealed record DspTerms(
    decimal RelevantDemand = 70,
    decimal MinLoad = 10,
    decimal HoursPerDay = 6,
    decimal HoursPerYear = 24,
    int FromHour = 12,
    int ToHour = 20
);

internal sealed record CreditRow(
    string Facility,
    DateOnly From,
    DateOnly? To,
    decimal Mw,
    string? Arrangement = null,
    decimal? Price = null
)
{
    public bool Covers(DateOnly day) => From <= day && !(day > To);
}

/// <summary>MW over some intervals: an outage, instruction, obligation or shortfall.</summary>
internal sealed record EventRow(string Code, DateTime Start, int Intervals, decimal Mw, Enum? Kind = null)
{
    public DateTime End { get; } = Start.AddMinutes(30 * Intervals);

    public bool Covers(DateTime interval) => Start <= interval && interval < End;
}

internal sealed record IrcrRow(DateOnly Month, string Participant, decimal Mw);

internal sealed record AllocationRow(DateOnly Month, string Seller, string Buyer, decimal Mw, string? Arrangement);

internal sealed record CostRow(DateOnly Month, CostItem Item, string? Participant, decimal Amount);

internal sealed record BalanceRow(DateOnly Month, CapScope Scope, string Id, decimal Refunds);

internal static class Dates
{
    public static DateOnly Day(string text) => DateOnly.ParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static DateOnly Month(string text) => Day(text + "-01");

    public static DateTime At(string text) => DateTime.ParseExact(text, "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static DateTime Opening(this DateOnly day) => day.ToDateTime(new TimeOnly(8, 0));

    public static DateOnly DayOf(DateTime interval) => DateOnly.FromDateTime(interval.AddHours(-8));

    public static int CapacityYearOf(DateOnly day) => day.Month >= 10 ? day.Year : day.Year - 1;

    public static DateOnly OctoberBefore(DateOnly day) => new(CapacityYearOf(day), 10, 1);

    public static IEnumerable<DateOnly> DaysOf(DateOnly month) =>
        Enumerable.Range(0, DateTime.DaysInMonth(month.Year, month.Month)).Select(month.AddDays);

    public static IEnumerable<DateOnly> Months(DateOnly first, DateOnly last) =>
        Enumerable.Range(0, int.MaxValue).Select(first.AddMonths).TakeWhile(month => month <= last);

    public static IEnumerable<DateTime> Intervals(DateOnly first, DateOnly end) =>
        Enumerable.Range(0, Math.Max(0, end.DayNumber - first.DayNumber) * 48).Select(i => first.Opening().AddMinutes(30 * i));
}
