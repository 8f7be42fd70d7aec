using Settlement.Ledger.Databases;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests.Faults;

public class TwoWriterTests
{
    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Of_two_writers_that_publish_at_once_one_issues_the_invoices(Provider provider)
    {
        using var ledger = await Imported(provider);
        await ledger.Do("run", "2016-10");

        // SQLite's locks belong to a process. A server sees only two connections, wherever they come from.
        string[] publish = ["publish", "2016-10", "--ledger", ledger.Location];
        var outcomes = await Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(_ => provider == Sqlite ? Tool.Run(Tool.Process(publish)) : Task.Run(() => Tool.Run(publish)))
        );

        Assert.Equal([0, 2], outcomes.Select(outcome => outcome.ExitCode).Order());
        await ledger.AssertInvoicedOnce();
    }

    [Fact]
    public async Task Two_processes_can_start_one_ledger_at_once()
    {
        using var ledger = new TestLedger(Sqlite);
        string[] inputs = [WorkedExample, ledger.Csv(Rates + "2016-01-01,2")];

        var outcomes = await Task.WhenAll(
            inputs.Select(input => Tool.Run(Tool.Process("import", input, "--ledger", ledger.Location)))
        );

        Assert.All(outcomes, outcome => outcome.Succeeded());
        Assert.Equal(2, await ledger.Verified());
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Corrections_made_at_once_to_one_month_of_readings_are_all_kept(Provider provider)
    {
        using var ledger = await Imported(provider);
        var files = Enumerable.Range(1, 5).Select(day => ledger.Csv($"{Metering}COAL,2016-10-0{day} 08:00,{day}")).ToList();

        await Task.WhenAll(files.Select(file => Task.Run(() => ledger.Do("import", file))));

        Assert.Equal(["0 5"], (await ledger.Do(["import", "--again", .. files])).Rows("datasets", "changed", "unchanged"));
        Assert.Equal(6, await ledger.Verified());
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_writer_overtaken_by_an_identical_entry_is_told_that_it_lost(Provider provider)
    {
        using var ledger = await Empty(provider);
        var (actor, entry) = (new Actor("operator"), new NewEntry("note", "", "The same words in the same second"));
        var rival = new DatabaseLedger(Database.At(ledger.Location), Tool.Markets, new Clock(() => { }));

        var overtaken = new DatabaseLedger(
            Database.At(ledger.Location),
            Tool.Markets,
            new Clock(() => rival.Append(0, actor, [entry]))
        );

        Assert.Throws<LedgerMovedException>(() => overtaken.Append(0, actor, [entry, entry]));
        Assert.Equal(1, await ledger.Verified());
    }
}
