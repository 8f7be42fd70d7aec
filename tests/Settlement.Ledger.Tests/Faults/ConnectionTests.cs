using System.Diagnostics;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests.Faults;

public class ConnectionTests
{
    // With its terminator, since a transaction begins with READ COMMITTED.
    private const string Commit = "COMMIT\0";

    [PostgresFact]
    public async Task A_connection_dropped_before_the_commit_stores_nothing()
    {
        using var ledger = await Empty(PostgreSql);
        await DropAtEach(["import", WorkedExample], "FROM \"Files\"", "INSERT INTO \"Readings\"");
        await ledger.Do("run", "2016-10");
        await DropAtEach(["publish", "2016-10"], "FROM \"Runs\"", "INSERT INTO \"Invoices\"");
        await ledger.AssertInvoicedOnce();

        async Task DropAtEach(string[] command, string reading, string writing)
        {
            var entries = await ledger.Verified();
            foreach (
                var (word, delivers) in new[]
                {
                    (reading, false),
                    ("BEGIN", false),
                    (writing, false),
                    (writing, true),
                    (Commit, false),
                }
            )
            {
                using var proxy = new Proxy(ledger.Location, word) { Delivers = delivers };
                var dropped = (await Tool.Run([.. command, "--ledger", proxy.Location])).Exited(3);
                Assert.Contains("could not be used", dropped.Errors, StringComparison.Ordinal);
                Assert.DoesNotContain(new Uri(ledger.Location).UserInfo.Split(':')[^1], dropped.Errors, StringComparison.Ordinal);
                Assert.Equal(entries, await ledger.Verified());
            }

            await ledger.Do(command);
        }
    }

    [Theory, On(PostgreSql, false, 0), On(PostgreSql, true, 3)]
    public async Task When_the_reply_to_a_commit_is_lost_the_invoices_are_issued_once(
        Provider provider,
        bool staysDown,
        int exitCode
    )
    {
        using var ledger = await Imported(provider);
        await ledger.Do("run", "2016-10");
        using var proxy = new Proxy(ledger.Location, Commit) { Delivers = true, StaysDown = staysDown };

        (await Tool.Run("publish", "2016-10", "--ledger", proxy.Location)).Exited(exitCode);

        Assert.True(proxy.HasCut);
        (await ledger.Run("publish", "2016-10")).Refused("no draft since version 1");
        await ledger.AssertInvoicedOnce();
    }

    [PostgresFact]
    public async Task A_process_killed_with_its_rows_sent_but_not_committed_stores_nothing()
    {
        using var ledger = await Imported(PostgreSql);
        await ledger.Do("run", "2016-10");
        using var proxy = new Proxy(ledger.Location, Commit);
        using var process = Process.Start(Tool.Process("publish", "2016-10", "--ledger", proxy.Location))!;
        proxy.BeforeCut = process.Kill;

        await process.WaitForExitAsync();

        Assert.DoesNotContain(process.ExitCode, new[] { 0, 2, 3 });
        Assert.Equal(2, await ledger.Verified());
        await ledger.Do("publish", "2016-10");
        await ledger.AssertInvoicedOnce();
    }
}
