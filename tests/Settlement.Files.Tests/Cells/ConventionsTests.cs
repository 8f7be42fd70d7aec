namespace Settlement.Files.Tests.Cells;

public sealed class ConventionsTests
{
    private const string Doubtful = "holiday,name\n4/10/2016,A\n";

    [Theory]
    [InlineData("26/12/2016", "2016-10-04,A")]
    [InlineData("12/26/2016", "2016-04-10,A")]
    public void A_later_date_settles_the_order_of_an_earlier_one(string later, string earlier) =>
        Read.Text($"{Doubtful}{later},B").Gives(earlier, "2016-12-26,B");

    [Fact]
    public void Dates_that_nothing_settles_are_day_first_with_a_warning() =>
        Read.Text(Doubtful)
            .Took("2016-10-04,A")
            .Warns(
                "a.csv line 2, column holiday: 4/10/2016 could be day first or month first, and no date in the file "
                    + "settles it. It is read day first. Say which with --dates."
            );

    [Fact]
    public void The_dates_option_settles_only_what_a_file_does_not()
    {
        var monthFirst = new ReadOptions(DateOrder.MonthFirst);

        Read.Text(Doubtful, monthFirst).Gives("2016-04-10,A");
        Read.Text(Doubtful + "26/12/2016,B", monthFirst).Gives("2016-10-04,A", "2016-12-26,B");
    }

    [Fact]
    public void Dates_in_both_orders_are_refused() =>
        Read.Text("holiday,name\n26/12/2016,A\n12/27/2016,B")
            .Refuses(
                "a.csv line 3, column holiday: 12/27/2016 can only be month first, but 26/12/2016 on line 2 can only be "
                    + "the other way round."
            );

    [Theory]
    [InlineData(';', "1.500", "12,5", "1500")]
    [InlineData(';', "1,500", "12,5", "1.5")]
    [InlineData(';', "1,500", "12.5", "1500")]
    [InlineData(';', "1.234,5", "12,5", "1234.5")]
    [InlineData(',', "\"1,500\"", "\"12,5\"", "1.5")]
    [InlineData(',', "\"1,500\"", "12.5", "1500")]
    public void A_later_number_settles_the_mark_of_an_earlier_one(char separator, string first, string second, string value) =>
        Read.Text(Readings(separator, first, second)).Gives($"A,2016-10-04 09:00,{value}", "B,2016-10-04 09:00,12.5");

    [Theory]
    [InlineData(';', "1,500")]
    [InlineData(';', "1.500")]
    [InlineData('\t', "1,500")]
    public void A_number_that_nothing_settles_is_refused(char separator, string number) =>
        Read.Text(Readings(separator, number, "7")).Refuses($"a.csv line 2, column mwh: {number} is ambiguous");

    [Fact]
    public void Three_places_between_tabs_are_doubted_in_a_quantity_and_refused_in_money()
    {
        Read.Text(Readings('\t', "1.500", "7"))
            .Took("A,2016-10-04 09:00,1.5", "B,2016-10-04 09:00,7")
            .Warns("a.csv line 2, column mwh: 1.500 is read with a decimal point");
        Read.Text("month\titem\tamount\n2016-10\tload_following\t300.000")
            .Refuses("a.csv line 2, column amount: 300.000 is ambiguous");
    }

    [Theory]
    [InlineData(';', "1.500", "1500")]
    [InlineData(';', "1,500", "1.5")]
    [InlineData(',', "1.500", "1.5")]
    public void The_decimal_option_settles_doubtful_files_and_leaves_clean_ones_alone(
        char separator,
        string number,
        string value
    ) =>
        Read.Text(Readings(separator, number, "7"), new ReadOptions(Decimals: DecimalMark.Comma))
            .Gives($"A,2016-10-04 09:00,{value}", "B,2016-10-04 09:00,7");

    [Fact]
    public void Numbers_with_both_marks_are_refused_even_after_clean_rows() =>
        Read.Text(Readings(';', "7.425", "3.750", "12.5", "12,5"))
            .Refuses("a.csv line 5, column mwh: 12,5 has a decimal comma, but 12.5 on line 4 has the other.");

    [Fact]
    public void One_sheet_settles_the_doubts_of_another() =>
        Read.Files(
                (
                    "a.xlsx",
                    Saved.Workbook(
                        (
                            "credits",
                            [
                                ["facility", "from", "credits_mw"],
                                ["A", "10/1/2016", "1,500"],
                            ]
                        ),
                        (
                            "rates",
                            [
                                ["from", "annual_rate_pct"],
                                ["12/26/2016", "2.5"],
                            ]
                        )
                    )
                )
            )
            .Gives("A,2016-10-01,,1500", "2016-12-26,2.5");

    private static string Readings(char separator, params string[] numbers) =>
        string.Join(separator, "facility", "interval", "mwh\n")
        + string.Concat(
            numbers.Select((number, i) => string.Join(separator, (char)('A' + i), "2016-10-04 09:00", number + "\n"))
        );
}
