using System.Data.Common;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using NodaTime.Text;
using Settlement.Ledger.Records;

namespace Settlement.Ledger;

/// <summary>Damage that lies beneath the hashes: to the database's file, its schema or the types of its values.</summary>
internal static class StorageCheck
{
    private const int SqliteCorrupt = 11;
    private const string UndefinedTable = "42P01";
    private const string UndefinedColumn = "42703";
    private const int InvalidColumnName = 207;
    private const int InvalidObjectName = 208;

    /// <summary>What a failure says is wrong with the stored ledger, or null if it is not that kind of failure.</summary>
    public static string? Damage(Exception fault) =>
        fault.GetBaseException() switch
        {
            LedgerDamagedException damage => damage.Finding,
            SqliteException { SqliteErrorCode: SqliteCorrupt } => "its file is corrupt or has been cut short",
            DbException lack when IsMissingTableOrColumn(lack) =>
                $"a table or column is missing ({lack.Message.Split('\n')[0].TrimEnd('.')})",
            JsonException or UnparsableValueException or OverflowException => "a record holds a value that cannot be read",
            _ => null,
        };

    /// <summary>
    /// SQLite lets any column hold any type, and converts on reading. A month of 24201.5 would match its hash, yet be missed by a
    /// query for that month; so would a row that is missing from an index. The servers allow neither.
    /// </summary>
    public static string? FirstFaultInSqlite(LedgerConnection db)
    {
        if (Texts(db, "PRAGMA integrity_check(1)") is [not "ok" and var report, ..])
        {
            return $"Its file is corrupt: {report.ReplaceLineEndings(" ")}.";
        }

        IRecordTable<object>[] tables = [RecordTables.Entries, .. RecordTables.Contents];
        var queries =
            from table in tables
            from column in table.Columns
            let type = table.RecordType.GetProperty(column)?.PropertyType.Name switch
            {
                nameof(String) => "text",
                "Byte[]" => "blob",
                _ => "integer",
            }
            select $"""
                SELECT 'Entry ' || Sequence || ' has a value of the wrong type in {table.Name}.{column}.'
                FROM "{table.Name}" WHERE typeof("{column}") <> '{type}'
                """;
        return Texts(db, $"{string.Join(" UNION ALL ", queries)} LIMIT 1").FirstOrDefault();
    }

    // Only Npgsql fills in SqlState.
    private static bool IsMissingTableOrColumn(DbException fault) =>
        fault switch
        {
            SqliteException => fault.Message.Contains("no such ", StringComparison.Ordinal),
            SqlException server => server.Number is InvalidColumnName or InvalidObjectName,
            _ => fault.SqlState is UndefinedTable or UndefinedColumn,
        };

    private static List<string> Texts(LedgerConnection db, string sql) =>
        db.Query(FormattableStringFactory.Create(sql), row => row.GetString(0));
}
