using System.Globalization;
using NodaTime;

namespace Settlement.Engine.Tests;

public sealed class SettleTests : IDisposable
{
    private static readonly YearMonth October = new(2016, 10);
    private static readonly Rulebook Rules = Rulebook.Shipped("rc-2013-20");
    private static readonly Market Example = Market.Read(Path.Join(Places.WorkedExample, "input"));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("worked-example", "rc-2013-20")]
    [InlineData("worked-example", "pre-rc-2013-20")]
    [InlineData("nobody-to-pay", "rc-2013-20")]
    public void Each_property_is_the_figure_of_that_name_in_the_expected_files(string market, string rules)
    {
        var run = Market.Read(Path.Join(Places.Case(market), "input")).Settle(October, Rulebook.Shipped(rules));

        AssertMatches(Path.Join(Places.Case(market), "expected", rules), Assert.Single(run.Months));
        Assert.Equal(rules, run.Rulebook.Name);
    }

    [Fact]
    public async Task Several_months_come_to_the_tools_files_and_to_the_same_one_at_a_time_on_many_threads()
    {
        (
            await Tool.Run("demo", scratch["demo"], "--files-only", "--months", "3", "--facilities", "20", "--participants", "6")
        ).Succeeded();
        (
            await Tool.Run("run", "2016-10", "--to", "2016-12", "--data", scratch["demo/input"], "--out", scratch["tool"])
        ).Succeeded();
        var market = Market.Read(scratch["demo/input"]);

        var alone = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(i => Task.Run(() => market.Settle(October.PlusMonths(i % 3), Rules).Months[0]))
        );
        var run = market.Settle(October, October.PlusMonths(2), Rules);
        run.WriteFiles(scratch["library"]);

        Assert.Equal([10, 11, 12], run.Months.Select(month => month.Month.Month));
        Assert.All(run.Months.Concat(alone), month => AssertMatches(scratch["tool"], month));
        Tool.AssertSameFiles(scratch["tool"], scratch["library"]);
    }

    [Theory]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public async Task The_hosts_culture_changes_no_byte_and_is_left_as_it_was(string name)
    {
        // Codes that a culture would sort, or change the case of, in its own way.
        var input = scratch.WorkedExample();
        File.AppendAllText(scratch["input/participants.csv"], "iota,I\n_Z,Z\nÉCO,E\nalpha2,A\n");
        File.AppendAllText(scratch["input/ircr.csv"], "2016-10,IOTA,1.5\n2016-10,_z,1.5\n2016-10,éco,1.5\n2016-10,ALPHA2,1.5\n");
        (await Tool.Run(Tool.Process("run", "2016-10", "--data", input, "--out", scratch["tool"]))).Succeeded();
        var culture = CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new CultureInfo(name);

        Market.Read(input).Settle(October, Rulebook.Shipped("RC-2013-20")).WriteFiles(scratch["library"]);

        Assert.Same(culture, CultureInfo.CurrentCulture);
        Tool.AssertSameFiles(scratch["tool"], scratch["library"]);
        Assert.Equal(
            File.ReadAllText(scratch["tool/2016-10/report.html"]),
            File.ReadAllText(scratch["library/2016-10/report.html"])
        );
    }

    [Fact]
    public void A_rulebook_of_ones_own_changes_the_refund()
    {
        var own = Rulebook.Read(
            scratch.Write("mine.yaml", "extends: rc-2013-20\nrefund_factor:\n  - from: 2016-10-01\n    lowest_floor: 1\n")
        );

        // PEAK's 400 MW are out for one interval of plenty, now at a factor of 1 and Y = 10.
        Assert.Equal(
            400 * 1 * 10m,
            Example.Settle(October, own).Months[0].Facilities.Single(row => row.Facility == "PEAK").DeficitRefund
        );
    }

    [Fact]
    public void Warnings_from_reading_and_from_settling_come_with_the_run()
    {
        var input = scratch.WorkedExample();
        scratch.Write("input/more-holidays.csv", "holiday,name\n1/1/2018,New Year\n3/4/2018,Made up\n");
        scratch.Edit("input/ircr.csv", "RETAIL,2000", "RETAIL,400");

        var run = Market.Read(input).Settle(October, Rules);

        Assert.Contains(run.Warnings, warning => warning is { File: "more-holidays.csv", Line: 3, Column: "holiday" });
        Assert.Contains(run.Warnings, warning => warning.Cause.Contains("RETAIL", StringComparison.Ordinal));
        Assert.Equal(run.Warnings.Count, run.WarningCount);
    }

    [Fact]
    public void A_month_that_the_market_lacks_is_refused_and_the_market_still_settles()
    {
        var refusal = Assert.Throws<RefusedException>(() => Example.Settle(October, October.PlusMonths(1), Rules));

        Assert.Contains("2016-11", refusal.Errors[0].Cause);
        Assert.Empty(Example.Settle(October, Rules).Warnings);
    }

    [Fact]
    public void A_wrong_call_is_not_a_refusal()
    {
        Assert.Throws<ArgumentOutOfRangeException>("last", () => Example.Settle(October, October.PlusMonths(-1), Rules));
        Assert.Throws<ArgumentOutOfRangeException>("month", () => Example.Settle(default, Rules));
        Assert.Throws<ArgumentOutOfRangeException>("first", () =>
            Example.Settle(new YearMonth(2016, 10, CalendarSystem.Julian), October, Rules)
        );
        Assert.Throws<ArgumentNullException>("rulebook", () => Example.Settle(October, null));
        Assert.Throws<ArgumentOutOfRangeException>(() => new ReadOptions { Dates = (DateOrder)3 });
        Assert.Throws<OperationCanceledException>(() => Example.Settle(October, Rules, new CancellationToken(canceled: true)));
    }

    [Fact]
    public void A_result_cannot_be_changed_by_a_cast()
    {
        var run = Example.Settle(October, Rules);

        Assert.All<object>([run.Months, run.Months[0].Statements, run.Months[0].Facilities, Rulebook.ShippedNames], list =>
            Assert.Throws<NotSupportedException>(() => ((System.Collections.IList)list)[0] = null)
        );
    }

    [Fact]
    public void A_file_in_the_way_of_the_output_is_refused_and_kept()
    {
        var file = scratch.Write("out/2016-10", "mine");

        Assert.Contains(
            "is in the way",
            Assert.Throws<RefusedException>(() => Example.Settle(October, Rules).WriteFiles(scratch["out"])).Message
        );
        Assert.Equal([file], Directory.GetFileSystemEntries(scratch["out"]));
    }

    /// <summary>Every column and item of the files has a property of its name, which prints as the file does.</summary>
    private static void AssertMatches(string results, SettledMonth month)
    {
        var name = month.Month.ToString("uuuu-MM", CultureInfo.InvariantCulture);
        AssertRows("statements.csv", month.Statements);
        AssertRows("facility-amounts.csv", month.Facilities);
        Assert.All(Rows("market.csv")[1..], item => Assert.Equal(item[1], Text(month.Totals, item[0])));

        string[][] Rows(string file) => [.. File.ReadLines(Path.Join(results, name, file)).Select(line => line.Split(','))];

        void AssertRows(string file, IEnumerable<object> items) =>
            Assert.Equal(
                Rows(file)[1..],
                items.Select(item => Rows(file)[0].Select(column => column == "month" ? name : Text(item, column)).ToArray())
            );

        static string Text(object item, string column) =>
            Convert.ToString(
                item.GetType()
                    .GetProperties()
                    .Single(property => property.Name.Equals(column.Replace("_", ""), StringComparison.OrdinalIgnoreCase))
                    .GetValue(item),
                CultureInfo.InvariantCulture
            );
    }
}
