using System.Globalization;
using NodaTime;
using Settlement.Wem.Demo;
using static Settlement.Application.Markets.DraftFacts;

namespace Settlement.Wem.Weekly.Demo;

/// <summary>
/// Operates the made-up weekly fleet day by day. Batteries charge at midday and discharge in the storage window, plant breaks
/// down, and the rest is dispatched in merit order and offered in the STEM and in real time.
/// </summary>
internal sealed class WeekOperations(DraftFacts draft, WeekFleet fleet)
{
    // A small fleet's units are huge, and losing one whole would leave nobody to earn a rebate.
    private const double LargestLoss = 700;
    private const int WindowIntervals = 8;
    private const int PerHalfHour = WeekTime.DispatchIntervalsPerInterval;

    private readonly DemoWeather weather = new(draft);
    private readonly Dictionary<string, (IntervalRange When, double Remaining)> latestOutage = [];
    private readonly DemoComponent largest = fleet
        .Facilities.SelectMany(facility => facility.Components)
        .MaxBy(part => part.Credits)!;
    private int outages;

    public void Simulate(DayRange days, IProgress<Work> progress)
    {
        for (var day = days.First; day <= days.Last; day += 1)
        {
            progress.Report(new Work("Making up a market", day - days.First, days.Count));
            SimulateDay(day);
        }
    }

    /// <summary>The first Tuesday of every month is hot, whatever the season.</summary>
    private static bool IsHot(TradingDay day) => day.Date is { DayOfWeek: IsoDayOfWeek.Tuesday, Day: < 8 };

    private static TradingInterval FiveMinutes(TradingDay day, int halfHour) =>
        WeekTime.DispatchGrid.FirstOf(day) + (halfHour * PerHalfHour);

    private void SimulateDay(TradingDay day)
    {
        var today = weather.Next(day, IsHot(day));
        var sentOut = new Dictionary<string, double[]>();
        foreach (var facility in fleet.Facilities)
        {
            var parts = facility
                .Components.Select(part =>
                    day < facility.OperatesFrom ? new double[WemTime.IntervalsPerDay] : Output(facility, part, day, today)
                )
                .ToList();
            var meter = draft.Facts.MeterOf(WemDatasets.Metering, facility.Code).Open(day);
            var power = sentOut[facility.Code] = [.. parts[0].Select((_, i) => parts.Sum(part => part[i]))];
            for (var i = 0; i < power.Length; i++)
            {
                meter.Set(
                    i,
                    Reading.OfMillionths(Power(power[i] / WemTime.IntervalsPerHour).Millionths),
                    draft.Origin.Source,
                    line: 0
                );
            }
        }

        if (day < WeekTime.FirstDay)
        {
            return;
        }

        foreach (
            var owned in fleet
                .Facilities.Where(facility => facility.Firm > 0 && day >= facility.OperatesFrom)
                .GroupBy(facility => facility.Owner)
        )
        {
            OfferInStem(owned.Key, day, owned.Sum(facility => facility.Firm), i =>
                owned.Sum(facility => sentOut[facility.Code][i])
            );
            foreach (var facility in owned)
            {
                OfferInRealTime(facility, day);
                if (IsHot(day))
                {
                    draft.Add(WeekDatasets.Temperatures, facility.Code, day, (400 + draft.Below(40)) / 10m);
                }
            }
        }
    }

    /// <summary>The MW of each Trading Interval. What dispatchable plant sends out is taken off the day's load.</summary>
    private double[] Output(DemoFacility facility, DemoComponent part, TradingDay day, DemoDay today)
    {
        if (part.Technology == Technology.Intermittent)
        {
            return [.. today.Wind.Select(share => part.Capacity * share * draft.Between(0.85, 1))];
        }

        if (part.Technology == Technology.Dsp)
        {
            var shed = DemoOperations.Instruct(draft, facility.Code, part.Credits, today.Call);
            return
            [
                .. day.Intervals.Intervals.Select(t =>
                    part.Credits * (today.Call.Contains(t) ? 1.3 - shed : draft.Between(0.85, 1.25))
                ),
            ];
        }

        MaybeAddOutage(part, day);
        var power =
            part.Technology == Technology.Storage
                ? Cycle(part, day)
                : [.. today.Load.Select((load, i) => Math.Clamp(load, 0, Available(part, day, i) * draft.Between(0.93, 1)))];
        for (var i = 0; i < power.Length; i++)
        {
            today.Load[i] -= power[i];
        }

        return power;
    }

    private double Available(DemoComponent part, TradingDay day, int halfHour) =>
        latestOutage.TryGetValue(part.Code, out var outage)
        && outage.When.Overlaps(new IntervalRange(FiveMinutes(day, halfHour), FiveMinutes(day, halfHour + 1)))
            ? Math.Min(part.Credits, outage.Remaining)
            : part.Credits;

    /// <summary>
    /// A battery holds four hours of its capacity. Now and then it starts the window half full, and runs empty.
    /// </summary>
    private double[] Cycle(DemoComponent battery, TradingDay day)
    {
        var power = new double[WemTime.IntervalsPerDay];
        var opens = WemTime.Grid.At(day, WeekFleet.WindowOpens).IndexInDay;
        var charge = battery.Capacity * (draft.Chance(0.08) ? 2 : 4);
        var depth = IsHot(day) ? 1 : draft.Between(0.3, 0.9);
        for (var i = opens; i < opens + WindowIntervals; i++)
        {
            if (day >= WeekTime.FirstDay)
            {
                draft.Add(
                    WeekDatasets.ChargeLevels,
                    battery.Code,
                    FiveMinutes(day, i),
                    FiveMinutes(day, i + 1),
                    Power(charge).Value
                );
            }

            power[i] = Math.Min(charge * WemTime.IntervalsPerHour, Available(battery, day, i) * depth);
            power[i - WindowIntervals - 3] = -Math.Min(power[i], Available(battery, day, i - WindowIntervals - 3));
            charge -= power[i] / WemTime.IntervalsPerHour;
        }

        return power;
    }

    /// <summary>
    /// The largest unit trips on each hot afternoon. Most other forced outages are short, and a planned one lasts days.
    /// </summary>
    private void MaybeAddOutage(DemoComponent part, TradingDay day)
    {
        var trips = part == largest && IsHot(day);
        var isPlanned = !trips && draft.Chance(0.008);
        var isFree = !latestOutage.TryGetValue(part.Code, out var latest) || latest.When.End <= FiveMinutes(day, 0);
        if (!trips && !(isFree && part != largest && (isPlanned || draft.Chance(0.03))))
        {
            return;
        }

        var perDay = WeekTime.DispatchGrid.PerDay;
        var start = trips ? WeekTime.DispatchGrid.At(day, (14 * 60) + 5) : FiveMinutes(day, 0) + draft.Below(perDay);
        var usual = isPlanned ? perDay * (2 + draft.Below(10)) : 1 + (int)(840 * Math.Pow(draft.Between(0, 1), 3));
        var when = new IntervalRange(start, start + (trips ? 94 : usual));
        var lost = part.Capacity * (trips || draft.Chance(0.5) ? 1 : draft.Between(0.2, 0.7));
        var remaining = part.Capacity - Math.Min(lost, LargestLoss);
        latestOutage[part.Code] = (when, remaining);
        draft.Add(
            WeekDatasets.Outages,
            string.Create(CultureInfo.InvariantCulture, $"OUT{++outages:0000}"),
            part.Code,
            isPlanned ? OutageKind.Planned : OutageKind.Forced,
            when.Start,
            when.End,
            Power(remaining),
            WeekTime.MinuteGrid.Containing(
                start.StartInstant + (isPlanned ? Duration.FromDays(-21) : Duration.FromMinutes(draft.Below(45)))
            )
        );
    }

    /// <summary>Now and then a facility offers too little for two hours, or is not in service when it is needed.</summary>
    private void OfferInRealTime(DemoFacility facility, TradingDay day)
    {
        var (whole, firm) = (WeekTime.DispatchGrid.IntervalsOf(day), Power(facility.Firm));
        if (!draft.Chance(0.01))
        {
            draft.Add(WeekDatasets.RealTime, facility.Code, whole.Start, whole.End, firm);
            return;
        }

        var lapse = WeekTime.DispatchGrid.At(day, 16 * 60) + draft.Below(36);
        var (offered, notInService) = draft.Chance(0.5) ? (0.6, 0.0) : (1.0, 0.3);
        draft.Add(WeekDatasets.RealTime, facility.Code, whole.Start, lapse, firm);
        draft.Add(
            WeekDatasets.RealTime,
            facility.Code,
            lapse,
            lapse + 24,
            Power(facility.Firm * offered),
            Power(facility.Firm * notInService)
        );
        draft.Add(WeekDatasets.RealTime, facility.Code, lapse + 24, whole.End, firm);
    }

    /// <summary>
    /// An owner has contracts for what it sends out, and offers the rest, of which it sometimes holds half back.
    /// </summary>
    private void OfferInStem(string owner, TradingDay day, double firm, Func<int, double> sentOut)
    {
        var (series, withholds) = (draft.Facts.Series.Of(WeekDatasets.Stem, owner), draft.Chance(0.02));
        for (var i = 0; i < WemTime.IntervalsPerDay; i++)
        {
            var contracted = sentOut(i) / WemTime.IntervalsPerHour;
            var offered =
                Math.Max(0, (firm / WemTime.IntervalsPerHour) - contracted) * (withholds && i is >= 10 and < 18 ? 0.5 : 1);
            series.TryAdd(
                day.FirstInterval + i,
                [Power(contracted).Millionths, Power(offered).Millionths, 0],
                draft.Origin.Source,
                0
            );
        }
    }
}
