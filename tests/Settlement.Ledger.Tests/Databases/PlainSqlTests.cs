using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using NodaTime;
using Settlement.Core.Channels;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;
using Settlement.Ledger.Records;

namespace Settlement.Ledger.Tests.Databases;

/// <summary>Holds the ledger's plain SQL to EF Core's model. Nothing here connects to the URLs that it names.</summary>
public class PlainSqlTests
{
    [Theory]
    [InlineData("settlement.db")]
    [InlineData("postgres://127.0.0.1/settlement")]
    [InlineData("sqlserver://127.0.0.1/settlement")]
    public void It_knows_every_migration_table_and_column(string location)
    {
        using var db = new LedgerContext(Database.At(location).Options<LedgerContext>());
        IRecordTable<object>[] tables = [RecordTables.Entries, .. RecordTables.Contents];

        Assert.Equal(db.Database.GetMigrations().Select(id => id.Split('_')[1]), LedgerSchema.Migrations);
        Assert.Equal(
            db.Model.GetEntityTypes()
                .SelectMany(table => table.GetProperties().Select(column => $"{table.GetTableName()}.{column.GetColumnName()}"))
                .Order(),
            tables.SelectMany(table => table.Columns.Select(column => $"{table.Name}.{column}")).Order()
        );
    }

    [Fact]
    public async Task Each_column_is_read_into_its_own_property_and_written_from_it()
    {
        using var ledger = await TestLedger.Published(Sqlite);
        using var db = new LedgerSchema(Database.At(ledger.Location)).Open();
        IRecordTable<object>[] tables = [RecordTables.Entries, .. RecordTables.Contents];

        Assert.All(tables, table =>
        {
            var record = db.Records(table, $"").Last();
            Assert.Equal(
                table.Columns.Select(column => table.RecordType.GetProperty(column).GetValue(record)),
                (record as EntryRecord)?.Values() ?? ((ContentRecord)record).Values()
            );
        });
    }

    [Fact]
    public async Task Every_statement_is_in_the_grammar_of_SQL_Server()
    {
        using var stored = await TestLedger.Corrected(Sqlite);
        var database = new Overheard(Database.At(stored.Location));
        var ledger = new DatabaseLedger(database, Tool.Markets, SystemClock.Instance) { IsServed = true };
        var (head, months) = (ledger.Head(), MonthRange.All);
        var rows = ledger.RowsAt(head, months).Rows.ToList();
        var metering = ledger.Market.Datasets.First(dataset => dataset.IsMetered);
        var note = new NewEntry(EntryKind.Import, ledger.Market.Id, "A note")
        {
            Rows = [.. rows.Select(row => new RowChange(row, row))],
        };

        ledger.Append(head, new Actor("tester"), [note]);
        ledger.Entries();
        ledger.Entries(EntryKind.Run);
        ledger.Entries(EntryKind.Run, "2016-10");
        ledger.RowsAt(head, months, only: []);
        ledger.LoadReadings(new Facts(), head, months);
        ledger.ChannelsAt(head, months, MeterGroup.All.First());
        ledger.MonthsOfReadings(head);
        ledger.MonthsOfKey(head, ledger.KeysOfReadings(head, months, metering)[0]);
        ledger.HasFactsAfter(head);
        ledger.CopyFile(ledger.Files()[0].Sha256, Stream.Null);
        ledger.ResultOf(ledger.Runs()[0].Id);
        ledger.InvoicesOf(ledger.Publications()[0]);
        ledger.LastInvoiceNumber();
        Assert.Null(ledger.FirstAlteration(new Progress<Work>()));

        Assert.Contains(database.Commands, command => command.CommandText.Contains("), (", StringComparison.Ordinal));
        Assert.All(database.Commands.Select(command => command.CommandText).Distinct(), sql =>
        {
            new TSql150Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
            Assert.Empty(errors.Select(error => $"{sql}: {error.Message}"));
        });
    }

    [Fact]
    public void No_insert_passes_the_limit_that_SQL_Server_has_on_parameters() =>
        Assert.InRange(
            Database.At("sqlserver://127.0.0.1/settlement").RowsInInsert
                * RecordTables.Contents.Max(table => table.Columns.Count),
            1,
            2098
        );

    /// <summary>An SQLite ledger that is sent what a server would be, and keeps the commands.</summary>
    private sealed class Overheard(Database real) : Database
    {
        public List<DbCommand> Commands { get; } = [];

        public override string Name => real.Name;

        public override DbConnection Connect() => new Connection(real.Connect(), Commands);

        protected override void Configure(DbContextOptionsBuilder options, string historyTable) =>
            throw new InvalidOperationException("A ledger that is up to date needs no EF Core.");
    }

    private sealed class Connection(DbConnection real, List<DbCommand> commands) : DbConnection
    {
        public override string ConnectionString
        {
            get => real.ConnectionString;
            set => real.ConnectionString = value;
        }

        public override string Database => real.Database;

        public override string DataSource => real.DataSource;

        public override string ServerVersion => real.ServerVersion;

        public override ConnectionState State => real.State;

        public override void ChangeDatabase(string databaseName) => real.ChangeDatabase(databaseName);

        public override void Open() => real.Open();

        public override void Close() => real.Close();

        protected override DbTransaction BeginDbTransaction(System.Data.IsolationLevel isolationLevel) =>
            real.BeginTransaction(isolationLevel);

        protected override DbCommand CreateDbCommand()
        {
            commands.Add(real.CreateCommand());
            return commands[^1];
        }

        protected override void Dispose(bool disposing)
        {
            real.Dispose();
            base.Dispose(disposing);
        }
    }
}
