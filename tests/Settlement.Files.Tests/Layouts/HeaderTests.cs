namespace Settlement.Files.Tests.Layouts;

public sealed class HeaderTests
{
    private const string Reading = "\nA,2016-10-04 09:00,5";

    [Theory]
    [InlineData("Facility,From,Credits (MW)")]
    [InlineData("FACILITY , from,credits-mw")]
    [InlineData("facility,from (date),Credits\u00A0MW")]
    [InlineData("facility,from,credits [MW],Comment")]
    [InlineData("facility,from,Credits")]
    public void A_heading_may_be_spelt_for_people(string header) =>
        Read.Text($"{header}\nA,2016-10-01,5\n").Gives("A,2016-10-01,,5");

    [Fact]
    public void A_heading_with_a_unit_is_not_taken_for_the_column_of_its_bare_name() =>
        Read.Text("Outage (MW),Outage,Facility,Kind,Start,End\n5,O1,A,forced,2016-10-04,2016-10-05")
            .Gives("O1,A,forced,2016-10-04 00:00,2016-10-05 00:00,5");

    [Fact]
    public void A_heading_may_put_its_times_in_UTC() =>
        Read.Text("facility,interval (UTC),mwh" + Reading).Gives("A,2016-10-04 17:00,5");

    [Theory]
    [InlineData("facility,interval,mwh")]
    [InlineData("facility,Interval (ending),mwh")]
    public void Metering_may_be_stamped_with_the_end_of_its_interval(string header) =>
        Read.Text($"{header}{Reading}\nA,4-Oct-16 8:00,6", new ReadOptions(IntervalEnding: true))
            .Gives("A,2016-10-04 07:30,6", "A,2016-10-04 08:30,5");

    [Theory]
    [InlineData(
        "outage,facility,kind,start,end",
        "a.csv line 1: its header matches no dataset. The nearest is outages, which also needs mw."
    )]
    [InlineData(
        "facility,interval,MW",
        "a.csv line 1: its header matches no dataset. The nearest is metering, which also needs mwh. "
            + "The header says MW where MWh is due"
    )]
    [InlineData("facility,interval,mwh (kWh)", "a.csv line 1, column mwh (kWh): the header gives another unit where MWh is due.")]
    [InlineData(
        "facility,interval (AEST),mwh",
        "a.csv line 1, column interval (AEST): the header gives a time zone other than market time"
    )]
    [InlineData(
        "facility,interval (ending),mwh",
        "a.csv, column interval (ending): the header says that these are the ends of intervals. "
            + "If your times are the ends of intervals, give --interval-ending."
    )]
    [InlineData("facility,interval,mwh,MWh", "a.csv line 1, column mwh: the header has this column twice.")]
    [InlineData(
        "facility,from,Credits (kW)",
        "a.csv line 1, column Credits (kW): the header gives another unit where MW is due."
    )]
    [InlineData("month,item,Amount ($'000)", "a.csv line 1, column Amount ($'000): the header gives a scaled unit")]
    [InlineData(
        "capacity_year,BRCP ($/MW/month),requirement_mw,credits_assigned_mw",
        "a.csv line 1, column BRCP ($/MW/month): the header says that the price is monthly"
    )]
    [InlineData("colour,shape", "a.csv: no row of it is the header of a dataset")]
    public void A_header_that_would_mislead_is_refused(string header, string error) => Read.Text(header).Refuses(error);

    [Theory]
    [InlineData("End Date", "to")]
    [InlineData("arangement", "arrangement")]
    public void An_extra_column_that_resembles_an_absent_one_is_pointed_out(string heading, string column) =>
        Read.Text($"facility,from,credits_mw,{heading}\nCOAL,2015-10-01,100,\n")
            .Warns($"a.csv line 1, column {heading}: this column is ignored. Did you mean {column}?");
}
