using Settlement.Studies.DemandCurves;
using static Settlement.Studies.Tests.DemandCurves.Given;

namespace Settlement.Studies.Tests.DemandCurves;

public sealed class CurveTests
{
    [Theory]
    [InlineData(1, "1.000000 124.7312, 1.000000 0.0000")]
    [InlineData(2, "0.960000 124.7312, 0.990000 56.7742, 1.000000 47.3118, 1.010000 15.6129, 1.043478 8.0430, 1.043478 0.0000")]
    [InlineData(3, "0.960000 124.7312, 1.000000 47.3118, 1.043478 29.1150, 1.043478 0.0000")]
    [InlineData(4, "0.968696 124.7312, 1.008696 47.3118, 1.043478 32.7543, 1.043478 0.0000")]
    [InlineData(5, "0.994783 124.7312, 1.034783 47.3118, 1.043478 43.6725, 1.043478 0.0000")]
    public void The_five_curves_have_their_points(int curve, string points) =>
        Assert.Equal(
            points,
            string.Join(
                ", ",
                Curve(curve).Points.Select(point => FormattableString.Invariant($"{point.Ratio:F6} {point.Price:F4}"))
            )
        );

    [Theory]
    [InlineData(3, 0.28)]
    [InlineData(4, 0.29)]
    [InlineData(5, 0.32)]
    public void An_uncut_curve_reaches_zero_at_the_published_margin(int curve, double margin)
    {
        Assert.Equal((1 + margin) / 1.15, Curve(curve, "cut=none").Points[^1].Ratio, 12);
        Assert.Equal(Curve(curve, "cut=none").Points, Curve(curve, "cut=0.5").Points);
    }

    [Theory]
    [InlineData("cap_multiple=1.5", "86.0")]
    [InlineData("cap_multiple=1.2", "62.8")]
    public void A_lower_cap_keeps_its_ratio(string setting, string cap)
    {
        AssertShown(cap, Curve(4, setting).Points[0].Price);
        Assert.Equal(Curve(4).Points[0].Ratio, Curve(4, setting).Points[0].Ratio);
    }

    [Fact]
    public void A_slope_factor_turns_both_segments_about_the_kink_and_keeps_the_cut()
    {
        var (plain, steep) = (Curve(4), Curve(4, "slope_factor=1.5"));
        var kink = plain.Points[1];
        Assert.All([-0.02, 0.02], step =>
            Assert.Equal(1.5 * (plain.Price(kink.Ratio + step) - kink.Price), steep.Price(kink.Ratio + step) - kink.Price, 9)
        );
        Assert.Equal(plain.Points[^1], steep.Points[^1]);
    }

    [Theory]
    [InlineData(0.5, 100)]
    [InlineData(0.95, 80)]
    [InlineData(1, 40)]
    [InlineData(1.05, 30)]
    [InlineData(1.1 - 2e-9, 20)]
    [InlineData(1.1 - 0.5e-9, 0)]
    [InlineData(2, 0)]
    public void A_curve_is_level_before_its_points_and_zero_from_the_last(double ratio, double price) =>
        Assert.Equal(price, new PointCurve(new(0.9, 100), new(1, 60), new(1, 40), new(1.1, 20)).Price(ratio), 5);

    [Theory]
    [InlineData(4, 1.00, 0.02, 0, 0, "1.020000", "42.5806")]
    [InlineData(4, 1.00, 0.03, 0, 44, "1.016609", "44.0000")]
    [InlineData(4, 0.98, 0.01, 0, 44, "0.990000", "83.4970")]
    [InlineData(4, 1.02, 0.02, 0, 44, "1.020000", "42.5806")]
    [InlineData(4, 1.05, 0.02, 20, 44, "1.050000", "20.0000")]
    [InlineData(4, 1.03, 0.03, 0, 25, "1.043478", "25.0000")]
    [InlineData(1, 0.99, 0.03, 0, 25, "1.000000", "25.0000")]
    [InlineData(1, 0.99, 0.03, 0, 0, "1.020000", "0.0000")]
    [InlineData(1, 0.90, 0.03, 0, 125, "0.900000", "124.7312")]
    public void The_auction_clears(
        int curve,
        double existing,
        double offered,
        double existingBid,
        double newBid,
        string ratio,
        string price
    )
    {
        var cleared = new Auction(Curve(curve), existingBid, newBid).Clear(existing, offered);
        AssertShown(ratio, cleared.Ratio);
        AssertShown(price, cleared.Price);
    }

    [Fact]
    public void On_any_curve_new_capacity_clears_exactly_as_far_as_demand_meets_its_bid()
    {
        const double Nudge = 1e-7;
        var random = new Random(2005);
        for (var i = 0; i < 2000; i++)
        {
            // Coarse values, so that vertical drops, level stretches and bids equal to a point's price are common.
            var count = random.Next(1, 7);
            var ratios = Enumerable.Range(0, count).Select(_ => random.Next(95, 106) / 100.0).Order();
            var prices = Enumerable.Range(0, count).Select(_ => random.Next(0, 8) * 10.0).OrderDescending();
            var curve = new PointCurve([.. ratios.Zip(prices, (ratio, price) => new PricePoint(ratio, price))]);
            var (existing, offered, bid) = (
                0.9 + (random.NextDouble() * 0.2),
                random.NextDouble() * 0.1,
                random.Next(0, 17) * 5.0
            );

            var (ratio, price) = new Auction(curve, 0, bid).Clear(existing, offered);

            Assert.InRange(ratio, existing, existing + offered);
            Assert.InRange(price, curve.Price(ratio + Nudge), curve.Price(ratio - Nudge));
            Assert.True(ratio == existing || price >= bid, "Capacity was built for less than its bid.");
            Assert.True(
                ratio == existing + offered || curve.Price(ratio + Nudge) < bid,
                "Capacity that was wanted at its bid was turned away."
            );
        }
    }

    [Theory]
    [InlineData(5, "cut=0.03", "curve 5 would be cut off before its kink: curve5_shift (0.04) cannot be above cut (0.03).")]
    [InlineData(2, "cut=none", "curve 2 cannot be drawn: cut (none) gives it no end.")]
    [InlineData(2, "cut=0.01", "cut (0.01) comes before curve2_long_ratio (1.01).")]
    [InlineData(2, "cap_multiple=1.1", "cap_multiple (1.1) puts the cap below")]
    [InlineData(2, "curve2_cut_share=0.5", "curve2_cut_share (0.5) cannot be above curve2_long_share (0.33).")]
    [InlineData(2, "curve2_short_ratio=0.9", "curve2_cap_ratio (0.96) cannot be above curve2_short_ratio (0.9).")]
    public void Parameters_that_give_no_curve_are_refused_by_name(int curve, string setting, string message) =>
        Assert.Contains(message, Assert.Throws<RefusedException>(() => Curve(curve, setting)).Message, StringComparison.Ordinal);
}
