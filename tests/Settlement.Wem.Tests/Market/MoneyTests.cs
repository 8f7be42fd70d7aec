using CsCheck;

namespace Settlement.Wem.Tests.Market;

public sealed class MoneyTests
{
    private static readonly Gen<decimal> Dollars = Gen.Long[-1_000_000_000_000, 1_000_000_000_000]
        .Select(units => units / 10_000m);

    [Theory]
    [InlineData(0.005, 0.01)]
    [InlineData(0.025, 0.03)]
    [InlineData(-0.025, -0.03)]
    [InlineData(0.0049999999, 0)]
    [InlineData(0.00499999995, 0.01)]
    [InlineData(0.00499999994, 0)]
    public void Cents_rounds_half_away_from_zero_to_ten_places_and_then_to_two(decimal dollars, decimal cents) =>
        Assert.Equal(cents, Money.Round(dollars).Dollars);

    [Fact]
    public void A_repeating_decimal_does_not_decide_a_half_cent() => Assert.Equal(0.03m, Money.Round(0.025m / 3 * 3).Dollars);

    [Fact]
    public void Zero_has_no_sign() => Assert.All([Money.Round(-0.004m), -Money.Zero, Money.Round(-1) + Money.Round(1)], zero =>
        {
            Assert.False(decimal.IsNegative(zero.Dollars));
            Assert.Equal(("0.00", "$0.00"), (Cell.Text(zero), zero.ToString()));
        });

    [Fact]
    public void Rounding_moves_an_amount_by_at_most_half_a_cent_whatever_its_sign() =>
        Assert.All(Seeded.Cases(Dollars), dollars =>
        {
            var money = Money.Round(dollars);
            Assert.InRange(money.Dollars - dollars, -0.005m, 0.005m);
            Assert.Equal(0, money.Dollars * 100 % 1);
            Assert.Equal(-money, Money.Round(-dollars));
        });

    [Fact]
    public void Money_adds_and_orders_as_its_dollars_do() => Assert.All(Seeded.Cases(Gen.Select(Dollars, Dollars)), pair =>
        {
            var (a, b) = (Money.Round(pair.Item1), Money.Round(pair.Item2));
            Assert.Equal((a.Dollars + b.Dollars, a), ((a + b).Dollars, a + b - b));
            Assert.Equal((a.Dollars < b.Dollars, a.Dollars >= b.Dollars), (a < b, a >= b));
            Assert.Equal(
                (Math.Min(a.Dollars, b.Dollars), Math.Max(0, a.Dollars), Math.Abs(a.Dollars)),
                (Money.Min(a, b).Dollars, a.AtLeastZero.Dollars, a.Size.Dollars)
            );
        });

    [Fact]
    public void Power_and_readings_are_exact_to_six_places() =>
        Assert.All(Seeded.Cases(Gen.Long[-999_999_999_999, 999_999_999_999]).Append(0), millionths =>
        {
            var value = millionths / 1_000_000m;
            Assert.Equal(value, Megawatts.Of(value).Value);
            Assert.Equal(2 * value, Reading.OfMillionths(millionths).Power.Value);
        });

    [Fact]
    public void A_reading_that_was_never_set_is_missing_and_cannot_be_used()
    {
        Assert.True(default(Reading).IsMissing);
        Assert.Throws<InvalidOperationException>(() => default(Reading).Power);
    }
}
