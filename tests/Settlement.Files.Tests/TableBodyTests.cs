namespace Settlement.Files.Tests;

public sealed class TableBodyTests
{
    private const string Metering = "facility,interval,mwh\nA,2016-10-04 09:00,5\n";
    private const string Outages = "outage,facility,kind,start,end,mw\n";
    private const string Outage = ",A,forced,2016-10-04 09:00,2016-10-04 09:30,5";

    [Theory]
    [InlineData("# B,2016-10-04 09:00,5")]
    [InlineData("# checked, found right, and signed")]
    public void A_whole_row_behind_a_hash_and_a_space_is_left_out_with_a_warning(string line) =>
        Read.Text(Metering + line)
            .Took("A,2016-10-04 09:00,5")
            .Warns("a.csv line 3: this line begins with #, so it is passed over as a comment.");

    [Fact]
    public void A_hash_before_a_date_can_only_be_a_comment() =>
        Read.Text("holiday,name\n#2016-12-26,Boxing Day").Took().Warns("a.csv line 2: this line begins with #");

    [Fact]
    public void A_hash_before_every_code_is_part_of_it() =>
        Read.Text($"{Outages}#1{Outage}\n#2{Outage}").Gives($"#1{Outage}", $"#2{Outage}");

    [Theory]
    [InlineData($"{Outages}O1{Outage}\n#O2{Outage}", "a.csv line 3: #O2 could be a code or a row that is commented out.")]
    [InlineData(Metering + "#B,2016-10-04 09:00,5", "a.csv line 3: #B could be a code or a row that is commented out.")]
    [InlineData(Metering + "#REF!,,", "a.csv line 3: \"#REF!\" is alone on its line")]
    [InlineData(Metering + "B", "a.csv line 3: \"B\" is alone on its line, which is not a row of metering. Is the file cut off")]
    [InlineData(
        "participant,name\nALPHA,\n",
        "a.csv line 2: \"ALPHA\" is alone on its line, which is not a row of participants. A row needs participant, name."
    )]
    [InlineData(
        Metering + "B,2016-10-04 09:00\n",
        "a.csv line 3, column mwh: the line ends before this column. Is the file cut off?"
    )]
    [InlineData(Metering + "Total,,5", "a.csv line 3: \"Total\" begins a line of totals")]
    [InlineData(
        Metering + "B,2016-10-04 09:00,1,500",
        "a.csv line 3: this line has 4 cells, ending \"500\", but the header has 3."
    )]
    [InlineData("facility,interval,mwh,,\nB,2016-10-04 09:00,1,500,", "a.csv line 2: 1,500 seems to be one number")]
    [InlineData("facility,interval,mwh,note\nB,2016-10-04 09:00,12,5,", "a.csv line 2: 12,5 seems to be one number")]
    [InlineData(
        Metering + "participant,name\nA,One",
        "a.csv line 3: this is a header of participants, in a table that began as something else."
    )]
    [InlineData(
        "B,2016-10-04 09:00,5\n" + Metering,
        "a.csv line 1: this is a row of metering, but it is above the header on line 2."
    )]
    public void A_line_that_is_not_clearly_a_row_is_refused(string text, string error) => Read.Text(text).Refuses(error);

    [Fact]
    public void A_short_last_line_with_no_end_may_have_been_cut_off() =>
        Read.Text("facility,from,credits_mw,to\nA,2016-10-01,15")
            .Took("A,2016-10-01,,15")
            .Warns("a.csv line 2: the last line has fewer cells than the header");
}
