namespace Settlement.Wem.Tests.Rebates;

/// <summary>
/// Clauses 4.26.6(c), 4.26.6(d) and 4.26.7, interval by interval. Intervals are counted from 08:00 on 1 October, and the window
/// is 4.
/// </summary>
public sealed class EligibilityTests
{
    private const string ShortWindow = "rebates: [{ from: 2016-10-01, eligibility_window_intervals: 4 }]";

    private static readonly TradingInterval First = TradingMonth.Of(2016, 10).Intervals.Start;

    [Fact]
    public async Task Each_output_or_test_gives_a_window_and_windows_that_touch_are_one()
    {
        var month = await new Scenario()
            .Generator("PEAK", "BETA", 100)
            .Meter("PEAK", "2016-10-01 06:30", 1)
            .Meter("PEAK", "2016-10-01 13:00", 1, intervals: 2)
            .PassedTest("PEAK", "2016-10-01 15:30")
            .Meter("PEAK", "2016-10-02 07:30", 1, intervals: 2)
            .PassedTest("PEAK", "2016-10-02 08:00")
            .PassedTest("PEAK", "2016-10-02 20:00")
            .Meter("PEAK", "2016-11-01 07:30", 1)
            .Workings(Engine.Reform(ShortWindow));
        var (facility, range) = (month.Month.Facilities[0].Facility, month.Month.Intervals);

        Assert.Equal(
            [(10, 12), (15, 16), (47, 49), (72, 73), (1_487, 1_488)],
            Counted(Eligibility.RanDuring(facility, range, month.Rules.Rebates))
        );

        // The first is what is left of the window that the output at -3 opened.
        Assert.Equal(
            [(0, 1), (10, 19), (47, 52), (72, 76), (1_487, 1_488)],
            Counted(Eligibility.During(facility, range, month.Rules.Rebates))
        );
    }

    [Fact]
    public async Task Output_does_not_count_on_a_day_when_the_generator_was_non_scheduled()
    {
        var month = await new Scenario()
            .Wind("PEAK", "BETA", 100)
            .Meter("PEAK", "2016-10-01 07:30", 1)
            .PassedTest("PEAK", "2016-10-01 07:00")
            .Change("PEAK", "2016-10-01", row => row with { Type = FacilityType.Scheduled })
            .Workings(Engine.Reform(ShortWindow));

        Assert.Empty(Counted(RebateWeight.Of(month.Month.Facilities[0], month.Rules)));
    }

    [Fact]
    public async Task A_rulebook_can_count_output_on_a_day_when_the_generator_was_non_scheduled()
    {
        var month = await new Scenario()
            .Wind("PEAK", "BETA", 100)
            .Meter("PEAK", "2016-10-01 07:30", 1)
            .Change("PEAK", "2016-10-01", row => row with { Type = FacilityType.Scheduled })
            .Workings(
                Engine.Reform("rebates: [{ from: 2016-10-01, eligibility_window_intervals: 4, output_counts: any_generator }]")
            );

        // The output at -1 opens a window of four intervals, three of which are October's.
        Assert.Equal([(0, 3, 100m)], Counted(RebateWeight.Of(month.Month.Facilities[0], month.Rules)));
    }

    [Fact]
    public async Task A_window_that_ends_as_the_month_opens_leaves_nothing()
    {
        var month = await new Scenario()
            .Generator("PEAK", "BETA", 100)
            .Meter("PEAK", "2016-10-01 06:00", 1)
            .Workings(Engine.Reform(ShortWindow));

        Assert.Empty(Eligibility.During(month.Month.Facilities[0].Facility, month.Month.Intervals, month.Rules.Rebates).Ranges);
    }

    [Fact]
    public async Task A_DSP_ran_in_just_those_intervals_of_an_instruction_in_which_it_was_metered_below_its_Relevant_Demand()
    {
        var month = await new Scenario()
            .Dsp("DSP", "GAMMA", 50)
            .Dispatch("DSP", "2016-09-30 12:00", 50, consuming: 20)
            .Unmetered("DSP", "2016-09-30 12:00")
            .Meter("DSP", "2016-10-01 08:00", 20, intervals: 20)
            .Dispatch("DSP", "2016-10-01 09:00", 50, consuming: 20, intervals: 4)
            .Meter("DSP", "2016-10-01 10:00", 70)
            .Dispatch("DSP", "2016-10-01 13:00", 0, consuming: 20)
            .Workings();

        Assert.Equal(
            [(2, 4), (5, 6)],
            Counted(
                Eligibility.RanDuring(
                    month.Month.Facilities[0].Facility,
                    month.Month.Intervals.ReachingBack(48),
                    month.Rules.Rebates
                )
            )
        );
    }

    [Fact]
    public async Task A_generators_weight_is_its_credits_less_outages_while_it_is_eligible()
    {
        var month = await new Scenario()
            .Generator("PEAK", "BETA", 100)
            .Meter("PEAK", "2016-10-01 09:00", 1)
            .Outage("PEAK", "2016-10-01 10:00", 30, kind: OutageKind.Planned)
            .Outage("PEAK", "2016-10-01 11:00", 10, kind: OutageKind.Planned)
            .Meter("PEAK", "2016-10-02 07:00", 1)
            .Workings(Engine.Reform(ShortWindow));

        var weights = RebateWeight.Of(month.Month.Facilities[0], month.Rules);

        // The second outage starts as eligibility ends. The last weight is not cut where the Trading Day ends.
        Assert.Equal([(2, 4, 100), (4, 5, 70), (5, 6, 100), (46, 50, 100m)], Counted(weights));
        Assert.Equal([0, 0, 100, 100, 70, 100, 0, 0], Enumerable.Range(0, 8).Select(t => weights[First + t].Value));
        Assert.Equal([0, 100, 100, 100, 100, 0], Enumerable.Range(45, 6).Select(t => weights[First + t].Value));
    }

    [Fact]
    public async Task A_DSPs_weight_follows_its_load_while_it_is_eligible()
    {
        var month = await new Scenario()
            .Dsp("DSP", "GAMMA", 50)
            .Dispatch("DSP", "2016-10-01 09:00", 50, consuming: 25)
            .Workings(Engine.Reform(ShortWindow));

        // 25 - 10, and then 70 - 10.
        Assert.Equal([(2, 3, 15), (3, 6, 60m)], Counted(RebateWeight.Of(month.Month.Facilities[0], month.Rules)));
    }

    private static IEnumerable<(int Start, int End)> Counted(IntervalSet set) =>
        set.Ranges.Select(range => (range.Start - First, range.End - First));

    private static IEnumerable<(int Start, int End, decimal Weight)> Counted(StepSeries weights) =>
        weights.Steps.Select(step => (step.Intervals.Start - First, step.Intervals.End - First, step.Value.Value));
}
