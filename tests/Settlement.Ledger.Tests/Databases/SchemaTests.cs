using Microsoft.EntityFrameworkCore;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Tests.Databases;

/// <summary>Nothing here connects to the URLs that it names.</summary>
public class SchemaTests
{
    private const string SqlServerUrl = "sqlserver://127.0.0.1/settlement";

    [Theory]
    [InlineData("settlement.db")]
    [InlineData("postgres://127.0.0.1/settlement")]
    [InlineData(SqlServerUrl)]
    public void The_model_matches_its_migrations(string location)
    {
        using var db = Open(location);
        Assert.NotEmpty(db.Database.GetMigrations());
        Assert.False(db.Database.HasPendingModelChanges());
    }

    [Fact]
    public async Task The_SQL_Server_script_parses_and_makes_every_table()
    {
        var script = (await Tool.Run("migrate", "--script", "--ledger", SqlServerUrl)).Succeeded().Output;
        var parsed = new TSql150Parser(initialQuotedIdentifiers: true).Parse(new StringReader(script), out var errors);
        var tables = new CreatedTables();
        parsed.Accept(tables);

        using var db = Open(SqlServerUrl);
        Assert.Empty(errors.Select(error => $"{error.Line}: {error.Message}"));
        Assert.Superset(db.Model.GetEntityTypes().Select(table => table.GetTableName()).ToHashSet(), tables.Names);
    }

    [Fact]
    public void SQL_Server_can_index_every_key_and_has_nothing_to_round_or_to_compare_without_case()
    {
        using var db = Open(SqlServerUrl);
        foreach (var table in db.Model.GetEntityTypes())
        {
            Assert.All(table.GetProperties(), column =>
                Assert.Matches(@"^(int|bigint|varbinary\(max\)|nvarchar\((max|\d+)\))$", column.GetColumnType())
            );
            Assert.All(table.GetIndexes(), index =>
                Assert.InRange(
                    index.Properties.Sum(column => column.ClrType == typeof(string) ? 2 * (column.GetMaxLength() ?? 4000) : 8),
                    1,
                    900
                )
            );
            var unique = table
                .GetIndexes()
                .Where(index => index.IsUnique)
                .SelectMany(index => index.Properties)
                .Concat(table.FindPrimaryKey()!.Properties);
            Assert.DoesNotContain(unique, column => column.ClrType == typeof(string));
        }
    }

    [Theory, On(Sqlite), On(PostgreSql)]
    public async Task The_script_builds_a_working_ledger(Provider provider)
    {
        using var ledger = new TestLedger(provider);
        var script = (await ledger.Run("migrate", "--script")).Succeeded().Output;
        for (var times = provider == Sqlite ? 1 : 2; times > 0; times--)
        {
            ledger.Database.Execute(script);
        }

        Assert.Equal("0", (await ledger.Do("migrate")).Text("applied"));
        await ledger.Do("import", TestLedger.WorkedExample);
        await ledger.Do("run", "2016-10");
        await ledger.Do("publish", "2016-10");
        await ledger.AssertInvoicedOnce();
    }

    [Theory, On(PostgreSql), On(SqlServer)]
    public async Task A_server_is_migrated_only_on_command(Provider provider)
    {
        using var ledger = new TestLedger(provider);
        (await ledger.Run("import", TestLedger.WorkedExample)).Refused("settlement migrate");
        Assert.NotEqual("0", (await ledger.Do("migrate")).Text("applied"));
        Assert.Equal("0", (await ledger.Do("migrate")).Text("applied"));
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_ledger_from_a_newer_release_is_refused(Provider provider)
    {
        using var ledger = await TestLedger.Empty(provider);
        ledger.Database.Execute("""INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Later', '99.0.0')""");
        foreach (var command in new string[][] { ["verify"], ["migrate"], ["import", TestLedger.WorkedExample] })
        {
            (await ledger.Run(command)).Refused("newer release", "29990101000000_Later");
        }
    }

    [Fact]
    public async Task A_file_that_is_not_a_ledger_is_refused_and_left_alone()
    {
        using var other = new TestLedger(Sqlite);
        other.Database.Execute("CREATE TABLE Recipes (Name TEXT)");
        foreach (var file in new[] { other.Location, other.Csv(TestLedger.SmallerOutage) })
        {
            var before = File.ReadAllBytes(file);
            (await Tool.Run("import", TestLedger.WorkedExample, "--ledger", file)).Refused("is not a Settlement ledger");
            (await Tool.Run("verify", "--ledger", file)).Refused("is not a Settlement ledger");
            Assert.Equal(before, File.ReadAllBytes(file));
        }

        (await Tool.Run("import", TestLedger.WorkedExample, "--ledger", other.Files["missing/settlement.db"])).Refused(
            "a folder that exists"
        );
    }

    private static LedgerContext Open(string location) => new(Database.At(location).Options<LedgerContext>());

    private sealed class CreatedTables : TSqlFragmentVisitor
    {
        public HashSet<string> Names { get; } = [];

        public override void Visit(CreateTableStatement node) => Names.Add(node.SchemaObjectName.BaseIdentifier.Value);
    }
}
