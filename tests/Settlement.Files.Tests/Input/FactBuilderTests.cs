namespace Settlement.Files.Tests.Input;

public sealed class FactBuilderTests
{
    private const string Participants = "participant,name\nAlpha_One,One\n";
    private const string Ircr = "month,participant,ircr_mw\n";
    private const string Metering = "facility,interval,mwh\nA,2016-10-04 09:00,";
    private const string Facility =
        "facility,participant,type,from,to,status,sent_out_capacity_mw,relevant_demand_mw,min_load_mw,"
        + "hours_per_day,hours_per_year,available_from,available_to\n";

    [Theory]
    [InlineData("ALPHA_ONE")]
    [InlineData(" alpha one\u00A0")]
    [InlineData("Alpha-One")]
    public void A_code_is_printed_as_its_own_dataset_spells_it(string typed) =>
        Read.Files(("i.csv", $"{Ircr}2016-10,{typed},5"), ("p.csv", Participants)).Gives("2016-10,Alpha_One,5", "Alpha_One,One");

    [Fact]
    public void The_same_row_in_two_files_counts_once() =>
        Read.Files(
                ("a.csv", $"{Ircr}2016-10,A,5"),
                ("b.csv", $"{Ircr}Oct-16,a,5.0"),
                ("c.csv", Metering + "5"),
                ("d.csv", Metering + "5.0")
            )
            .Gives("2016-10,A,5", "A,2016-10-04 09:00,5");

    [Fact]
    public void Two_different_rows_with_one_identity_name_both_places() =>
        Read.Files(
                ("a.csv", $"{Ircr}2016-10,A,5"),
                ("b.csv", $"{Ircr}2016-10,A,6"),
                ("c.csv", Metering + "5"),
                ("d.csv", Metering + "6")
            )
            .Refuses(
                "b.csv line 2, column ircr_mw: 2016-10, A is in ircr twice, with \"6\" here and \"5\" at a.csv line 2.",
                "d.csv line 2: A has two readings for 2016-10-04 09:00: 6 MWh here, and 5 MWh at c.csv line 2."
            );

    [Fact]
    public void A_blank_reading_is_missing_and_not_zero() => Read.Text(Metering).Gives();

    [Fact]
    public void Every_fault_of_a_row_and_of_every_file_comes_in_one_pass() =>
        Read.Files(
                ("a.csv", $"{Ircr}soon,Alhpa_One,-5"),
                ("b.csv.gz", "not packed"),
                ("c.csv", "holiday,name\nlater,A\n2016-12-26,\"B"),
                ("p.csv", Participants)
            )
            .Refuses(
                "a.csv line 2, column month: \"soon\" is not a month.",
                "a.csv line 2, column ircr_mw: -5 is negative",
                "b.csv.gz: it is damaged",
                "c.csv line 2, column holiday: \"later\" is not a date.",
                "c.csv line 3: a quotation mark",
                "a.csv line 2, column participant: Alhpa_One is not in participants. Did you mean Alpha_One?"
            );

    [Theory]
    [InlineData("participant,name\nA,#REF!")]
    [InlineData("participant,name\nA,Alpha, Ltd")]
    [InlineData("participant,name,name\nA,One,One")]
    public void A_faulty_definition_is_not_echoed_wherever_its_code_is_used(string participants) =>
        Read.Files(("i.csv", $"{Ircr}2016-10,A,5"), ("p.csv", participants)).Refuses("p.csv line ");

    [Fact]
    public async Task The_first_hundred_errors_are_listed_and_the_rest_counted()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("a.csv", Ircr + string.Concat(Enumerable.Range(0, 130).Select(i => $"2016-10,P{i},many\n")));

        var check = (await Tool.Run("check", file)).Refused("line 101,", "... and 30 more errors.");

        Assert.DoesNotContain("line 102,", check.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "capacity_year,brcp,requirement_mw,credits_assigned_mw\n2016/17,223200,0,3210",
        "requirement_mw: 0 is not possible"
    )]
    [InlineData(
        "facility,start,end,rcoq_mw\nA,2016-10-04 09:00,2016-10-04 09:00,5",
        "end: 2016-10-04 09:00 is not after the start"
    )]
    [InlineData("facility,from,to,credits_mw\nA,2016-10-04,2016-10-03,5", "to: 2016-10-03 is before from")]
    [InlineData("facility,from,credits_mw,arrangement\nA,2016-10-04,5,SPA1", "special_price: arrangement SPA1 needs its price.")]
    [InlineData(
        "facility,from,credits_mw,special_price\nA,2016-10-04,5,240000",
        "arrangement: the special price 240,000 needs the name"
    )]
    [InlineData(
        "month,item,amount\n2016-10,supplementary_payment,5",
        "participant: a supplementary_payment needs the participant"
    )]
    [InlineData(
        Facility + "A,P,scheduled,2016-10-01\n",
        "sent_out_capacity_mw: it is blank, but A (scheduled, operating) needs it."
    )]
    [InlineData(Facility + "A,P,non_scheduled,2016-10-01,,below_required_level,5\n", "required_level_mw: it is blank")]
    [InlineData(
        Facility + "A,P,dsp,2016-10-01,,commissioning,,70,10,6,24,12:00,20:00",
        "status: a dsp facility cannot be commissioning."
    )]
    [InlineData(Facility + "A,P,dsp,2016-10-01,,,,70,,6,24,12:00,20:00", "min_load_mw: it is blank")]
    [InlineData(Facility + "A,P,dsp,2016-10-01,,,,70,10,25,24,12:00,20:00", "hours_per_day: 25 is not possible")]
    [InlineData(
        Facility + "A,P,dsp,2016-10-01,,,,70,10,6,24,12:00,00:00",
        "available_to: 00:00 is not after available_from, 12:00. Write 24:00"
    )]
    public void A_row_must_make_sense_in_itself(string text, string error) =>
        Read.Text(text).Refuses($"a.csv line 2, column {error}");
}
