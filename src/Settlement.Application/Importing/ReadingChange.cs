using System.Numerics;
using Settlement.Wem.Input;
using Settlement.Wem.Market;

namespace Settlement.Application.Importing;

/// <summary>One day of a facility's readings, before and after.</summary>
/// <param name="Differing">A bit for each interval whose reading differs.</param>
/// <param name="Added">How many of those had no reading before.</param>
internal sealed record DayChange(MeterDay Before, MeterDay After, ulong Differing, int Added)
{
    public static DayChange Of(MeterDay? before, MeterDay? after)
    {
        var day = (before ?? after ?? throw new ArgumentNullException(nameof(after))).Day;
        var (old, now) = (before ?? new MeterDay(day), after ?? new MeterDay(day));
        var (differing, added) = (0UL, 0);
        for (var i = 0; i < TradingDay.IntervalCount && old != now; i++)
        {
            differing |= old.Readings[i] == now.Readings[i] ? 0 : 1UL << i;
            added += old.Readings[i].IsMissing && !now.Readings[i].IsMissing ? 1 : 0;
        }

        return new DayChange(old, now, differing, added);
    }

    public int Count => BitOperations.PopCount(Differing);

    /// <summary>From the first interval that differs to the last.</summary>
    public IntervalRange Intervals =>
        new(
            After.Day.FirstInterval + BitOperations.TrailingZeroCount(Differing),
            After.Day.FirstInterval + BitOperations.Log2(Differing) + 1
        );
}

/// <summary>The readings of one facility in one month that are new, corrected or withdrawn.</summary>
internal sealed record ReadingChange(string Facility, TradingMonth Month, IReadOnlyList<DayChange> Days) : FactChange
{
    public override Dataset Dataset => WemDatasets.Metering;

    public override Origin? Origin => Days[0].After.OriginOf(FirstIndex) ?? Days[0].Before.OriginOf(FirstIndex);

    public override IEnumerable<IntervalRange> Times => Days.Select(day => day.Intervals);

    public long Count => Days.Sum(day => day.Count);

    private int FirstIndex => Days[0].Intervals.Start.IndexInDay;

    public static IEnumerable<ReadingChange> Between(string facility, Meter? before, Meter? after) =>
        ByMonth(
            facility,
            (before?.Days ?? [])
                .Concat(after?.Days ?? [])
                .Select(day => day.Day)
                .Distinct()
                .Order()
                .Select(day => DayChange.Of(before?.On(day), after?.On(day)))
        );

    /// <summary>
    /// What laying <paramref name="listed"/> over the readings held would change, or, for a withdrawal, taking them away.
    /// </summary>
    public static IEnumerable<ReadingChange> IfImported(string facility, Meter? held, Meter listed, bool withdraw) =>
        ByMonth(
            facility,
            listed.Days.Select(day =>
            {
                var before = held?.On(day.Day);
                var after = before?.Copy() ?? (withdraw ? new MeterDay(day.Day) : day);
                for (var i = 0; before is not null && i < day.Readings.Length; i++)
                {
                    if (day.SourceOf(i) is { } source && (withdraw || day.Readings[i] != before.Readings[i]))
                    {
                        after.Set(i, withdraw ? Reading.Missing : day.Readings[i], source, day.LineOf(i));
                    }
                }

                return DayChange.Of(before, after);
            })
        );

    public override void ApplyTo(Facts facts)
    {
        var meter = facts.MeterOf(Facility);
        foreach (var day in Days)
        {
            meter.Put(day.After);
        }
    }

    public override string ToString() =>
        Count == 1
            ? $"metering {Facility} {Days[0].Intervals.Start}: "
                + $"{Days[0].Before.Readings[FirstIndex]} to {Days[0].After.Readings[FirstIndex]}"
            : $"metering {Facility}: {Cell.Count(Count, "reading")} from {Days[0].Intervals.Start} to {Days[^1].Intervals.End}";

    private static IEnumerable<ReadingChange> ByMonth(string facility, IEnumerable<DayChange> days) =>
        days.Where(day => day.Differing != 0)
            .GroupBy(day => day.After.Day.Month)
            .Select(month => new ReadingChange(facility, month.Key, [.. month]));
}
