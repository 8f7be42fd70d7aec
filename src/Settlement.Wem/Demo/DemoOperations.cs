using System.Globalization;
using NodaTime;

namespace Settlement.Wem.Demo;

/// <summary>
/// Operates the made-up fleet day by day. Weather sets the load, plant breaks down, and the rest is dispatched in merit order.
/// </summary>
internal sealed class DemoOperations(MarketDraft draft, DemoFleet fleet)
{
    private const double ProgrammesCalledAbove = 3750;

    private readonly TradingInterval[] outUntil = new TradingInterval[fleet.Plants.Count];
    private readonly TradingInterval[] outFrom = new TradingInterval[fleet.Plants.Count];
    private readonly double[] outMegawatts = new double[fleet.Plants.Count];
    private int outages;
    private double heat;
    private double wind = 0.4;

    public void Simulate(IProgress<Work> progress)
    {
        for (var day = draft.Days.First; day <= draft.Days.Last; day += 1)
        {
            progress.Report(new Work("Making up a market", day - draft.Days.First, draft.Days.Count));
            SimulateDay(day);
        }
    }

    private void SimulateDay(TradingDay day)
    {
        var isWeekday = day.Date.DayOfWeek <= IsoDayOfWeek.Friday;
        var summer = Math.Max(0, Math.Cos((day.Date.DayOfYear - 35) * 2 * Math.PI / 365));
        heat = (0.6 * heat) + (0.4 * Math.Pow(draft.Between(0, 1), 2) * (0.45 + (1.5 * summer)));

        // Every month has one very tight weekday evening, whatever the season.
        var isTight = day.Date is { DayOfWeek: IsoDayOfWeek.Tuesday, Day: >= 8 and < 15 };
        var peak = Math.Min(4150, (isWeekday ? 2650 : 2350) + (1500 * heat) + (isTight ? 950 : 0));
        var call = isWeekday && (isTight || peak > ProgrammesCalledAbove) ? new IntervalRange(At(day, 16), At(day, 19)) : default;
        var unserved = new double[WemTime.IntervalsPerDay];
        var winds = new double[WemTime.IntervalsPerDay];
        for (var i = 0; i < unserved.Length; i++)
        {
            var hour = (day.FirstInterval + i).MinuteOfDay / 60.0;
            var shape = Math.Max(Math.Exp(-Math.Pow((hour - 17.5) / 3.4, 2)), 0.5 * Math.Exp(-Math.Pow((hour - 10) / 4, 2)));
            winds[i] = wind = Math.Clamp(wind + draft.Between(-0.05, 0.05) + (0.02 * (0.38 - wind)), 0, 0.95);
            unserved[i] = 1650 + ((peak - 1650) * shape) + draft.Between(-20, 20) - (440 * wind);
        }

        foreach (var (index, plant) in fleet.Plants.Index())
        {
            var meter = draft.Facts.MeterOf(WemDatasets.Metering, plant.Code).Open(day);
            var delivered = plant.Type == FacilityType.Dsp ? Instruct(plant, call) : 0;
            MaybeAddOutage(index, plant, day, isTight);
            for (var i = 0; i < unserved.Length; i++)
            {
                var interval = day.FirstInterval + i;
                var lost = interval >= outFrom[index] && interval < outUntil[index] ? outMegawatts[index] : 0;
                var available = day < plant.OperatesFrom ? 0 : plant.Capacity - lost;
                var power = plant.Type switch
                {
                    FacilityType.Scheduled => Math.Clamp(
                        unserved[i],
                        0,
                        Math.Min(available, plant.Credits) * draft.Between(0.93, 1)
                    ),
                    FacilityType.NonScheduled => available * winds[i] * draft.Between(0.85, 1),
                    _ => plant.Credits * (call.Contains(interval) ? 1.3 - delivered : draft.Between(0.85, 1.25)),
                };
                unserved[i] -= plant.Type == FacilityType.Scheduled ? power : 0;
                meter.Set(
                    i,
                    Reading.OfMillionths(MarketDraft.Power(power / WemTime.IntervalsPerHour).Millionths),
                    draft.Origin.Source,
                    line: 0
                );
            }
        }
    }

    /// <returns>The share of its credits that the programme sheds.</returns>
    private double Instruct(DemoPlant programme, IntervalRange call)
    {
        if (call.Count == 0)
        {
            return 0;
        }

        draft.Add(WemDatasets.Dispatch, programme.Code, call.Start, call.End, MarketDraft.Power(programme.Credits));
        return draft.Chance(0.2) ? draft.Between(0.85, 0.99) : 1.03;
    }

    private void MaybeAddOutage(int index, DemoPlant plant, TradingDay day, bool isTight)
    {
        if (plant.Type == FacilityType.Dsp || day < plant.OperatesFrom || outUntil[index] > day.FirstInterval)
        {
            return;
        }

        var tripsAtThePeak = isTight && index == (day.Month - draft.Size.First + 1) % 2;
        if ((tripsAtThePeak ? OutageKind.Forced : DrawOutageKind()) is not { } kind)
        {
            return;
        }

        outFrom[index] = tripsAtThePeak ? At(day, 14) : day.FirstInterval + draft.Below(WemTime.IntervalsPerDay);
        outUntil[index] = outFrom[index] + (tripsAtThePeak ? 16 : DrawIntervalsOut(kind));
        outMegawatts[index] = Math.Round(plant.Capacity * (tripsAtThePeak || draft.Chance(0.5) ? 1 : draft.Between(0.2, 0.7)), 3);
        var reference = string.Create(CultureInfo.InvariantCulture, $"OUT{++outages:0000}");
        draft.Add(
            WemDatasets.Outages,
            reference,
            plant.Code,
            kind,
            outFrom[index],
            outUntil[index],
            MarketDraft.Power(outMegawatts[index])
        );
    }

    private OutageKind? DrawOutageKind()
    {
        if (draft.Chance(0.03))
        {
            return OutageKind.Forced;
        }

        if (draft.Chance(0.008))
        {
            return OutageKind.Planned;
        }

        return draft.Chance(0.003) ? OutageKind.Consequential : null;
    }

    /// <summary>A planned outage lasts some days. Most others are short, and a few last for days.</summary>
    private int DrawIntervalsOut(OutageKind kind) =>
        kind == OutageKind.Planned
            ? WemTime.IntervalsPerDay * (2 + draft.Below(10))
            : 1 + (int)(140 * Math.Pow(draft.Between(0, 1), 3));

    private static TradingInterval At(TradingDay day, int hour) => WemTime.Grid.At(day, hour * 60);
}
