using Settlement.Pjm.OfferCaps;

namespace Settlement.Pjm.Tests;

public class HistoryTests
{
    [Fact]
    public void Each_year_is_filled_with_its_peaks_outside_any_emergency_and_the_years_are_pooled()
    {
        var (first, second, third) = (
            new DeliveryYear(2014).Intervals,
            new DeliveryYear(2015).Intervals,
            new DeliveryYear(2016).Intervals
        );
        var market = Sample.Empty() with
        {
            Emergencies =
            [
                Sample.Emergency("RTO", first.Start + 100, 5),
                Sample.Emergency("RTO", second.Start + 100, 1),
                Sample.Emergency("EAST", second.Start + 200, 1),
            ],
        };
        foreach (var interval in new IntervalRange(first.Start, third.End).Intervals)
        {
            market.System.TryAdd(interval, [1, 50, 0, 0, 100], Sample.Origin.Source, 1);
        }

        market.System.Set(first.Start + 9, 999, 10, 0, 0, 100); // The year has PAIs enough, so its peak is not needed.
        market.System.Set(first.Start + 100, 1, 120, 0, 0, 100); // At the ceiling of 1.
        market.System.Set(second.Start + 200, 999, 10, 0, 0, 100); // A zone's emergency neither counts nor fills.
        market.System.Set(second.Start + 300, 900, 80, 7, 3, 100);
        market.System.Set(third.End - 1, 900, 90, -20, 0, 100);
        var history = new RatioHistory(market, Sample.Rules("pjm-imm-2018"), new DeliveryYear(2016));

        var used = history.Used(2.1m);

        Assert.Equal(6, history.MarketWidePais);
        Assert.Equal(
            [
                first.Start + 100,
                first.Start + 101,
                first.Start + 102,
                first.Start + 103,
                first.Start + 104,
                second.Start,
                second.Start + 100,
                second.Start + 300,
                third.Start,
                third.Start + 1,
                third.End - 1,
            ],
            used.Select(each => each.Interval)
        );
        Assert.Equal(6, used.Count(each => each.IsPai));
        Assert.Equal((1 + 0.9m + 0.7m + (8 * 0.5m)) / 11, RatioHistory.MeanRatio(used));
    }

    [Theory]
    [InlineData(2021, 11, (30 * 288) + 12)]
    [InlineData(2022, 3, (31 * 288) - 12)]
    public void A_month_in_which_the_clocks_change_has_an_hour_more_or_less(int year, int month, int intervals) =>
        Assert.Equal(intervals, PjmTime.Grid.IntervalsOf(Core.Time.TradingMonth.Of(year, month)).Count);
}
