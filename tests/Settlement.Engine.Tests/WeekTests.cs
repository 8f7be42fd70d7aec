using System.Globalization;
using NodaTime;

namespace Settlement.Engine.Tests;

public class WeekTests
{
    private static readonly LocalDate Sunday = new(2023, 10, 1);
    private static readonly Rulebook Rules = Rulebook.Shipped("wem-2023");
    private static readonly Market Example = Market.Read(Path.Join(Places.Case("week-example"), "input"));

    [Fact]
    public void A_week_has_the_expected_statements_and_files()
    {
        using var scratch = new Scratch();
        var expected = Path.Join(Places.Case("week-example"), "expected", "wem-2023", "2023-10-01");

        var run = Example.SettleWeeks(Sunday, Sunday, Rules);
        run.WriteFiles(scratch["out"]);

        var week = Assert.Single(run.Weeks);
        Assert.Equal(Sunday, week.Sunday);
        Assert.Empty(run.Months);
        Assert.Equal(
            File.ReadLines(Path.Join(expected, "statements.csv")).Skip(1),
            week.Statements.Select(row =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"2023-10-01,{row.Participant},{row.CapacityPayment},{row.OverAllocationPayment},{row.CapacityRebate},"
                        + $"{row.SupplementaryPayment},{row.CapacityCostRefund},{row.IntermittentLoadRefund},{row.TargetedCost},"
                        + $"{row.SharedCost},{row.SettlementAmount}"
                )
            )
        );
        Assert.Equal(40 * 3.125m * 50, week.Facilities.Single(row => row.Facility == "BATTERY").DeficitRefund);
        Assert.All(Directory.GetFiles(expected), file =>
            Assert.Equal(
                File.ReadAllText(file),
                File.ReadAllText(Path.Join(scratch["out"], "2023-10-01", Path.GetFileName(file)))
            )
        );
    }

    [Fact]
    public void Another_weekday_period_or_version_of_the_rules_is_refused()
    {
        var monthly = Market.Read(Path.Join(Places.WorkedExample, "input"));

        Assert.Throws<ArgumentOutOfRangeException>(() => Example.SettleWeeks(Sunday.PlusDays(1), Sunday.PlusDays(7), Rules));
        Assert.Throws<ArgumentOutOfRangeException>(() => Example.SettleWeeks(Sunday.PlusDays(7), Sunday, Rules));
        Assert.Contains(
            "by the week",
            Assert.Throws<RefusedException>(() => Example.Settle(new YearMonth(2023, 10), Rules)).Message
        );
        Assert.Contains(
            "wem-2023",
            Assert.Throws<RefusedException>(() => Example.SettleWeeks(Sunday, Sunday, Rulebook.Shipped("rc-2013-20"))).Message
        );
        Assert.Contains(
            "by the month",
            Assert.Throws<RefusedException>(() => monthly.SettleWeeks(Sunday, Sunday, Rules)).Message
        );
    }
}
