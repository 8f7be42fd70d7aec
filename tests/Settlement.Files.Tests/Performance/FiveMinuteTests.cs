using Settlement.Pjm;
using Settlement.Pjm.Input;

namespace Settlement.Files.Tests.Performance;

public class FiveMinuteTests
{
    private const string Imports = "interval,net_imports_mw\n";
    private const string Performance = "resource,interval,actual_mw,scheduled_mw,excused_mw\n";

    [Theory]
    [InlineData("2022-01-31 17:05", "2022-01-31 17:05-05:00")]
    [InlineData("2022-07-01T17:05:00", "2022-07-01 17:05-04:00")]
    [InlineData("1/31/2022 5:05 PM", "2022-01-31 17:05-05:00")]
    [InlineData("2022-01-31 24:00", "2022-02-01 00:00-05:00")]
    [InlineData("2022-01-31T22:05:00Z", "2022-01-31 17:05-05:00")]
    [InlineData("2022-01-31 17:05 EPT", "2022-01-31 17:05-05:00")]
    [InlineData("44592.7118055556", "2022-01-31 17:05-05:00")]
    [InlineData("2021-11-07 00:55", "2021-11-07 00:55-04:00")]
    [InlineData("2021-11-07 01:30-04:00", "2021-11-07 01:30-04:00")]
    [InlineData("2021-11-07 01:30:00-05:00", "2021-11-07 01:30-05:00")]
    [InlineData("2021-11-07 01:30 EDT", "2021-11-07 01:30-04:00")]
    [InlineData("2021-11-07 01:30 EST", "2021-11-07 01:30-05:00")]
    [InlineData("2021-11-07 02:00", "2021-11-07 02:00-05:00")]
    [InlineData("2022-03-13 01:55", "2022-03-13 01:55-05:00")]
    [InlineData("2022-03-13 03:00", "2022-03-13 03:00-04:00")]
    [InlineData("2022-03-13 02:30-05:00", "2022-03-13 03:30-04:00")]
    public void A_time_is_Eastern_unless_it_has_an_offset(string typed, string meant) =>
        Assert.Equal([$"{meant},5"], Rows($"{Imports}{typed},5\n"));

    [Theory]
    [InlineData(
        "2021-11-07 01:30",
        "2021-11-07 01:30 came twice in Eastern time, as the clocks went back. "
            + "Write 2021-11-07 01:30-04:00 for the first or 2021-11-07 01:30-05:00 for the second."
    )]
    [InlineData("2022-03-13 02:30", "2022-03-13 02:30 never existed in Eastern time")]
    [InlineData("2022-01-31 17:07", "2022-01-31 17:07 is not on a five-minute mark.")]
    [InlineData("2022-01-31 17:05:30", "2022-01-31 17:05:30 is not on a five-minute mark.")]
    [InlineData("2022-01-31 17:60", "\"2022-01-31 17:60\" has no possible time of day.")]
    public void A_time_that_names_no_one_interval_is_refused(string typed, string cause) =>
        Of($"{Imports}{typed},5\n").Refuses($"a.csv line 2, column interval: {cause}");

    [Fact]
    public void Every_interval_around_both_clock_changes_reads_back_as_it_is_written()
    {
        var written = new[] { "2021-11-06 22:00-04:00", "2022-03-12 22:00-05:00" }
            .Select(PjmTime.Grid.Parse)
            .SelectMany(start => new IntervalRange(start, start + 400).Intervals)
            .Select(interval => $"{interval},1")
            .ToList();

        Assert.Equal(written, Rows(Imports + string.Join('\n', written)));

        // A date with slashes is left to the general path.
        Assert.Equal(written, Rows(Imports + string.Join('\n', written.Select(row => row[..10].Replace('-', '/') + row[10..]))));
    }

    [Fact]
    public void A_header_can_say_that_its_times_are_UTC_or_are_the_ends_of_intervals()
    {
        Assert.Equal(["2022-01-31 12:05-05:00,5"], Rows("Interval (UTC),Net imports (MW)\n2022-01-31 17:05,5\n"));
        Assert.Equal(
            ["2022-03-13 01:55-05:00,5"],
            Rows("Interval (ending),net_imports_mw\n2022-03-13 03:00,5\n", new ReadOptions(IntervalEnding: true))
        );
        Of("Interval (ending),net_imports_mw\n2022-01-31 17:05,5\n")
            .Refuses("a.csv, column Interval (ending): the header says that these are the ends of intervals.");
        Of("Interval (EST),net_imports_mw\n2022-07-01 17:05,5\n")
            .Refuses("a.csv line 1, column Interval (EST): the header gives a time zone other than Eastern prevailing time");
    }

    [Fact]
    public void Optional_columns_may_be_blank_or_absent_and_untidy_rows_give_the_same()
    {
        string[] expected = ["G1,2022-01-31 17:00-05:00,1200.5,,0", "G1,2022-01-31 17:05-05:00,-3,,0"];

        Assert.Equal(
            expected,
            Rows($"{Performance}G1,2022-01-31 17:00,1200.5,,\nG1,2022-01-31 17:05,-3,,0\nG1,2022-01-31 17:05,-3,,\n")
        );
        Assert.Equal(
            expected,
            Rows("A title\nActual (MW);Resource;Interval\n1.200,5;G1;31.01.2022 17:00\n(3); g1 ;31.01.2022 17:05\n")
        );
    }

    [Theory]
    [InlineData(
        "G1,2022-01-31 17:00,10,9,",
        "a.csv line 3, column scheduled_mw: "
            + "G1, 2022-01-31 17:00-05:00 is in performance twice, with \"9\" here and \"\" at a.csv line 2."
    )]
    [InlineData("G1,2022-01-31 17:05,,,", "a.csv line 3, column actual_mw: it is blank")]
    [InlineData("G1,2022-01-31 17:05,1,,-1", "a.csv line 3, column excused_mw: -1 is negative")]
    public void A_faulty_row_is_named(string row, string error) =>
        Of($"{Performance}G1,2022-01-31 17:00,10,,\n{row}\n").Refuses(error);

    private static Read Of(string text, ReadOptions options = null) =>
        Read.Text(text, PjmMarket.Instance, Tool.Markets.Datasets, options);

    private static string[] Rows(string text, ReadOptions options = null)
    {
        var read = Of(text, options);
        Assert.Empty(read.Errors);
        return [.. PjmDatasets.All.SelectMany(read.Facts.Series.Rows).Select(Read.Line)];
    }
}
