namespace Settlement.Ledger.Tests;

public class LongRunTests
{
    /// <summary>
    /// A run of over fourteen months keeps its readings out of memory, in one way from files and in another from the ledger. A
    /// year of it does neither.
    /// </summary>
    [Fact]
    public async Task Months_settle_alike_whether_or_not_their_readings_stay_in_memory()
    {
        using var ledger = await TestLedger.Empty(Sqlite);
        var input = ledger.Files["demo/input"];
        (
            await Tool.Run(
                "demo",
                ledger.Files["demo"],
                "--files-only",
                "--facilities",
                "12",
                "--participants",
                "5",
                "--months",
                "18"
            )
        ).Succeeded();
        await ledger.Do("import", input);
        await ledger.Do("import", input, "--again");
        Assert.Equal(1, await ledger.Verified());

        await ledger.Do("run", "2017-10", "--to", "2018-03", "--out", ledger.Files["held"]);
        await ledger.Do("run", "2016-10", "--to", "2018-03", "--out", ledger.Files["packed"]);
        (await Tool.Run("run", "2016-10", "--to", "2018-03", "--data", input, "--out", ledger.Files["overflowed"])).Succeeded();

        Tool.AssertSameFiles(ledger.Files["held"], ledger.Files["packed"]);
        Tool.AssertSameFiles(ledger.Files["packed"], ledger.Files["overflowed"]);
    }

    [Theory]
    [InlineData(100, 14, false)]
    [InlineData(100, 15, true)]
    [InlineData(10_000, 3, false)]
    [InlineData(10_000, 4, true)]
    public void Readings_leave_memory_when_they_are_long_or_many(int meters, int months, bool leave) =>
        Assert.Equal(leave, OnDemandDays.AreNeededFor(months * 31, (long)meters * months * 31));
}
