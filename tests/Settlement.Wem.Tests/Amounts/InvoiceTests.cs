using static Settlement.Wem.Amounts.StatementLine;
using static Settlement.Wem.Tests.Scenarios.Engine;

namespace Settlement.Wem.Tests.Amounts;

/// <summary>
/// GST, the due date, interest and adjustments, at the shipped defaults: 10%, two Business Days and 365 days a year.
/// </summary>
public sealed class InvoiceTests
{
    private static InvoiceRule Rule => InvoiceRule.Section.At(NewRules, TradingMonth.Of(2016, 10));

    [Theory]
    [InlineData(1_000, 100)]
    [InlineData(0.05, 0.01)]
    [InlineData(-1_234.55, -123.46)]
    public void GST_is_a_tenth_to_the_nearest_cent(decimal amount, decimal gst) =>
        Assert.Equal(gst, Rule.Gst(Money.Round(amount)).Dollars);

    [Theory]
    [InlineData("2016-12-19", "2016-12-21")] // Monday
    [InlineData("2016-12-15", "2016-12-19")] // Thursday
    [InlineData("2016-12-17", "2016-12-20")] // Saturday
    [InlineData("2016-12-23", "2016-12-29")] // The Friday before two holidays.
    public void Payment_is_due_two_Business_Days_later(string issued, string due) =>
        Assert.Equal(Day(due), Rule.Due(Day(issued), new BusinessCalendar([Day("2016-12-26"), Day("2016-12-27")])));

    [Theory]
    [InlineData("2017-01-01", "2017-03-31", 493.15)] // 100,000 × 2% × 90 / 365
    [InlineData("2017-03-31", "2017-04-01", 19.18)] // 100,000 × (2% + 5%) / 365
    [InlineData("2017-03-22", "2017-04-30", 356.16)] // 100,000 × (10 × 2% + 20 × 5% + 10 × 1%) / 365
    [InlineData("2016-06-02", "2016-06-01", 0)] // No days, so no rate is needed.
    public void Interest_is_simple_and_each_day_has_its_own_rate(string first, string last, decimal interest)
    {
        InterestRate[] rates = [new(Day("2017-04-21"), 1), new(Day("2017-01-01"), 2), new(Day("2017-04-01"), 5)];

        Assert.Equal(interest, Rule.Interest(Money.Round(100_000), new DayRange(Day(first), Day(last)), rates).Dollars);
    }

    [Fact]
    public void A_day_with_no_rate_is_refused()
    {
        var refusal = Assert.Throws<RefusedException>(() =>
            Rule.Interest(
                Money.Round(1),
                new DayRange(Day("2016-12-31"), Day("2017-01-05")),
                [new InterestRate(Day("2017-01-01"), 2)]
            )
        );

        Assert.Contains(
            "interest-rates has no rate for 2016-12-31, and an adjustment bears interest from that day to 2017-01-05",
            refusal.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_adjustment_bills_each_difference_with_its_GST_and_interest_and_numbers_on_in_order_of_code()
    {
        Statement[] before = [Of("SAME", 5, -5), Of("LEFT", 2_000, 0), Of("EVEN", 300, -100), Of("ALPHA", 1_000, -500)];
        Statement[] after = [Of("NEW", 100, 0), Of("SAME", 5, -5), Of("EVEN", 400, -200), Of("ALPHA", 5_000, -850)];

        // 73 days at 5% are 1%.
        var invoices = Invoice.Issue(
            before,
            after,
            code => $"{code} Ltd",
            Rule,
            new DayRange(Day("2017-01-01"), Day("2017-03-14")),
            [new InterestRate(Day("2017-01-01"), 5)],
            lastNumber: 41
        );

        Assert.Equal(
            [
                ("INV-000042", "ALPHA", 4_000, -350, "The operator pays ALPHA Ltd $4,051.50."), // 3,650 + 365 + 36.50
                ("INV-000043", "EVEN", 100, -100, "Nothing is payable."),
                ("INV-000044", "LEFT", -2_000, 0, "LEFT Ltd pays the operator $2,220.00."), // 2,000 + 200 + 20
                ("INV-000045", "NEW", 100m, 0m, "The operator pays NEW Ltd $111.00."),
            ],
            invoices.Select(invoice =>
                (
                    invoice.Reference,
                    invoice.Participant,
                    invoice.Lines[CreditPayment].Dollars,
                    invoice.Lines[SharedCost].Dollars,
                    invoice.WhoPays
                )
            )
        );
    }

    [Theory]
    [InlineData("BETA", 700 - 50)]
    [InlineData("GONE", 0)]
    public void A_participant_with_no_statement_has_zeros(string participant, decimal amount)
    {
        var statement = Statement.Of(participant, [Of("ALPHA", 100, 0), Of("BETA", 700, -50)]);

        Assert.Equal(
            (participant, amount, amount),
            (
                statement.Participant,
                WemMarket.Form.Lines.Total(line => statement[line]).Dollars,
                statement.SettlementAmount.Dollars
            )
        );
    }

    private static Statement Of(string participant, decimal credits, decimal shared) =>
        new(
            participant,
            WemMarket.Form.Lines,
            [
                .. WemMarket.Form.Lines.Select(line =>
                    Money.Round(
                        line switch
                        {
                            CreditPayment => credits,
                            SharedCost => shared,
                            _ => 0,
                        }
                    )
                ),
            ]
        );
}
