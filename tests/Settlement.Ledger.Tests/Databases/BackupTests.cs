using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Copying;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests.Databases;

public class BackupTests
{
    private const string Password = "a-made-up-password";

    private static readonly Actor Operator = new("operator");

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_ledger_moves_to_a_database_and_back_with_its_head_its_accounts_and_its_identities(Provider provider)
    {
        using var first = await Corrected(Sqlite);
        var token = await AddAccounts(first);
        var head = (await first.Do("verify")).Text("head");
        using var middle = new TestLedger(provider);
        using var last = new TestLedger(Sqlite);

        Assert.Equal(head, (await first.Do("backup", first.Files["backup.db"])).Text("head"));
        Assert.Equal(head, (await middle.Do("restore", first.Files["backup.db"])).Text("head"));
        await middle.Do("backup", middle.Files["backup.db"]);
        var restored = await last.Do("restore", middle.Files["backup.db"]);

        Assert.Equal((head, "6", "2"), (restored.Text("head"), restored.Text("entries"), restored.Text("accounts")));
        foreach (var ledger in new[] { middle, last })
        {
            var verified = await ledger.Do("verify", "--head", head);
            Assert.Equal((head, "2"), (verified.Text("head"), verified.Text("replayed")));
            Assert.Equal(Everything(first), Everything(ledger));
            Assert.Equal("ada", (await Accounts(ledger).FindByToken(token))?.Name);
            Assert.Equal(3, AddKey(ledger, "the next key"));
        }
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_writer_carries_on_in_the_middle_of_every_table_and_the_copy_is_as_at_the_start(Provider provider)
    {
        // More rows than a page of SQLite's holds.
        using var ledger = await Published(provider);
        await ledger.Import(
            Outages
                + string.Join(
                    '\n',
                    Enumerable.Range(0, 2100).Select(i => $"N{i},GAS,planned,2017-01-10 09:00,2017-01-10 10:00,0.1")
                )
        );
        await AddAccounts(ledger);
        var (before, writer, read) = (Everything(ledger), Store(ledger), new List<string>());

        using var snapshot = new Snapshot(Database.At(ledger.Location), withAccounts: true);
        foreach (var (table, rows) in snapshot.LedgerRows.Concat(snapshot.AccountRows))
        {
            foreach (var (index, row) in rows.Index())
            {
                read.Add(Text(table, row));
                if (index == 0)
                {
                    writer.Append(writer.Head(), Operator, [Note(writer.Head())]);
                    AddKey(ledger, "a later key");
                }
            }
        }

        Assert.Equal(before, read.Order(StringComparer.Ordinal));
        Assert.InRange(writer.Head(), 4 + snapshot.Ledger.Tables.Count, 100);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_backup_taken_under_a_busy_writer_verifies_and_replays(Provider provider)
    {
        using var ledger = await Published(provider);
        var writer = Store(ledger);
        var backup = Task.Run(() => ledger.Do("backup", ledger.Files["backup.db"]));
        while (!backup.IsCompleted)
        {
            writer.Append(writer.Head(), Operator, [Note(writer.Head())]);
            await Task.Delay(10);
        }

        var head = (await backup).Text("head");
        using var copy = CopyOf(ledger.Files["backup.db"]);
        var verified = await copy.Do("verify");
        Assert.Equal((head, "1"), (verified.Text("head"), verified.Text("replayed")));
        await ledger.Do("verify", "--head", head);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task An_auditors_copy_has_no_byte_of_a_secret_and_still_replays(Provider provider)
    {
        using var ledger = await Corrected(provider);
        await AddAccounts(ledger);
        using var accounts = Accounts(ledger).Open();
        string[] secrets =
        [
            .. accounts
                .Users.ToList()
                .SelectMany(user => new[] { user.Id, user.PasswordHash, user.SecurityStamp })
                .OfType<string>(),
            .. accounts.Secrets.Select(secret => secret.Sha256),
            .. accounts.DataProtectionKeys.Select(key => key.Xml),
        ];
        var (whole, audit) = (ledger.Files["whole.db"], ledger.Files["audit.db"]);

        await ledger.Do("backup", whole);
        await ledger.Do("backup", audit, "--for-auditor");

        Assert.Equal(secrets, secrets.Where(secret => Holds(whole, secret)));
        Assert.DoesNotContain(secrets, secret => Holds(audit, secret));
        using var copy = new TestLedger(Sqlite);
        Assert.Equal("0", (await copy.Do("restore", audit)).Text("accounts"));
        Assert.Equal("2", (await Tool.Run("verify", "--ledger", audit, "--format", "json")).Succeeded().Json.Text("replayed"));

        static bool Holds(string file, string text) =>
            File.ReadAllBytes(file).AsSpan().IndexOf(Encoding.UTF8.GetBytes(text)) >= 0;
    }

    [Theory]
    [InlineData("settlement.db")]
    [InlineData("postgres://127.0.0.1/settlement")]
    [InlineData("sqlserver://127.0.0.1/settlement")]
    public void The_three_databases_have_migrations_of_the_same_names_and_the_last_is_the_model(string location)
    {
        Assert.Equal(Names("settlement.db"), Names(location));

        // It connects to nothing.
        static List<string> Names(string location)
        {
            using var ledger = new LedgerContext(Database.At(location).Options<LedgerContext>());
            using var accounts = new AccountsContext(Database.At(location).Options<AccountsContext>());
            Assert.False(ledger.Database.HasPendingModelChanges() || accounts.Database.HasPendingModelChanges());
            return
            [
                .. ledger.Database.GetMigrations().Concat(accounts.Database.GetMigrations()).Select(id => id.Split('_', 2)[1]),
            ];
        }
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_database_with_an_entry_or_only_a_key_is_not_restored_into(Provider provider)
    {
        using var backup = await Published(Sqlite);
        using var used = await Imported(provider);
        using var served = await Empty(provider);
        AddKey(served, "a key");

        (await used.Run("restore", backup.Location)).Refused("is not empty", "Entries");
        (await served.Run("restore", backup.Location)).Refused("is not empty", "DataProtectionKeys");

        Assert.Equal((1, 0), (await used.Verified(), await served.Verified()));
    }

    [Theory]
    [On(Sqlite, "CREATE TRIGGER Fails BEFORE INSERT ON Secrets BEGIN SELECT RAISE(ABORT, 'no room'); END", "no room")]
    [On(Sqlite, "CREATE TRIGGER Alters AFTER INSERT ON Users BEGIN UPDATE Users SET IsDisabled = 1; END", "did not read back")]
    [On(PostgreSql, """ALTER TABLE "Secrets" ADD CONSTRAINT no_room CHECK (false)""", "no_room")]
    public async Task A_restore_that_fails_near_its_end_stores_nothing(Provider provider, string fault, string words)
    {
        using var backup = await Published(Sqlite);
        await AddAccounts(backup);
        using var target = await Empty(provider);
        target.Database.Execute(fault);

        Assert.Contains(words, (await target.Run("restore", backup.Location)).Exited(3).Errors, StringComparison.Ordinal);

        Assert.Empty(Everything(target));
    }

    [Theory]
    [InlineData("UPDATE Invoices SET GstCents = 0 WHERE Number = 2", "invoice 2 to BETA has been altered")]
    [InlineData("PRAGMA foreign_keys = OFF; DELETE FROM Entries WHERE Sequence = 3", "Entry 3 is missing")]
    public async Task An_altered_ledger_is_neither_backed_up_nor_restored(string sql, string words)
    {
        using var ledger = await Published(Sqlite);
        using var target = new TestLedger(Sqlite);
        ledger.Database.Execute(sql);

        Assert.Contains(
            words,
            (await ledger.Run("backup", ledger.Files["backup.db"])).Exited(1).Output,
            StringComparison.Ordinal
        );
        Assert.Contains(words, (await target.Run("restore", ledger.Location)).Exited(1).Output, StringComparison.Ordinal);

        Assert.Empty(Directory.GetFileSystemEntries(ledger.Files.Root));
        Assert.False(File.Exists(target.Location));
    }

    [Fact]
    public async Task A_wrong_path_is_refused_and_no_file_is_replaced_or_left()
    {
        using var ledger = await Imported(Sqlite);
        using var none = new TestLedger(Sqlite);
        var (taken, journal, empty) = (
            ledger.Files.Write("taken.db", "yesterday's"),
            ledger.Files.Write("old.db-journal", "x"),
            ledger.Files.Write("empty.db", "")
        );

        (await ledger.Run("backup", taken)).Refused("is there already");
        (await ledger.Run("backup", ledger.Location)).Refused("is there already");
        (await ledger.Run("backup", ledger.Files["old.db"])).Refused("old.db-journal is there already");
        (await ledger.Run("backup", ledger.Files["unmounted/backup.db"])).Refused("a folder that exists");
        (await none.Run("backup", ledger.Files["backup.db"])).Refused("There is no ledger");
        (await none.Run("restore", ledger.Files["missing.db"])).Refused("no such file");
        (await none.Run("restore", taken)).Refused("is not a Settlement ledger");
        (await none.Run("restore", empty)).Refused("is not a Settlement ledger");
        (await Tool.Run("restore", ledger.Location, "--ledger", taken)).Refused("is not a Settlement ledger");
        ledger.Database.Execute("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99.0.0')");
        (await none.Run("restore", ledger.Location)).Refused("newer release");

        Assert.Equal("yesterday's", File.ReadAllText(taken));
        Assert.Equal([empty, journal, taken], Directory.GetFileSystemEntries(ledger.Files.Root).Order(StringComparer.Ordinal));
        Assert.False(File.Exists(none.Location));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task An_earlier_releases_ledger_is_backed_up_in_its_own_schema_and_restored_in_this_one(Provider provider)
    {
        var fixture = Path.Join(Places.Root, "tests", "Settlement.Cli.Tests", "OldLedgers", "8063b1a", "wem");
        using var old = CopyOf(Path.Join(fixture, "ledger.db"));
        using var target = new TestLedger(provider);
        var backup = old.Files["backup.db"];

        await old.Do("backup", backup);
        var taken = File.ReadAllBytes(backup);
        var restored = await target.Do("restore", backup);

        Assert.Equal(File.ReadAllBytes(Path.Join(fixture, "ledger.db")), File.ReadAllBytes(old.Location));
        Assert.Equal(taken, File.ReadAllBytes(backup));
        Assert.Equal([backup], Directory.GetFileSystemEntries(old.Files.Root));
        Assert.Equal("FirstAccounts", StoredSchema.OfAccounts(Database.At(backup)).Migration);
        Assert.Equal((Kept("head.txt"), "3"), (restored.Text("head"), restored.Text("accounts")));
        Assert.Equal("market-operator", (await Accounts(target).FindByToken(Kept("token.txt")))?.Name);

        string Kept(string name) => File.ReadAllText(Path.Join(fixture, name)).Trim();
    }

    [Faults.LinuxFact]
    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    public async Task Only_its_owner_can_read_a_backup_or_a_restored_file()
    {
        using var ledger = await Imported(Sqlite);
        using var target = new TestLedger(Sqlite);

        await ledger.Do("backup", ledger.Files["backup.db"]);
        await target.Do("restore", ledger.Files["backup.db"]);

        Assert.All([ledger.Files["backup.db"], target.Location], file =>
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(file))
        );
    }

    private static DatabaseLedger Store(TestLedger ledger) =>
        new(Database.At(ledger.Location), Tool.Markets, SystemClock.Instance);

    private static DatabaseAccounts Accounts(TestLedger ledger) => new(Database.At(ledger.Location), SystemClock.Instance);

    private static NewEntry Note(long number)
    {
        var bytes = Encoding.UTF8.GetBytes($"File {number}");
        var file = new OriginalFile("note.txt", Convert.ToHexStringLower(SHA256.HashData(bytes)), bytes.Length, "", () =>
            new MemoryStream(bytes)
        );
        return new NewEntry("note", "", "Made during the backup") { Files = [file] };
    }

    /// <summary>Adds a user with a password and a token, one who is locked out, and two keys. Gives the token.</summary>
    private static async Task<string> AddAccounts(TestLedger ledger)
    {
        var accounts = Accounts(ledger);
        var token = await accounts.NewToken(await accounts.Add("ada", Role.Operator, null, Password));
        await accounts.Add("bo", Role.Participant, "ALPHA", null);
        using var db = accounts.Open();
        DateTimeOffset? end = new DateTimeOffset(2999, 1, 1, 0, 0, 0, TimeSpan.Zero);
        db.Users.Where(user => user.UserName == "bo").ExecuteUpdate(set => set.SetProperty(user => user.LockoutEnd, end));
        AddKey(ledger, "the first sealing key");
        AddKey(ledger, "the second sealing key");
        return token;
    }

    /// <returns>The number that the database gave it.</returns>
    private static int AddKey(TestLedger ledger, string xml)
    {
        using var db = Accounts(ledger).Open();
        var key = db.DataProtectionKeys.Add(new() { Xml = xml }).Entity;
        db.SaveChanges();
        return key.Id;
    }

    private static List<string> Everything(TestLedger ledger)
    {
        using var snapshot = new Snapshot(Database.At(ledger.Location), withAccounts: true);
        return
        [
            .. snapshot
                .LedgerRows.Concat(snapshot.AccountRows)
                .SelectMany(each => each.Rows.Select(row => Text(each.Table, row)))
                .Order(StringComparer.Ordinal),
        ];
    }

    private static string Text(StoredTable table, object[] row) => $"{table.Name} {Seal.Of(row)}";
}
