using System.Globalization;
using NodaTime;

namespace Settlement.Wem.Demo;

/// <summary>
/// Operates the made-up fleet day by day. Weather sets the load, plant breaks down, and the rest is dispatched in merit order.
/// </summary>
internal sealed class DemoOperations(MarketDraft draft, DemoFleet fleet)
{
    private readonly DemoWeather weather = new(draft);
    private readonly TradingInterval[] outUntil = new TradingInterval[fleet.Plants.Count];
    private readonly TradingInterval[] outFrom = new TradingInterval[fleet.Plants.Count];
    private readonly double[] outMegawatts = new double[fleet.Plants.Count];
    private int outages;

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
        // Every month has one very tight weekday evening, whatever the season.
        var isTight = day.Date is { DayOfWeek: IsoDayOfWeek.Tuesday, Day: >= 8 and < 15 };
        var (unserved, winds, call) = weather.Next(day, isTight);
        foreach (var (index, plant) in fleet.Plants.Index())
        {
            var meter = draft.Facts.MeterOf(WemDatasets.Metering, plant.Code).Open(day);
            var delivered = plant.Type == FacilityType.Dsp ? Instruct(draft, plant.Code, plant.Credits, call) : 0;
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
    public static double Instruct(DraftFacts draft, string programme, double credits, IntervalRange call)
    {
        if (call.Count == 0)
        {
            return 0;
        }

        draft.Add(WemDatasets.Dispatch, programme, call.Start, call.End, DraftFacts.Power(credits));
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
