namespace Settlement.Files.Tests.Layouts;

public sealed class OperatorLayoutTests
{
    private const string Scada =
        "Trading Date,Interval Number,Trading Interval,Participant Code,Facility Code,Energy Generated (MWh),EOI "
        + "Quantity (MW),Extracted At\n";
    private const string Credits = "Market Participant,Facility,2015-16,2016-17,Extracted At\n";
    private const string Events =
        "Start_Time,End_Time,Facility_Code,Participant_Code,Status,Reason,Outage_MW,Recovery_Time_Minutes\n";
    private const string Facilities = "facility,participant,type,from,sent_out_capacity_mw\nCOAL,P,scheduled,2015-10-01,100\n";
    private const string Coal = "COAL,P,scheduled,2015-10-01,,operating,100";

    [Fact]
    public void SCADA_is_metering_and_is_never_shifted() =>
        Read.Text(
                $"{Scada}\"2016-10-04\",1,2016-10-04 08:00:00,P,A,5,10,\n4/10/2016,48,5-Oct-16 7:30,P,A,-0.5,,",
                new ReadOptions(DateOrder.DayFirst, IntervalEnding: true)
            )
            .Gives("A,2016-10-04 08:00,5", "A,2016-10-05 07:30,-0.5");

    [Theory]
    [InlineData("2016-10-04,2", "interval 2 of 2016-10-04")]
    [InlineData("2016-10-03,1", "interval 1 of 2016-10-03")]
    public void SCADA_must_agree_with_itself(string stamp, string said) =>
        Read.Text($"{Scada}{stamp},2016-10-04 08:00:00,P,A,5,,")
            .Refuses(
                "a.csv line 2, column Trading Interval: "
                    + $"2016-10-04 08:00 is interval 1 of Trading Date 2016-10-04, but the row says {said}."
            );

    [Fact]
    public void Credits_give_a_row_for_each_year_that_is_not_blank() =>
        Read.Text($"{Credits}P,A,24.000,26.5,2025-10-21\nP,B,,7,")
            .Gives("A,2015-10-01,2016-09-30,24", "A,2016-10-01,2017-09-30,26.5", "B,2016-10-01,2017-09-30,7");

    [Theory]
    [InlineData("Forced", "forced")]
    [InlineData("Consequential", "consequential")]
    [InlineData("Opportunistic Maintenance (Planned)", "planned")]
    public void An_event_is_day_first_and_ends_after_its_last_interval(string reason, string kind)
    {
        var read = Read.Text($"{Events}04/10/2016 09:00:00,04/10/2016 09:00:00,A,P,Approved,{reason},5,n/k");

        Assert.Empty(read.Batch.Problems);
        Assert.EndsWith($",A,{kind},2016-10-04 09:00,2016-10-04 09:30,5", Assert.Single(read.Rows), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("10/04/2016", "2016-10-04", "layout-read-month-first")]
    [InlineData("18/10/2016", "2016-10-18", "")]
    public void Events_are_read_month_first_if_asked_and_possible_with_a_finding(string date, string day, string codes)
    {
        var read = Read.Text($"{Events}{date} 09:00,{date} 09:00,A,P,Approved,Forced,5,0", new ReadOptions(DateOrder.MonthFirst));

        Assert.Equal(codes, string.Concat(read.Batch.Problems.Select(problem => problem.Code)));
        Assert.EndsWith($",A,forced,{day} 09:00,{day} 09:30,5", Assert.Single(read.Rows), StringComparison.Ordinal);
    }

    [Fact]
    public void Events_that_do_not_count_are_counted_by_reason()
    {
        var read = Read.Text(
            Events
                + """
                04/10/2016 09:00,04/10/2016 10:00,A,P,Approved,Forced,5,0
                4-Oct-16 9:00,4-Oct-16 10:00,a,P,approved,Forced,5.0,0
                04/10/2016 09:00,04/10/2016 10:00,A,P,Approved,Forced,6,0
                04/10/2016 09:00,never,A,P,Rejected,Forced,5,0
                04/10/2016 09:00,04/10/2016 08:00,A,P,Approved,Forced,5,0
                04/10/2016 09:00,04/10/2016 10:00,A,P,Approved,Forced,-5,0
                """
        );

        var table = Assert.Single(read.Batch.Tables);
        Assert.Equal((2, 0), (table.Taken, table.Rejected));
        Assert.Equal(
            ["a repeat of another row: 1", "it is impossible: 2", "its status is Rejected: 1"],
            table.Skipped.Select(skip => $"{skip.Key}: {skip.Value}")
        );
        read.Warns(
            "a.csv line 6, column End_Time: 2016-10-04 08:00 is before the start, 2016-10-04 09:00. The row is skipped.",
            "a.csv line 7, column Outage_MW: -5 is negative"
        );
    }

    [Theory]
    [InlineData(Scada + "2016-10-04,1,2016-10-04 08:00:00,P,CODE,lots,,", "Energy Generated (MWh)")]
    [InlineData(Credits + "P,CODE,lots,,", "2015-16")]
    [InlineData(Events + "14/10/2016 09:00,14/10/2016 10:00,CODE,P,Approved,Forced,lots,", "Outage_MW")]
    public void A_fault_matters_only_in_a_facility_that_is_settled(string text, string column)
    {
        Read.Files(("a.csv", text.Replace("CODE", "OTHER", StringComparison.Ordinal)), ("f.csv", Facilities))
            .Took(Coal)
            .Warns("The operator's files cover 1 facility not in facilities, whose rows were skipped: OTHER.");
        Read.Files(("a.csv", text.Replace("CODE", "COAL", StringComparison.Ordinal)), ("f.csv", Facilities))
            .Refuses($"a.csv line 2, column {column}: \"lots\" is not a number.");
    }

    [Fact]
    public void An_alias_brings_in_a_renamed_facility()
    {
        using var scratch = new Scratch();
        var options = new ReadOptions(Aliases: scratch.Write("map.csv", "alias,code\nold,COAL"));

        Read.Files(options, ("a.csv", $"{Credits}P,OLD,,7,"), ("f.csv", Facilities)).Gives("COAL,2016-10-01,2017-09-30,7", Coal);
    }

    // The counts are of the files' own lines: 4,655 events, of which 4,102 are approved and 49 of those repeat another.
    [SharedTheory]
    [InlineData("wem-capacity-credits.csv", 1063, 0)]
    [InlineData("wem-outages-2016-2017.csv", 4102 - 49, 4655 - 4102 + 49)]
    public void The_public_files_are_read_as_they_are(string name, long taken, long skipped)
    {
        var batch = Read.Paths(null, Path.Join(Places.Shared, "data", name)).Batch;

        Assert.Empty(batch.Problems);
        Assert.Equal((taken, skipped), (batch.Tables[0].Taken, batch.Tables[0].Skipped.Values.Sum()));
    }
}
