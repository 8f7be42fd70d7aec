using Settlement.Files.Cells;
using Settlement.Wem.Input;

namespace Settlement.Files.Tests.Cells;

public sealed class CellFormTests
{
    [Theory]
    [InlineData("amount", "$1,234.50", "1234.5")]
    [InlineData("amount", "A$ 300,000", "300000")]
    [InlineData("amount", "1 234 567.5", "1234567.5")]
    [InlineData("amount", "1'234.5", "1234.5")]
    [InlineData("amount", "($1,234.50)", "-1234.5")]
    [InlineData("amount", "-$5", "-5")]
    [InlineData("amount", "\u22125.25", "-5.25")]
    [InlineData("amount", "5.25-", "-5.25")]
    [InlineData("amount", "2.232E+05", "223200")]
    [InlineData("amount", "\uFF11\uFF12", "12")]
    [InlineData("mw", "237.49999999999997", "237.5")]
    [InlineData("mw", "0.0000005", "0.000001")]
    [InlineData("mw", "999999.999999", "999999.999999")]
    [InlineData("mw", ".5 MW", "0.5")]
    [InlineData("mwh", "-0.125", "-0.125")]
    [InlineData("mwh", "NULL", "")]
    [InlineData("annual_rate_pct", "2.5%", "2.5")]
    [InlineData("from", "4/10/2016", "2016-10-04")]
    [InlineData("from", "04.10.16", "2016-10-04")]
    [InlineData("from", "4-Oct-16", "2016-10-04")]
    [InlineData("from", "Tuesday, 4th October 2016", "2016-10-04")]
    [InlineData("from", "Oct 4, 2016", "2016-10-04")]
    [InlineData("from", "20161004", "2016-10-04")]
    [InlineData("from", "42647", "2016-10-04")]
    [InlineData("from", "2016-10-04 00:00:00", "2016-10-04")]
    [InlineData("from", "2016-10-04 08:00", "2016-10-04")]
    [InlineData("from", "2016-10-03T16:00:00Z", "2016-10-04")]
    [InlineData("to", "2016-10-31 23:59:59", "2016-10-31")]
    [InlineData("to", "2016-10-31 24:00", "2016-10-31")]
    [InlineData("to", "2099-12-31", "2099-12-31")]
    [InlineData("start", "2016-10-04T09:00:00.000", "2016-10-04 09:00")]
    [InlineData("start", "4/10/2016 9:30 PM", "2016-10-04 21:30")]
    [InlineData("start", "4/10/2016 12:30 am", "2016-10-04 00:30")]
    [InlineData("start", "4/10/2016 12:00 PM", "2016-10-04 12:00")]
    [InlineData("start", "2016-10-04 24:00", "2016-10-05 00:00")]
    [InlineData("start", "2016-10-04", "2016-10-04 00:00")]
    [InlineData("start", "2016-10-04T17:00Z", "2016-10-05 01:00")]
    [InlineData("start", "2016-10-04 11:30:00 +10:30", "2016-10-04 09:00")]
    [InlineData("start", "2007-01-15 09:00 AWST", "2007-01-15 09:00")]
    [InlineData("start", "42647.395833333", "2016-10-04 09:30")]
    [InlineData("month", "Oct-16", "2016-10")]
    [InlineData("month", "October 2016", "2016-10")]
    [InlineData("month", "10/2016", "2016-10")]
    [InlineData("month", "1/10/2016", "2016-10")]
    [InlineData("month", "2016-10-01", "2016-10")]
    [InlineData("capacity_year", "2016-17", "2016/17")]
    [InlineData("capacity_year", "2016/2017", "2016/17")]
    [InlineData("available_to", "8:00 PM", "20:00")]
    [InlineData("available_to", "24:00:00", "24:00")]
    [InlineData("available_to", "0.5", "12:00")]
    [InlineData("type", "Non-Scheduled", "non_scheduled")]
    [InlineData("status", "NOT COMMISSIONED", "not_commissioned")]
    public void A_cell_is_read_as_people_write_it(string column, string text, string value)
    {
        var parsed = Parse(column, text);

        Assert.Equal((null, value), (parsed.Fault, Cell.Text(parsed.Value)));
    }

    [Theory]
    [InlineData("mw", "six hundred", "is not a number")]
    [InlineData("mw", "1,23,4", "is not a number")]
    [InlineData("mw", "5 MWh", "is not a number")]
    [InlineData("mw", "1e999", "is not a number that can be held")]
    [InlineData("mw", "-2000", "is negative")]
    [InlineData("mw", "1000000", "limit of 1,000,000 MW")]
    [InlineData("mwh", "#N/A", "a spreadsheet's error")]
    [InlineData("to", "########", "a spreadsheet's error")]
    [InlineData("amount", "(-5)", "is not a number")]
    [InlineData("amount", "-", "is not a number")]
    [InlineData("from", "soon", "is not a date")]
    [InlineData("from", "2017-02-29", "is not a day on the calendar")]
    [InlineData("from", "1999-12-31", "outside the years 2000 to 2099")]
    [InlineData("to", "9999-12-31", "leave the cell blank")]
    [InlineData("to", "2016-10-04 08:00", "takes a whole Trading Day")]
    [InlineData("start", "2016-10-04 09:10", "is not on the half hour")]
    [InlineData("start", "2016-10-04 24:30", "no possible time of day")]
    [InlineData("start", "2016-10-04 13:00 PM", "no possible time of day")]
    [InlineData("start", "2016-10-04 09:00+25:00", "impossible offset")]
    [InlineData("month", "Octember", "is not a month")]
    [InlineData("month", "2016-13", "is not a month")]
    [InlineData("month", "2016-10-04", "is not the first day of a month")]
    [InlineData("capacity_year", "2016/18", "is not a Capacity Year")]
    [InlineData("type", "schedueld", "Did you mean scheduled?")]
    [InlineData("facility", "CO\u0007AL", "not printable")]
    public void A_cell_that_cannot_be_right_is_quoted_with_its_cause(string column, string text, string cause)
    {
        var fault = Parse(column, text).Fault;

        Assert.Contains(text, fault, StringComparison.Ordinal);
        Assert.Contains(cause, fault, StringComparison.Ordinal);
    }

    [Fact]
    public void Readings_with_three_places_keep_the_fast_path_once_their_doubt_is_noted()
    {
        var energy = WemDatasets.Metering.Columns[^1];
        var cells = new CellParser(Conventions.Assumed(new ReadOptions()));
        Assert.False(cells.TryMillionths("7.425"u8, energy, out _));

        cells.Parse("7.425", energy);

        Assert.True(cells.TryMillionths("-113.750"u8, energy, out var millionths));
        Assert.Equal(-113_750_000, millionths);
        Assert.False(cells.TryMillionths("12.5"u8, energy, out _), "12.5 proves the point, and must be seen.");
    }

    [Theory]
    [InlineData(" $-   ")]
    [InlineData("-")]
    [InlineData("\u2013")]
    public void An_accounting_dash_is_zero(string dash) =>
        Read.Text($"month,item,participant,amount\n2016-10,security_other,,{dash}\n").Gives("2016-10,security_other,,0");

    [Fact]
    public void A_bare_dash_is_not_zero_where_it_could_mean_that_there_is_no_value() =>
        Read.Text("facility,interval,mwh\nA,2016-10-04 09:00,-\n").Refuses("a.csv line 2, column mwh: \"-\" is not a number.");

    private static Parsed Parse(string column, string text) =>
        new CellParser(Conventions.Assumed(new ReadOptions())).Parse(
            text,
            WemDatasets.All.SelectMany(dataset => dataset.Columns).First(found => found.Name == column)
        );
}
