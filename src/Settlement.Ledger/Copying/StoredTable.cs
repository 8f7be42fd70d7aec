using System.Data;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Settlement.Ledger.Copying;

/// <summary>Reads and writes a table's rows as plain values, in SQL that suits all three databases.</summary>
internal sealed class StoredTable(IReadOnlyEntityType table)
{
    // SQL Server takes 2,100, and SQLite is slow to bind so many.
    private const int MostParameters = 500;

    private const int MostRowsHeld = 2000;
    private const int MostBytesHeld = 8 << 20;

    private readonly List<IReadOnlyProperty> columns = [.. table.GetProperties()];
    private readonly IReadOnlyList<IReadOnlyProperty> key = table.FindPrimaryKey()!.Properties;

    public string Name { get; } = table.GetTableName()!;

    /// <summary>The column that the database numbers itself, if there is one.</summary>
    public string? Identity =>
        columns
            .Find(column => column.ValueGenerated == ValueGenerated.OnAdd && column.ClrType.IsPrimitive && column.IsPrimaryKey())
            ?.GetColumnName();

    public bool HasRows(SqlSession sql) =>
        sql.Number($"SELECT CASE WHEN EXISTS (SELECT 1 FROM \"{Name}\") THEN 1 ELSE 0 END") > 0;

    public long LastSequence(SqlSession sql) => sql.Number($"SELECT COALESCE(MAX(\"Sequence\"), 0) FROM \"{Name}\"");

    /// <summary>Every row, from one statement.</summary>
    public IEnumerable<object[]> Rows(SqlSession sql) => Select(sql, "", []);

    /// <summary>The rows of the entries up to one. They never change, so they need not be read at one moment.</summary>
    public IEnumerable<object[]> RowsUpTo(SqlSession sql, long head) =>
        sql.Database.ReadersBlockWriters ? InPages(sql, head) : Select(sql, "WHERE \"Sequence\" <= @p0", [head]);

    public void Insert(SqlSession sql, IEnumerable<object[]> rows)
    {
        foreach (var batch in Batches(rows, MostParameters / columns.Count))
        {
            var values = batch.Select((_, row) => $"({Parameters(row * columns.Count, columns.Count)})");
            using var command = sql.Command(
                $"INSERT INTO \"{Name}\" ({Names(columns)}) VALUES {string.Join(", ", values)}",
                batch.SelectMany(row => row)
            );

            // SQL Server takes a null of no type for text, which it will not put among bytes.
            foreach (
                var index in Enumerable
                    .Range(0, command.Parameters.Count)
                    .Where(index => columns[index % columns.Count].ClrType == typeof(byte[]))
            )
            {
                command.Parameters[index].DbType = DbType.Binary;
            }

            command.ExecuteNonQuery();
        }
    }

    private static string Names(IEnumerable<IReadOnlyProperty> some) =>
        string.Join(", ", some.Select(column => $"\"{column.GetColumnName()}\""));

    private static string Parameters(int first, int count) =>
        string.Join(", ", Enumerable.Range(first, count).Select(number => $"@p{number}"));

    private static IEnumerable<List<object[]>> Batches(IEnumerable<object[]> rows, int mostRows)
    {
        var (batch, bytes) = (new List<object[]>(), 0L);
        foreach (var row in rows)
        {
            batch.Add(row);
            bytes += row.Sum(value => (value as byte[])?.Length ?? (value as string)?.Length ?? 0);
            if (batch.Count == mostRows || bytes >= MostBytesHeld)
            {
                yield return batch;
                (batch, bytes) = ([], 0);
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    // SQLite keeps every value as text, bytes or a number, so the model must say what each is.
    private static object Value(DbDataReader row, int index, Type type) =>
        (Nullable.GetUnderlyingType(type) ?? type).Name switch
        {
            _ when row.IsDBNull(index) => DBNull.Value,
            nameof(String) => row.GetString(index),
            nameof(Int32) => row.GetInt32(index),
            nameof(Int64) => row.GetInt64(index),
            nameof(Boolean) => row.GetBoolean(index),
            nameof(Guid) => row.GetGuid(index),
            nameof(DateTimeOffset) => row.GetFieldValue<DateTimeOffset>(index).ToUniversalTime(),
            "Byte[]" => row.GetFieldValue<byte[]>(index),
            _ => throw new NotSupportedException($"A column of {type} cannot be copied."),
        };

    /// <summary>Each page's statement ends before its rows are given out, so a writer waits for no more than one page.</summary>
    private IEnumerable<object[]> InPages(SqlSession sql, long head)
    {
        var rest = Select(sql, "WHERE \"Sequence\" <= @p0", [head]);
        while (Batches(rest, MostRowsHeld).FirstOrDefault() is { } page)
        {
            foreach (var row in page)
            {
                yield return row;
            }

            rest = Select(
                sql,
                $"WHERE \"Sequence\" <= @p0 AND ({Names(key)}) > ({Parameters(1, key.Count)})",
                [head, .. key.Select(column => page[^1][columns.IndexOf(column)])]
            );
        }
    }

    private IEnumerable<object[]> Select(SqlSession sql, string condition, object[] values)
    {
        using var command = sql.Command($"SELECT {Names(columns)} FROM \"{Name}\" {condition} ORDER BY {Names(key)}", values);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return [.. columns.Select((column, index) => Value(reader, index, column.ClrType))];
        }
    }
}
