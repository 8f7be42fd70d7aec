using System.Globalization;

namespace Settlement.Files.Tests.Documents;

public sealed class JournalTests : IDisposable
{
    // Each line is one side of an entry, so hledger gives it another in a clearing account, which must come to nothing.
    private const string Rules = """
        skip 1
        fields date, code, account1, amount1-in, amount1-out, participant, payment, description
        account2 clearing:%code:%payment
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [HledgerFact]
    public async Task Hledger_agrees_with_the_balances_on_every_day_that_matters()
    {
        await PublishAdjustAndPay();
        var journal = scratch.Write("journal.csv", (await scratch.InLedger("journal", "--format", "csv")).Output);
        scratch.Write("journal.csv.rules", Rules + "\n");

        Assert.Empty(await Hledger(journal, "clearing"));
        foreach (var day in (string[])["2016-11-06", "2016-11-07", "2016-11-09", "2016-11-20", "2017-02-03", "2017-03-01"])
        {
            var balances = (await scratch.InLedger("balances", "--at", day, "--format", "json"))
                .Json.GetProperty("balances")
                .EnumerateArray()
                .Select(row =>
                    (
                        Account: $"assets:participants:{row.GetProperty("participant")}",
                        Owed: row.GetProperty("owed_to_operator").GetDecimal()
                    )
                )
                .Where(row => row.Owed != 0)
                .ToList();
            var end = DateOnly.Parse(day, CultureInfo.InvariantCulture).AddDays(1).ToString("O", CultureInfo.InvariantCulture);

            Assert.NotEmpty(balances);
            Assert.Equal(balances, await Hledger(journal, "assets:participants", "--end", end));
        }

        // The six payments: 1,000 + 20,000,000 - 7,040,763.20 + 9,000,000 - 9,000,000 - 20,000,000.
        Assert.Equal([("assets:bank", -7_039_763.20m)], await Hledger(journal, "assets:bank"));
    }

    [Fact]
    public async Task An_invoice_is_booked_to_the_operators_own_accounts_with_the_GST_of_each_direction()
    {
        await PublishAdjustAndPay();
        var details = scratch.Write(
            "operator.yaml",
            """
            name: Operator
            accounts:
              participants: "1200-{participant}"
              settlement: 5000
              load_following: 0510
              gst_paid: 820
              gst_collected: 821
            """
        );

        var journal = (
            await scratch.InLedger(
                "journal",
                "--from",
                "2017-02-03",
                "--to",
                "2017-02-03",
                "--operator",
                details,
                "--format",
                "csv"
            )
        ).Output;

        Assert.StartsWith("date,invoice,account,debit,credit,", journal, StringComparison.Ordinal);
        Assert.Equal(
            ["0510,100000.00,0.00", "820,10000.00,0.00", "income:interest,493.15,0.00", "1200-ALPHA,0.00,110493.15"],
            journal
                .Split('\n')
                .Where(line => line.Contains(",ALPHA,", StringComparison.Ordinal))
                .Select(line => string.Join(',', line.Split(',')[2..5]))
        );
        (
            await Tool.Run(
                "journal",
                "--operator",
                scratch.Write("bad.yaml", "name: Operator\naccounts:\n  bnak: 1\n"),
                "--ledger",
                scratch["ledger.db"]
            )
        ).Refused("bad.yaml line 3", "Did you mean bank?");
    }

    private static async Task<List<(string Account, decimal Owed)>> Hledger(string journal, params string[] query) =>
        [
            .. (await Programs.Run("hledger", ["-f", journal, "balance", "--flat", "--no-total", "-O", "csv", .. query]))
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Replace("\"", "", StringComparison.Ordinal).Split(','))
                .Select(cells => (cells[0], decimal.Parse(cells[1], CultureInfo.InvariantCulture))),
        ];

    private async Task PublishAdjustAndPay()
    {
        await scratch.InLedger("import", Path.Join(Places.WorkedExample, "input"));
        await scratch.InLedger("run", "2016-10");
        await scratch.InLedger("publish", "2016-10", "--date", "2016-11-07");
        scratch.Write("later/rates.csv", "from,annual_rate_pct\n2016-01-01,2\n");
        scratch.Write("later/costs.csv", "month,item,amount\n2016-10,load_following,600000\n");
        scratch.Write(
            "later/payments.csv",
            """
            payment,participant,date,amount,invoice
            EARLY,RETAIL,2016-11-01,1000,
            PART,RETAIL,2016-11-09,20000000,INV-000004
            WHOLE,ALPHA,2016-11-09,-7040763.20,
            OVER,RETAIL,2016-11-20,9000000,
            BOUNCED,RETAIL,2016-11-25,-9000000,
            TOO_MUCH,BETA,2016-11-09,-20000000,INV-000002
            """
        );
        await scratch.InLedger("import", scratch["later"]);
        await scratch.InLedger("adjust", "2016-10");
        await scratch.InLedger("publish", "2016-10", "--date", "2017-02-03");
    }
}
