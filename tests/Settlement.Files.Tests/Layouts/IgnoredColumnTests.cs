namespace Settlement.Files.Tests.Layouts;

public sealed class IgnoredColumnTests
{
    private const string Outages = "outage,facility,kind,start,end,mw";
    private const string Outage = "O1,A,forced,2016-10-04 09:00,2016-10-04 09:30,5";
    private const string Cycles = "capacity_year,brcp,requirement_mw,credits_assigned_mw";
    private const string Costs = "month,item,amount";
    private const string Cost = "2016-10,load_following,300";
    private const string Metering = "facility,interval,mwh";
    private const string Reading = "A,2016-10-04 09:00,5";

    [Theory]
    [InlineData($"{Cycles},clearing_price\n2016/17,223200,3000,3210,200000", "column-renamed", "clearing_price")]
    [InlineData($"{Cycles},auction_price,Cleared ($)\n2016/17,223200,3000,3210,,200000", "column-renamed", "Cleared ($)")]
    [InlineData("facility,from,credits_mw,until\nA,2016-10-01,5,2016-10-09", "column-renamed", "Did you mean to?")]
    [InlineData("facility,from,credits_mw,ExpiryDate\nA,2016-10-01,5,2016-10-09", "column-renamed", "Did you mean to?")]
    [InlineData("facility,from,credits_mw,SPA\nA,2016-10-01,5,X", "column-renamed", "Did you mean arrangement?")]
    [InlineData($"{Costs},payee\n{Cost},A", "column-renamed", "Did you mean participant?")]
    [InlineData(
        "facility,participant,type,from,sent_out_capacity_mw,x\nA,P,scheduled,2016-10-01,5,commissioning",
        "column-renamed",
        "status"
    )]
    [InlineData($"{Outages},status\n{Outage},Cancelled", "status-ignored", "\"Cancelled\"")]
    [InlineData($"{Outages},note\n{Outage},withdrawn by phone", "status-ignored", "withdrawn")]
    [InlineData($"{Outages},is_deleted\n{Outage},1", "status-ignored", "is_deleted")]
    [InlineData($"{Metering},quality\n{Reading},A\nA,2016-10-04 09:30,5,E", "status-ignored", "line 3")]
    [InlineData($"{Metering},version\n{Reading},1\nA,2016-10-04 09:30,5,2", "status-ignored", "version")]
    [InlineData($"{Metering},UOM\n{Reading},kWh", "unit-ignored", "kWh")]
    [InlineData($"{Metering},\n{Reading},MW", "unit-ignored", "4 (no heading)")]
    [InlineData($"{Metering},Time Zone\n{Reading},+10:00", "unit-ignored", "+10:00")]
    [InlineData($"{Costs},currency\n{Cost},USD", "unit-ignored", "USD")]
    [InlineData($"{Costs},GST included\n{Cost},Y", "unit-ignored", "GST")]
    [InlineData($"{Costs},note\n{Cost},as invoiced inc. GST", "unit-ignored", "GST")]
    [InlineData($"{Costs},note\n{Cost},000", "number-split", "300,000")]
    [InlineData($"{Costs},source\n{Cost},500.25", "number-split", "300,500.25")]
    [InlineData($"{Metering},comment\n{Reading},25", "number-split", "5,25")]
    [InlineData($"{Cycles},auction_price\n2016/17,223,200,3000,32,", "number-split", "223,200")]
    [InlineData($"{Outages},contract\n{Outage},C1\n{Outage},C2", "equal-rows-differ", "a.csv line 2")]
    [InlineData($"{Metering},meter\n{Reading},M1\n{Reading},M2", "equal-rows-differ", "(meter)")]
    [InlineData($"{Costs}\n# amounts in $'000\n{Cost}", "unit-in-comment", "$'000")]
    [InlineData($"O0,A,froced,2016-10-04 09:00,2016-10-04 09:30,5\n{Outages}\n{Outage}", "row-above-header", "line 1")]
    [InlineData("2016-12-26,Boxing Day\nholiday,name\n2016-12-27,Christmas", "row-above-header", "line 1")]
    [InlineData($"{Outages}\nO1,A,forced,16-10-04 09:00,16-10-04 09:30,5", "two-digit-year", "a.csv line 2")]
    [InlineData("facility,from,credits_mw\nA,15/10/01,5\nB,16/10/01,5", "two-digit-year", "15/10/01")]
    public void What_could_change_an_amount_is_a_serious_finding(string text, string code, string words)
    {
        var finding = Assert.Single(Read.Text(text + "\n").Batch.Problems.Warnings, problem => problem.Code == code);

        Assert.Equal(Severity.Serious, finding.Severity);
        Assert.Contains(words, finding.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"{Outages},notes,Facility Name,fuel\n{Outage},lost 500 kW at 09:00 AEST,Acacia,gas")]
    [InlineData($"{Outages},status,deleted,unit,timezone\n{Outage},Approved,false,MW,AWST")]
    [InlineData($"{Outages},ticket no\n{Outage},123")]
    [InlineData($"{Costs},currency,GST,tax basis\n{Cost},AUD,30.00,ex GST")]
    [InlineData($"{Metering},Extracted At\n{Reading},2016-11-01\n{Reading},2016-11-02")]
    [InlineData($"{Metering},meter\n{Reading},M1\n{Reading},M1")]
    [InlineData($"{Cycles}\n2016/17,223200,3000,3210,\n")]
    [InlineData($"Extracted 2016-11-01 09:00 AEST\nThe 600 MW unit\n{Metering}\n{Reading}")]
    [InlineData("facility,from,credits_mw\nA,04/10/16,5\nB,18/10/16,5")]
    public void What_is_harmless_is_quiet(string text) => Assert.Empty(Read.Text(text + "\n").Batch.Problems);

    [Fact]
    public void Equal_rows_in_two_files_are_told_apart() =>
        Read.Files(("a.csv", $"{Metering},meter\n{Reading},M1"), ("b.csv", $"meter,{Metering}\nM2,{Reading}"))
            .Took(Reading)
            .Warns("b.csv line 2: this row counts as a repeat of a.csv line 2, but the two differ");

    [Fact]
    public void Every_column_and_line_that_is_not_used_is_listed()
    {
        var table = Read.Text($"Title\n{Metering},note,,\n{Reading},,,x\n# checked\n{Metering},note\n").Batch.Tables.Single();

        Assert.Equal(["note", "6 (no heading)"], table.Ignored.Columns);
        Assert.Equal(
            ["it is a title or comment: 1", "it is above the header: 1", "it repeats the header: 1"],
            table.Ignored.Lines.Select(each => $"{each.Key}: {each.Value}")
        );
    }

    [Fact]
    public void Repeats_are_told_apart_exactly_when_their_ignored_cells_differ()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            var rows = Enumerable.Range(0, 6).Select(_ => (Hour: 10 + random.Next(5), Meter: $"M{random.Next(2)}")).ToList();
            var read = Read.Text(
                $"{Metering},meter\n" + string.Concat(rows.Select(row => $"A,2016-10-04 {row.Hour}:00,5,{row.Meter}\n"))
            );

            Assert.Equal(rows.Distinct().Count() > rows.DistinctBy(row => row.Hour).Count() ? 1 : 0, read.Warnings.Length);
        }
    }
}
