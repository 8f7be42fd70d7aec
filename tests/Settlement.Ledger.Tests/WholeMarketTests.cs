namespace Settlement.Ledger.Tests;

/// <summary>The ledger reads only what a month needs, so each month is run alone, after those before it are published.</summary>
public class WholeMarketTests
{
    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_market_with_every_dataset_settles_from_the_ledger_as_from_its_files(Provider provider)
    {
        using var ledger = await TestLedger.Empty(provider);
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
                "5"
            )
        ).Succeeded();
        (
            await Tool.Run(
                "run",
                "2016-10",
                "--to",
                "2017-02",
                "--data",
                ledger.Files["demo/input"],
                "--out",
                ledger.Files["expected"]
            )
        ).Succeeded();

        await AssertSettles(ledger, ledger.Files["demo/input"], "rc-2013-20", ledger.Files["expected"]);
    }

    [SharedTheory]
    [On(Sqlite, "nobody-to-pay", "pre-rc-2013-20")]
    [On(Sqlite, "nobody-to-pay", "rc-2013-20")]
    [On(Sqlite, "commencement", "rc-2013-20")]
    [On(Sqlite, "caps-bind", "rc-2013-20")]
    [On(Sqlite, "caps-bind", "pre-rc-2013-20")]
    [On(Sqlite, "swis-2016-17", "rc-2013-20")]
    [On(PostgreSql, "commencement", "rc-2013-20")]
    [On(SqlServer, "commencement", "rc-2013-20")]
    public async Task Each_month_from_the_ledger_equals_its_expected_files(Provider provider, string market, string rules)
    {
        using var ledger = await TestLedger.Empty(provider);
        await AssertSettles(
            ledger,
            Path.Join(Places.Shared, "cases", market, "input"),
            rules,
            Path.Join(Places.Shared, "cases", market, "expected", rules)
        );
    }

    private static async Task AssertSettles(TestLedger ledger, string input, string rules, string expected)
    {
        var months = Directory.GetDirectories(expected).Select(Path.GetFileName).Order(StringComparer.Ordinal).ToList();
        await ledger.Do("import", input);

        // With nothing published, the earlier months' refunds are worked out instead.
        Tool.AssertSameFiles(
            Path.Join(expected, months[^1]),
            Path.Join(await ledger.Written("run", months[^1], "--rules", rules), months[^1])
        );
        foreach (var month in months)
        {
            await ledger.Do("run", month, "--rules", rules, "--out", ledger.Files["out"]);
            await ledger.Do("publish", month);
        }

        Tool.AssertSameFiles(expected, ledger.Files["out"]);
        await AuditTests.AssertSettlesAlone(ledger, await ledger.Written("export", months[^1], "--inputs"), months[^1]);
    }
}
