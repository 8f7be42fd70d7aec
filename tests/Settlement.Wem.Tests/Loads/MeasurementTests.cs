using Settlement.Wem.Loads;
using Settlement.Wem.Weekly.Input;
using Settlement.Wem.Weekly.Market;
using static System.FormattableString;
using static Settlement.Wem.Loads.LoadDatasets;
using static Settlement.Wem.Tests.Loads.LoadFacts;

namespace Settlement.Wem.Tests.Loads;

/// <summary>Which readings and rows an IRCR needs, and what is said of those that are lacking or unlikely.</summary>
public sealed class MeasurementTests
{
    private readonly LoadFacts loads = new();

    [Fact]
    public void Each_meter_needs_only_the_peaks_that_its_formula_uses_and_only_on_the_days_of_its_rows()
    {
        loads
            .Meter("OLD", null)
            .Read(Consumption, "OLD", 1_500, Peaks[..12])
            .Meter("NEW", null, from: "2016-07-12")
            .Read(Consumption, "NEW", 10, Peaks[12..16])
            .Meter("LATE", null, from: "2016-07-13")
            .Meter("GONE", null, to: "2016-09-30")
            .Add(Meters, "LEFT", "R", Engine.Day("2016-06-01"), Engine.Day("2016-08-31"), LoadClass.Tdl, null, Answer.Yes)
            .Add(Meters, "OWN", "R", Engine.Day("2016-06-01"), null, LoadClass.Intermittent, Mw(0));

        var ircr = loads.Ircr();

        Assert.Equal(
            [("LATE", true, 0m), ("NEW", true, 1.3m * 20), ("OLD", false, 3_000), ("OWN", false, 0)],
            ircr.Formula.Contributions.Select(each => (each.Row.Meter, each.IsNew, each.Base))
        );
        Assert.Equal((12 + 4, 0), (ircr.ReadingsUsed, ircr.NotActual));
        Assert.Empty(ircr.Warnings);
    }

    [Fact]
    public void A_gap_is_listed_by_meter_at_the_row_that_needs_it()
    {
        loads
            .Meter("A", 3_000, to: "2016-02-08")
            .Meter("A", null, from: "2016-02-09", to: "2016-09-30")
            .Meter("A", null, from: "2016-10-01")
            .Read(Consumption, "A", null, Peaks[3], Peaks[11])
            .Meter("B", null, from: "2016-06-01");

        Assert.Equal(
            [
                "meters.csv line 3: A has no reading for 2 of the 12 peaks that it needs: 2016-02-09 17:00, 2016-02-11 18:00.",
                "meters.csv line 5: B has no reading for any of the 4 peaks that it needs: 2016-07-12 17:00, 2016-07-12 17:30, "
                    + "2016-07-12 18:00, 2016-07-12 18:30.",
            ],
            loads.Errors()
        );
    }

    [Fact]
    public void Rows_that_are_lacking_are_named_together()
    {
        Assert.Equal(
            ["There are no meters rows. They go in a file with the columns meter, participant, from, load_class."],
            loads.Errors()
        );
        Assert.Equal(["meters has no row for any day of 2016-10."], loads.Meter("GONE", 1, to: "2016-09-30").Errors());

        loads
            .Meter("N1", 1, LoadClass.Notional)
            .Meter("N2", 1, LoadClass.Notional)
            .Facts.Remove(loads.Facts[WemDatasets.Cycles].Single());
        Assert.Equal(
            [
                "meters.csv line 4, column load_class: N2 is notional in 2016-10, and so is N1 at meters.csv line 3. "
                    + "There can be only one.",
                "cycles has no row for Capacity Year 2016/17, so there is no requirement to share.",
                "non-interval-meters has no row for 2016-03 or 2016-07, which the notional meter's growth needs.",
            ],
            loads.Errors()
        );
    }

    [Fact]
    public void The_forecast_peak_may_equal_the_requirement_and_there_must_be_some_non_interval_meters()
    {
        loads
            .Meter("N", 3_000, LoadClass.Notional)
            .Add(NonIntervalMeters, October - 7, 1m)
            .Add(NonIntervalMeters, October - 3, 1m);
        Assert.Equal(1, WithPeak(3_000).Ircr().Formula.NtdlRatio);
        Assert.Equal(
            ["non-interval-meters.csv line 2", "non-interval-meters.csv line 3"],
            loads.Ircr().Formula.Count.Origins.Select(origin => $"{origin}")
        );

        Assert.Equal(
            [
                "cycles.csv line 3, column peak_demand_mw: IRCR needs the forecast peak of 2016/17, "
                    + "above 0 and at most the requirement of 3,000 MW.",
                "non-interval-meters.csv line 4, column meters: it is 0, but the notional meter's load is divided by it.",
            ],
            WithPeak(3_001).Add(NonIntervalMeters, October - 3, 0m).Errors()
        );
        Assert.Equal(2, WithPeak(0).Errors().Length);

        LoadFacts WithPeak(int mw) =>
            loads.Add(WemDatasets.Cycles, new CapacityYear(2016), 223_200m, Mw(3_000), Mw(3_210), null, null, null, Mw(mw));
    }

    [Fact]
    public void Load_that_counts_for_nobody_is_named_once_and_a_zero_is_not()
    {
        loads.Meter("A", 3_000).Meter("LATE", 10, from: "2016-08-01").Meter("IDLE", 0, from: "2016-08-01");

        Assert.Equal(
            [
                "consumption.csv line 14: LATE took 5 MWh at the peak 2016-07-12 17:00, "
                    + "which counts as nothing because it had no row then (interpretation L1).",
            ],
            Texts(loads.Ircr().Warnings)
        );
    }

    // The system generated 3,000 MW at each peak.
    [Theory]
    [InlineData("2015-01-01", 3_000, null)]
    [InlineData("2015-01-01", 3_002, "consumption.csv line 2: BIG took 1,501 MWh at 2016-02-08 17:00")]
    [InlineData("2016-06-01", 3_002, "consumption.csv line 14: BIG took 1,501 MWh at 2016-07-12 17:00")]
    public void No_meter_takes_more_than_the_system_generated(string from, int mw, string? finding) =>
        Assert.Equal(
            finding is null ? [] : [$"{finding}, which is more than the whole system generated."],
            Texts(
                new LoadFacts(withPeaks: false)
                    .Generate(Peaks)
                    .Meter("BIG", mw, from: from)
                    .Ircr()
                    .Warnings.Where(warning => warning.Code == "load-above-generation")
            )
        );

    // It has load in 20 intervals of July, of which a tenth is 2. A reading of zero or less is not load.
    [Theory]
    [InlineData(2, 0, "its median at the peaks is 1 MWh, which is not above 1 MWh")]
    [InlineData(200, 2, null)]
    [InlineData(
        200,
        3,
        "it is over 10% below its median at the peaks in 3 of its 20 intervals with load, which is more than 10%"
    )]
    public void A_steady_load_is_large_and_dips_in_at_most_a_tenth_of_its_intervals(int mw, int dips, string? failure)
    {
        var others = new IntervalRange(At("2016-07-01 08:00"), At("2016-07-01 17:00")).Intervals.ToList();
        loads
            .Meter("MILL", null, to: "2016-09-30")
            .Meter("MILL", mw, LoadClass.Ntdl, from: "2016-10-01")
            .Meter("SHOP", 2_800)
            .Read(Consumption, "MILL", 90, others[..16])
            .Read(Consumption, "MILL", 89, others[..dips])
            .Read(Consumption, "MILL", 0, others[16])
            .Read(Consumption, "MILL", -1, others[17]);

        Assert.Equal(
            failure is null
                ? []
                : [$"meters.csv line 3, column load_class: MILL is an ntdl, but in 2016-07 {failure} (Appendix 5A)."],
            Texts(loads.Ircr().Warnings)
        );
    }

    [Fact]
    public void Peaks_that_are_given_must_be_the_right_number_and_lie_in_their_period()
    {
        loads.Meter("A", 3_000).Add(PeakIntervals, "2015-16", At("2016-04-01 08:00")).Add(PeakIntervals, "Jul-16", Peaks[12]);

        Assert.Equal(
            [
                "peak-intervals.csv line 22: peak-intervals has 13 peaks for Hot Season 2015/16, and it needs 12.",
                "peak-intervals.csv line 22, column interval: 2016-04-01 08:00 is not in Hot Season 2015/16, "
                    + "whose Trading Days are 2015-12-01 to 2016-03-31.",
            ],
            loads.Errors()
        );
    }

    [Fact]
    public void Generation_that_is_lacking_is_named_with_the_row_before_it()
    {
        var generated = new LoadFacts(withPeaks: false).Meter("A", 3_000);
        Assert.Equal(
            "Nothing gives the 12 peaks of Hot Season 2015/16. Give them in peak-intervals if they are published, "
                + "or give system-generation or the generators' metering from 2015-12-01 to 2016-03-31.",
            generated.Errors()[0]
        );

        var total = generated.Generate(Peaks).Facts.Series.Of(SystemGeneration);
        Array.ForEach(Peaks[12..15], total.Remove);
        total.TryAdd(Peaks[13], [IntervalSeries.Blank], new Source("generation.csv"), 1);

        // 12 July is 285 days after 1 October, and 16:30 is its 18th interval.
        Assert.Equal(
            [
                Invariant($"generation.csv line {(285 * 48) + 18 + 1}: system-generation lacks 3 intervals, ")
                    + "from 2016-07-12 17:00 to 2016-07-12 18:00. "
                    + "It must be complete from 2016-07-01 to 2016-07-31 to find the 4 peaks of 2016-07.",
            ],
            generated.Errors()
        );
    }

    [Fact]
    public void Without_the_total_each_generator_counts_on_its_own_days_and_needs_readings_while_it_operates()
    {
        var (july, problems) = (new DayRange(Engine.Day("2016-07-01"), Engine.Day("2016-07-02")), new Problems());
        loads
            .Add(WemDatasets.Facilities, "COAL", "P", FacilityType.Scheduled, july.First)
            .Read(WemDatasets.Metering, "COAL", 50, july.Intervals.Intervals)
            .Add(WemDatasets.Facilities, "NEW", "P", FacilityType.Scheduled, july.First, null, FacilityStatus.Commissioning)
            .Add(
                WemDatasets.Facilities,
                "WIND",
                "P",
                FacilityType.NonScheduled,
                july.First,
                null,
                FacilityStatus.BelowRequiredLevel
            )
            .Add(WeekDatasets.Registrations, "GAS", "P", FacilityClass.Scheduled, july.Last)
            .Read(WemDatasets.Metering, "GAS", 10, july.Intervals.Intervals)
            .Add(WeekDatasets.Registrations, "SHED", "P", FacilityClass.Dsp, july.First);

        var generation = Generation.Over(july, loads.Data, "the peaks", problems);
        loads.Read(WemDatasets.Metering, "GAS", null, july.Last.FirstInterval);

        Assert.Equal(
            july.Intervals.Intervals.Select(t => new Generated(t, Mw(t.Day == july.First ? 100 : 120))),
            generation.Intervals
        );
        Assert.True(generation.IsFromMetering);
        Assert.Null(Generation.Over(july, loads.Data, "the peaks", problems));
        Assert.Equal(
            [
                "GAS has no reading for 2016-07-02 08:00. Without system-generation, "
                    + "metering must be complete from 2016-07-01 to 2016-07-02 to find the peaks.",
                "The generation from 2016-07-01 to 2016-07-02 leaves out WIND, for want of any reading.",
            ],
            Texts(problems)
        );
    }

    [Fact]
    public void A_months_IRCRs_are_all_of_its_rows_and_say_which_days_they_were_read_from()
    {
        var derivation = IrcrDerivation.Instance;
        var reads = derivation
            .Reads(October.Days, Engine.NewRules, Generation.Details(isFromMetering: false).ToDictionary())
            .ToLookup(read => read.Dataset.Name, read => $"{read.Days}");
        var ofMetering = derivation.Reads(October.Days, Engine.NewRules, Generation.Details(isFromMetering: true).ToDictionary());

        Assert.Equal(
            ("the IRCRs of 2016-10", ("2016-10", "2016-10"), true),
            (derivation.Title(October.Days), derivation.Arguments(October.Days), derivation.IsWhole)
        );
        Assert.Equal(
            ["cycles", "meters", "consumption", "peak-intervals", "non-interval-meters", "system-generation"],
            reads.Select(read => read.Key)
        );
        Assert.Equal(["2015-12-01 to 2016-10-31"], reads["meters"]);
        Assert.Equal(["2015-12-01 to 2016-03-31", "2016-07-01 to 2016-07-31"], reads["consumption"]);
        Assert.Equal(
            ["system-generation", "metering", "facilities", "registrations"],
            ofMetering.Select(read => read.Dataset.Name).Distinct().Skip(5)
        );
    }
}
