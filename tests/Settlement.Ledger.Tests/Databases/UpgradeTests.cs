using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Tests.Databases;

/// <summary>There has been one schema so far, so the migrations at the end stand in for a later release's.</summary>
public sealed class UpgradeTests : IDisposable
{
    private const string Later = "29990101000000_Later";

    private readonly TestLedger ledger = TestLedger.CopyOf(TestLedger.Fixture);

    private string Backup => $"{ledger.Location}.before-{Later}.bak";

    private IEnumerable<string> Beside =>
        Directory
            .GetFiles(Path.GetDirectoryName(ledger.Location)!)
            .Where(file => file != ledger.Location)
            .Order(StringComparer.Ordinal);

    public void Dispose() => ledger.Dispose();

    [Fact]
    public async Task An_upgrade_first_keeps_a_copy_that_the_earlier_release_can_use()
    {
        var head = (await ledger.Do("verify")).Text("head");

        Assert.Equal([Later], Upgrade());
        Assert.Empty(Upgrade());

        Assert.Equal([Backup], Beside);
        Assert.Equal(7, ledger.Database.Execute("UPDATE Entries SET Remark = 'the new column'"));
        (await ledger.Run("verify")).Refused("newer release");
        (await Tool.Run("verify", "--head", head, "--ledger", Backup)).Succeeded();
    }

    [Fact]
    public async Task An_upgrade_that_fails_changes_nothing_and_the_next_keeps_what_was_added_meanwhile()
    {
        ledger.Database.Execute("CREATE TABLE Remarks (InTheWay TEXT)");
        Assert.Throws<SqliteException>(Upgrade);
        await ledger.Import(TestLedger.Rates + "2020-01-01,3");
        ledger.Database.Execute("DROP TABLE Remarks");

        Assert.Equal([Later], Upgrade());

        Assert.Equal((7, 8), (await Entries(Backup), await Entries(Path.ChangeExtension(Backup, "2.bak"))));
    }

    [Fact]
    public async Task Of_several_that_upgrade_at_once_one_does_it_and_its_copy_is_of_the_old_schema()
    {
        var applied = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(Upgrade)));

        Assert.Equal([Later], applied.SelectMany(names => names));
        Assert.Equal(7, await Entries(Assert.Single(Beside)));
    }

    [Fact]
    public async Task With_no_copy_there_is_no_upgrade()
    {
        Directory.CreateDirectory(Path.ChangeExtension(Backup, "partial"));

        Assert.Contains(
            "no backup could be made",
            Assert.Throws<LedgerUnavailableException>(Upgrade).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(7, await Entries(ledger.Location));
    }

    [Faults.LinuxFact]
    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    public void The_copy_is_as_private_as_the_ledger()
    {
        File.SetUnixFileMode(ledger.Location, UnixFileMode.UserRead | UnixFileMode.UserWrite);

        Upgrade();

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Backup));
    }

    private static async Task<int> Entries(string file) =>
        (await Tool.Run("log", "--ledger", file, "--format", "json")).Succeeded().Json.GetProperty("entries").GetArrayLength();

    private IReadOnlyList<string> Upgrade()
    {
        using var db = new LedgerContext(
            new DbContextOptionsBuilder<LedgerContext>()
                .UseSqlite(sqlite => sqlite.MigrationsAssembly(GetType().Assembly))
                .Options
        );
        return Database.At(ledger.Location).Migrate(db);
    }

    [DbContext(typeof(LedgerContext)), Migration("20261221061253_FirstSchema")]
    private sealed class Applied : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) => Assert.Fail("The fixture has this one already.");
    }

    [DbContext(typeof(LedgerContext)), Migration(Later)]
    private sealed class Pending : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>("Remark", "Entries", nullable: true);
            migrationBuilder.CreateTable("Remarks", table => new { Text = table.Column<string>() });
        }
    }
}
