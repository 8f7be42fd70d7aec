using Microsoft.EntityFrameworkCore;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;
using Settlement.Wem.CapacityCycle;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests.Faults;

/// <summary>Kills, overtakes and tampers with each step of the <see cref="Histories"/>.</summary>
public class EveryKindTests(Histories histories) : IClassFixture<Histories>
{
    private static readonly IProgress<Work> Unwatched = new Progress<Work>();

    public static TheoryData<string> Markets => [.. Histories.Steps.Keys];

    public static TheoryData<string, string> Commands => StepsThat(step => step.Command is not null);

    public static TheoryData<string, string> Requests => StepsThat(step => step.Command is null);

    public static TheoryData<string, string> Steps => StepsThat(_ => true);

    [Fact]
    public async Task The_histories_have_every_kind_of_entry_every_table_and_every_shelf()
    {
        var (kinds, tables, shelves) = (new HashSet<string>(), new HashSet<string>(), new HashSet<Shelf>());
        foreach (var market in Histories.Steps.Keys)
        {
            using var ledger = CopyOf((await histories.Of(market))[^1].After);
            using var tamperer = new Tamperer(ledger);
            kinds.UnionWith(tamperer.Db.Entries.Select(entry => entry.Kind));
            tables.UnionWith(
                tamperer.Tables.Where(table => tamperer.Rows(table).Count > 0).Select(table => table.GetTableName())
            );
            shelves.UnionWith(tamperer.Db.Readings.AsEnumerable().Select(record => ShelfOf(record.Month)));
            await ledger.Verified();
        }

        // The other constants of these classes are sentences.
        var declared = new[] { typeof(EntryKind), typeof(CycleEntries) }
            .SelectMany(type => type.GetFields())
            .Select(field => field.GetValue(null))
            .OfType<string>()
            .Where(kind => !kind.Contains(' '));
        using var db = new LedgerContext(Database.At("unopened.db").Options<LedgerContext>());
        Assert.Equal(declared.Order(), kinds.Order());
        Assert.Equal(db.Model.GetEntityTypes().Select(table => table.GetTableName()).Order(), tables.Order());
        Assert.Equal(Enum.GetValues<Shelf>(), shelves.Order());
    }

    [LinuxTheory, MemberData(nameof(Commands))]
    public async Task Killed_with_the_file_half_written_it_stores_nothing_and_can_be_done_again(string market, string step)
    {
        var taken = await histories.Of(step, market);
        using var ledger = CopyOf(taken.Before);

        // SQLite writes its pages in order, so this stops it at the last that the step changes or, if the file grows, the first
        // new one.
        var lastChange =
            taken.After.Length > taken.Before.Length
                ? taken.Before.Length
                : Enumerable.Range(0, taken.Before.Length).Last(at => taken.Before[at] != taken.After[at]);
        (await FileLimit.Limited(lastChange / 4096 * 4, ledger, taken.Step.Arguments(histories.Files, taken.Earlier))).Exited(
            FileLimit.KilledByLimit
        );

        Assert.True(File.Exists($"{ledger.Location}-journal"));
        await AssertUndone(taken, ledger);
    }

    [Theory, MemberData(nameof(Requests))]
    public async Task Failing_at_its_commit_it_stores_nothing_and_can_be_done_again(string market, string step)
    {
        var taken = await histories.Of(step, market);
        using var ledger = CopyOf(taken.Before);
        ledger.Database.Execute(
            """
            CREATE TABLE Fails (Sequence REFERENCES Entries DEFERRABLE INITIALLY DEFERRED);
            CREATE TRIGGER Fail AFTER INSERT ON Entries BEGIN INSERT INTO Fails VALUES (0); END
            """
        );

        (await Take(taken, ledger)).Exited(3);

        ledger.Database.Execute("DROP TRIGGER Fail");
        await AssertUndone(taken, ledger);
    }

    [Theory, MemberData(nameof(Steps))]
    public async Task Done_by_two_at_once_it_comes_to_the_same_as_done_in_turn(string market, string step)
    {
        var taken = await histories.Of(step, market);
        using var inTurn = CopyOf(taken.After);
        using var atOnce = CopyOf(taken.Before);
        var second = await Take(taken, inTurn);
        var rival = new Lazy<Task<Outcome>>(() => Task.Run(() => Take(taken, atOnce)));
        if (taken.Step.ChangesAccounts)
        {
            _ = rival.Value;
        }

        var overtaken = await Take(taken, atOnce, overtake: () => rival.Value.Wait());

        Assert.True(rival.IsValueCreated);
        Assert.Equal([0, second.ExitCode], new[] { (await rival.Value).ExitCode, overtaken.ExitCode }.Order());
        Assert.Equal(Said(Step.Store(inTurn).Entries()), Said(Step.Store(atOnce).Entries()));
        Assert.Null(Step.Store(atOnce).FirstAlteration(Unwatched));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Overtaken_by_other_work_every_step_starts_again_and_the_ledger_verifies(Provider provider)
    {
        foreach (var market in Histories.Steps.Keys)
        {
            using var ledger = await Empty(provider);
            var (rival, steps) = (Step.Store(ledger), await histories.Of(market));
            foreach (var step in steps.Select(taken => taken.Step))
            {
                (
                    await step.Take(ledger, histories.Files, rival.Entries(), () =>
                        rival.Append(rival.Head(), new Actor("rival"), [new NewEntry("note", "", "First")])
                    )
                ).Succeeded();
            }

            Assert.Equal(
                steps.SelectMany(taken => taken.Added).Select(entry => entry.Kind),
                rival.Entries().Select(entry => entry.Kind).Where(kind => kind != "note")
            );
            Assert.InRange(rival.Entries("note").Count, steps.Count(taken => !taken.Step.ChangesAccounts), steps.Count);
            await ledger.Verified();
        }
    }

    [Theory, MemberData(nameof(Markets))]
    public async Task A_change_to_any_column_of_any_kind_of_record_of_any_kind_of_entry_is_found(string market)
    {
        using var ledger = CopyOf((await histories.Of(market))[^1].After);
        using var tamperer = new Tamperer(ledger);
        tamperer.Execute("PRAGMA synchronous = OFF");
        var (store, kinds) = (Step.Store(ledger), tamperer.Db.Entries.ToDictionary(entry => entry.Sequence, entry => entry.Kind));
        foreach (var table in tamperer.Tables)
        {
            foreach (
                var row in tamperer
                    .Rows(table)
                    .DistinctBy(row =>
                        (kinds[(long)row["Sequence"]], row.ContainsKey("Packed") ? ShelfOf((long)row["Month"]) : default)
                    )
            )
            {
                foreach (var (column, value) in row)
                {
                    var altered = new Dictionary<string, object>(row) { [column] = Tamperer.Altered(value) };
                    tamperer.Replace(table, row, altered);
                    AssertFound(row, $"{table.GetTableName()}.{column}");
                    tamperer.Replace(table, altered, row);
                }

                // Only a hash kept elsewhere shows that the last entry has gone.
                if (row.ContainsKey("Ordinal") || (long)row["Sequence"] < kinds.Count)
                {
                    tamperer.Delete(table, row);
                    AssertFound(row, $"{table.GetTableName()} less a row");
                    tamperer.Insert(table, row);
                }
            }
        }

        Assert.Null(store.FirstAlteration(Unwatched));

        void AssertFound(Dictionary<string, object> row, string damage)
        {
            var found = store.FirstAlteration(Unwatched) ?? "nothing";
            Assert.True(
                found.StartsWith($"Entry {row["Sequence"]} ", StringComparison.Ordinal),
                $"{damage} in entry {row["Sequence"]}: {found}"
            );
        }
    }

    [Theory]
    [InlineData("Entries SET Actor = 'another' WHERE Kind = 'acceptance'", "review 2016-10")]
    [InlineData("Entries SET Actor = 'another' WHERE Kind = 'adoption'", "ircr")]
    [InlineData("Entries SET Subject = 'lenient' WHERE Kind = 'findings_policy'", "settings")]
    [InlineData("Entries SET Subject = 'off' WHERE Kind = 'approval_policy'", "settings")]
    [InlineData("Entries SET Details = REPLACE(Details, '4420000', '9420000') WHERE Kind = 'security'", "cycle security list")]
    [InlineData("Entries SET Details = REPLACE(Details, 'upheld', 'rejected') WHERE Kind = 'reply'", "disputes list")]
    [InlineData("Entries SET Subject = 'off' WHERE Kind = 'mail'", "mail --dry-run")]
    [InlineData("Facts SET Cells = REPLACE(Cells, '100', '900') WHERE Dataset = 'payments'", "balances")]
    [InlineData("Readings SET Packed = SUBSTR(Packed, 2) WHERE Month >= 200000", "ircr 2016-10")]
    [InlineData("FileParts SET Content = SUBSTR(Content, 2)", "disputes show #dispute --out @attached")]
    public async Task Nothing_is_decided_from_an_altered_entry_but_the_log_still_shows_it(string update, string command)
    {
        var last = (await histories.Of("monthly"))[^1];
        using var ledger = CopyOf(last.After);
        ledger.Database.Execute($"UPDATE {update}");

        var outcome = await ledger.Run(((Step)command).Arguments(ledger.Files, last.Earlier));

        Assert.Contains("has been altered", outcome.Exited(3).Errors, StringComparison.Ordinal);
        (await ledger.Run("log")).Succeeded();
    }

    private static TheoryData<string, string> StepsThat(Func<Step, bool> are)
    {
        var data = new TheoryData<string, string>();
        foreach (var (market, steps) in Histories.Steps)
        {
            steps.Where(are).ToList().ForEach(step => data.Add(market, step.Name));
        }

        return data;
    }

    private static Shelf ShelfOf(long month) => Enum.GetValues<Shelf>().Last(shelf => shelf.Number(new TradingMonth(0)) <= month);

    private static IEnumerable<string> Said(IEnumerable<LedgerEntry> entries) =>
        entries.Select(entry => $"{entry.Kind} {entry.Subject}: {entry.Summary}");

    private Task<Outcome> Take(Taken taken, TestLedger ledger, Action overtake = null) =>
        taken.Step.Take(ledger, histories.Files, taken.Earlier, overtake);

    private async Task AssertUndone(Taken taken, TestLedger ledger)
    {
        var store = Step.Store(ledger);
        Assert.Null(store.FirstAlteration(Unwatched));
        Assert.Equal(taken.Earlier.Count, store.Head());

        (await Take(taken, ledger)).Succeeded();

        Assert.Equal(Said(taken.Added), Said(store.Entries().Skip(taken.Earlier.Count)));
    }
}
