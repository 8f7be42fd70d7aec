using NodaTime;

namespace Settlement.Wem.Weekly.Input;

/// <summary>
/// The worked example of the weekly rules, which a template holds: a coal unit, a gas unit and a battery, for one week.
/// </summary>
internal static class WeekExample
{
    public static TradingPeriod Week => TradingPeriod.Containing(WeekTime.FirstDay, PeriodKind.Week);

    public static Facts Facts()
    {
        var draft = new DraftFacts(seed: 0);
        var (first, week) = (WeekTime.FirstDay, WeekTime.DispatchGrid.IntervalsOf(Week.Days));
        draft.Add(WemDatasets.Cycles, first.Month.CapacityYear, 148_800m, Mw(2000), Mw(2075));
        draft.Add(CommonDatasets.Participants, "ALPHA", "Alpha Energy");
        draft.Add(CommonDatasets.Participants, "BETA", "Beta Energy");
        draft.Add(CommonDatasets.Participants, "RETAIL", "Retail Energy");
        Plant("COAL", "ALPHA", Technology.NonIntermittent, PriceBasis.Transitional, credits: 1000, capacity: 1100, output: 600);
        Plant("GAS", "BETA", Technology.NonIntermittent, PriceBasis.Floating, credits: 975, capacity: 975, output: 350);
        Plant("BATTERY", "BETA", Technology.Storage, PriceBasis.Floating, credits: 100, capacity: 100, output: 0);

        draft.Add(
            WeekDatasets.Outages,
            "O1",
            "COAL_1",
            OutageKind.Forced,
            At("2023-10-03 17:00"),
            At("2023-10-03 17:15"),
            Mw(400),
            WeekTime.MinuteGrid.Parse("2023-10-03 17:20")
        );
        draft.Add(WeekDatasets.StorageWindows, first, new ClockTime((16 * 60) + 30));
        draft.Add(WeekDatasets.ChargeLevels, "BATTERY_1", week.Start, At("2023-10-05 20:00"), 200m);
        draft.Add(WeekDatasets.ChargeLevels, "BATTERY_1", At("2023-10-05 20:00"), At("2023-10-05 20:30"), 5m);
        draft.Add(WeekDatasets.ChargeLevels, "BATTERY_1", At("2023-10-05 20:30"), week.End, 200m);
        Position("ALPHA", contracted: 300, offered: 200);
        Position("BETA", contracted: 175, offered: 362.5m);

        draft.Add(WemDatasets.Ircr, first.Month, "ALPHA", Mw(500));
        draft.Add(WemDatasets.Ircr, first.Month, "RETAIL", Mw(1500));
        draft.Add(WeekDatasets.Allocations, "COAL", "ALPHA", first, null, Mw(600));
        draft.Add(CommonDatasets.Holidays, TradingDay.Of(new LocalDate(2023, 12, 25)), "Christmas Day");
        return draft.Facts;

        void Plant(string code, string owner, Technology technology, PriceBasis basis, int credits, int capacity, int output)
        {
            draft.Add(WeekDatasets.Registrations, code, owner, FacilityClass.Scheduled, first, null, null, basis);
            draft.Add(WeekDatasets.Components, $"{code}_1", code, technology, first, null, Mw(credits), Mw(capacity));
            draft.Add(WeekDatasets.RealTime, code, week.Start, week.End, Mw(credits));
            var (meter, reading) = (
                draft.Facts.MeterOf(WemDatasets.Metering, code),
                Reading.OfMillionths(Mw(output).Millionths / WemTime.IntervalsPerHour)
            );
            foreach (var interval in Week.Days.Intervals.Intervals)
            {
                meter.Open(interval.Day).Set(interval.IndexInDay, reading, draft.Origin.Source, 0);
            }
        }

        void Position(string participant, decimal contracted, decimal offered)
        {
            foreach (var interval in Week.Days.Intervals.Intervals)
            {
                draft
                    .Facts.Series.Of(WeekDatasets.Stem, participant)
                    .TryAdd(interval, [Mw(contracted).Millionths, Mw(offered).Millionths, 0], draft.Origin.Source, 0);
            }
        }
    }

    private static Megawatts Mw(decimal megawatts) => Megawatts.Of(megawatts);

    private static TradingInterval At(string time) => WeekTime.DispatchGrid.Parse(time);
}
