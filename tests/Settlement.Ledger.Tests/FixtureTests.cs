namespace Settlement.Ledger.Tests;

/// <summary>
/// The fixture is a ledger as the first release wrote it, and must never be made again: every later release has to open and
/// replay it. It holds the worked example, version 1, a corrected outage and reading, an outage imported by mistake and
/// withdrawn, and version 2.
/// </summary>
public class FixtureTests
{
    private const string Head = "a3d90e16b7a39b2fc17c9b04cee9f304e017f5d84185b69461de3ddd1328ff63";

    [Fact]
    public async Task A_ledger_of_the_first_format_verifies_and_replays()
    {
        using var ledger = TestLedger.CopyOf(TestLedger.Fixture);

        Assert.Equal("2", (await ledger.Do("verify", "--head", Head)).Text("replayed"));
        Assert.Equal(
            ["import", "run", "publication", "import", "withdrawal", "run", "publication"],
            (await ledger.Do("log")).Rows("entries", "kind")
        );
        Tool.AssertSameFiles(
            Path.Join(Places.WorkedExample, "expected", "rc-2013-20"),
            await ledger.Written("replay", "2016-10", "--version", "1")
        );
        Tool.AssertSameFiles(TestLedger.WorkedExample, await ledger.Written("log", "--entry", "1"));

        // COAL's outage fell from 600 MW to 300, of which 100 has no credits. Spare rose by 300 MW, so the factor fell from 3.125
        // to 0.825. ALPHA's refund of that interval, at $10 a MW, fell from 500 x 31.25 to 200 x 8.25.
        var second = await ledger.Written("export", "2016-10", "--version", "2");
        var invoice = Results.Read(second, "2016-10", "invoices.csv")[0];
        Assert.Equal(
            ("INV-000005", "ALPHA", (500 * 31.25m) - (200 * 8.25m)),
            (invoice["invoice"], invoice["participant"], Results.Number(invoice["capacity_cost_refund"]))
        );
        Assert.Equal(Math.Round(Results.Number(invoice["amount"]) * 0.02m * 90 / 365, 2), Results.Number(invoice["interest"]));
    }

    [Fact]
    public async Task A_ledger_of_the_first_format_can_be_carried_on()
    {
        using var ledger = TestLedger.CopyOf(TestLedger.Fixture);
        await ledger.Import(TestLedger.Costs + "2016-10,load_following,,330000");

        Assert.Equal(
            ["costs 2016-10, load_following: amount 300,000 to 330,000"],
            (await ledger.Do("adjust", "2016-10")).Rows("causes", "cause").Distinct()
        );
        await ledger.Do("publish", "2016-10", "--date", "2017-06-01");
        Assert.Equal("3", (await ledger.Do("verify", "--head", Head)).Text("replayed"));
    }
}
