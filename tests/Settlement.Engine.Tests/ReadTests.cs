using NodaTime;

namespace Settlement.Engine.Tests;

public sealed class ReadTests : IDisposable
{
    private const decimal AlphasAmount = 7_440_000m - 105_625m + 7_885.49m - 1_041_566.67m + 100_000m;

    private readonly Scratch scratch = new();

    public ReadTests() => scratch.WorkedExample();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void One_exception_lists_every_fault_with_its_file_line_and_column()
    {
        scratch.Edit("input/outages.csv", "2016-10-11 09:30", "2016-10-11 09:10");
        scratch.Edit("input/ircr.csv", "RETAIL,2000", "RETAIL,lots");

        var refusal = Refusal();

        Assert.Equal(
            [("ircr.csv", 3, "ircr_mw"), ("outages.csv", 3, "end")],
            refusal.Errors.Select(error => (error.File, error.Line.Value, error.Column))
        );
        Assert.Equal("2016-10-11 09:10 is not on the half hour.", refusal.Errors[1].Cause);
        Assert.EndsWith("\noutages.csv line 3, column end: 2016-10-11 09:10 is not on the half hour.", refusal.Message);
    }

    [Fact]
    public void Faults_beyond_the_first_hundred_are_counted()
    {
        File.AppendAllLines(scratch["input/holidays.csv"], Enumerable.Range(0, 150).Select(i => $"never{i},"));

        var refusal = Refusal();

        Assert.Equal((100, 150), (refusal.Errors.Count, refusal.ErrorCount));
    }

    [Fact]
    public void A_missing_folder_is_refused_with_no_line()
    {
        var error = Assert.Single(Assert.Throws<RefusedException>(() => Market.Read(scratch["absent"])).Errors);

        Assert.Equal((scratch["absent"], null), (error.File, error.Line));
    }

    [Fact]
    public void Options_say_how_to_read_what_a_file_leaves_open()
    {
        scratch.Edit("input/outages.csv", "O2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,600\n", "");
        scratch.Write(
            "input/more-outages.csv",
            "outage,facility,kind,start,end,mw\nO2,OLD_COAL,forced,10/11/2016 09:00,10/11/2016 09:30,600\n"
        );
        scratch.Write("input/costs.csv", "month;item;participant;amount\n2016-10;load_following;;300.000\n");
        var aliases = scratch.Write("aliases.csv", "alias,code\nOLD_COAL,COAL\n");

        Assert.Equal(
            AlphasAmount,
            Alpha(
                new ReadOptions
                {
                    Dates = DateOrder.MonthFirst,
                    Decimals = DecimalMark.Comma,
                    AliasesPath = aliases,
                }
            )
        );
    }

    [Fact]
    public void Metering_stamped_with_its_end_is_read_on_request()
    {
        var lines = File.ReadAllLines(scratch["input/metering.csv"]);
        var pattern = NodaTime.Text.LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm");
        File.WriteAllLines(
            scratch["input/metering.csv"],
            lines[1..]
                .Select(line => line.Split(','))
                .Select(row => $"{row[0]},{pattern.Format(pattern.Parse(row[1]).Value.PlusMinutes(30))},{row[2]}")
                .Prepend(lines[0])
        );

        Assert.Equal(AlphasAmount, Alpha(new ReadOptions { IntervalEnding = true }));
    }

    private RefusedException Refusal() => Assert.Throws<RefusedException>(() => Market.Read(scratch["input"]));

    private decimal Alpha(ReadOptions options = null) =>
        Market
            .Read(scratch["input"], options)
            .Settle(new YearMonth(2016, 10), Rulebook.Shipped("rc-2013-20"))
            .Months[0]
            .Statements[0]
            .SettlementAmount;
}
