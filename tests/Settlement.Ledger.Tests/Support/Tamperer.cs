using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Tests.Support;

/// <summary>Someone with the run of the database. The foreign keys are set aside, as they would be.</summary>
internal sealed class Tamperer : IDisposable
{
    public Tamperer(TestLedger ledger)
    {
        Db = new LedgerContext(Database.At(ledger.Location).Options<LedgerContext>());
        Db.Database.OpenConnection();
        Execute(
            Db.Database.IsSqlite()
                ? "PRAGMA foreign_keys = OFF"
                : string.Concat(
                    Tables
                        .SelectMany(table => table.GetForeignKeys())
                        .Select(key =>
                            $"""ALTER TABLE "{key.DeclaringEntityType.GetTableName()}" """
                            + $"""DROP CONSTRAINT "{key.GetConstraintName()}";"""
                        )
                )
        );
    }

    public LedgerContext Db { get; }

    private IQueryable<ContentRecord>[] Contents =>
        [Db.Files, Db.FileParts, Db.Facts, Db.Readings, Db.Runs, Db.Publications, Db.Invoices];

    /// <summary>From the model, so that a new table or column is tampered with too.</summary>
    public IEnumerable<IEntityType> Tables => Db.Model.GetEntityTypes();

    public static object Altered(object value) =>
        value switch
        {
            int number => number + 100,
            long number => number + 100,
            string text => text.Length == 0 ? "x" : (text[0] == '1' ? '2' : '1') + text[1..],
            byte[] bytes => (byte[])[.. bytes[..^1], (byte)(bytes[^1] ^ 1)],
            _ => throw new NotSupportedException(
                $"A column of {value.GetType()} may not come back from every database as it was hashed."
            ),
        };

    /// <param name="values">For <c>@p0</c>, <c>@p1</c> and so on.</param>
    public int Execute(string sql, params object[] values)
    {
        using var command = Command(sql, values);
        return command.ExecuteNonQuery();
    }

    /// <summary>A table's last row, by column.</summary>
    public Dictionary<string, object> LastRow(IEntityType table) => Rows(table).Last();

    public List<Dictionary<string, object>> Rows(IEntityType table)
    {
        using var command = Command(
            $"""SELECT * FROM "{table.GetTableName()}" ORDER BY "{string.Join("\", \"", Key(table))}" """,
            []
        );
        using var reader = command.ExecuteReader();
        var rows = new List<Dictionary<string, object>>();
        while (reader.Read())
        {
            rows.Add(Enumerable.Range(0, reader.FieldCount).ToDictionary(reader.GetName, reader.GetValue));
        }

        return rows;
    }

    public void Insert(IEntityType table, Dictionary<string, object> row) =>
        Assert.Equal(
            1,
            Execute(
                $"""INSERT INTO "{table.GetTableName()}" """
                    + $"""({string.Join(", ", row.Keys.Select(column => $"\"{column}\""))}) """
                    + $"""VALUES ({string.Join(", ", row.Select((_, i) => $"@p{i}"))})""",
                [.. row.Values]
            )
        );

    public void Delete(IEntityType table, Dictionary<string, object> row) =>
        Assert.Equal(
            1,
            Execute(
                $"""DELETE FROM "{table.GetTableName()}" WHERE """
                    + string.Join(" AND ", Key(table).Select((column, i) => $"\"{column}\" = @p{i}")),
                [.. Key(table).Select(column => row[column])]
            )
        );

    public void Replace(IEntityType table, Dictionary<string, object> before, Dictionary<string, object> after)
    {
        Delete(table, before);
        Insert(table, after);
    }

    /// <summary>Runs a statement on every table, with the table's name for <c>TABLE</c>.</summary>
    public void Everywhere(string sql) =>
        Tables.ToList().ForEach(table => Execute(sql.Replace("TABLE", $"\"{table.GetTableName()}\"", StringComparison.Ordinal)));

    /// <summary>Makes every hash fit what the tables now hold, as a forger who knew the format would.</summary>
    public void Reseal()
    {
        var previous = Seal.Origin;
        foreach (var sequence in Db.Entries.Select(entry => entry.Sequence).ToList().Order())
        {
            var records = Contents
                .SelectMany(table => table.Where(record => record.Sequence == sequence).AsTracking().ToList())
                .OrderBy(record => record.Ordinal)
                .ToList();
            records.ForEach(record => record.Hash = record.ComputeHash());
            var entry = Db.Entry(Db.Entries.AsTracking().Single(entry => entry.Sequence == sequence));
            entry.Property(link => link.ContentHash).CurrentValue = Seal.Of(records.Select(record => record.Hash));
            entry.Property(link => link.PreviousHash).CurrentValue = previous;
            previous = entry.Entity.Hash = entry.Entity.ComputeHash();
        }

        Db.SaveChanges();
        Db.ChangeTracker.Clear();
    }

    public void Dispose() => Db.Dispose();

    private static IEnumerable<string> Key(IEntityType table) => table.FindPrimaryKey()!.Properties.Select(column => column.Name);

    private DbCommand Command(string sql, object[] values)
    {
        var command = Db.Database.GetDbConnection().CreateCommand();
        command.CommandText = sql;
        foreach (var (i, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{i}", value);
            command.Parameters.Add(parameter);
        }

        return command;
    }
}
