using System.Data;
using System.Data.Common;
using System.Globalization;

namespace Settlement.Ledger.Records;

/// <summary>
/// Runs plain SQL on the ledger's tables, since starting EF Core takes longer than the rest of a short command. Each statement
/// must suit all three databases. A value in braces is sent as a parameter, never as text, and a list as one for each item.
/// </summary>
/// <param name="rowsInInsert">How many rows one statement inserts.</param>
/// <param name="underWay">A transaction of the connection's owner, for the statements to join.</param>
internal sealed class LedgerConnection(DbConnection connection, int rowsInInsert, DbTransaction? underWay = null) : IDisposable
{
    private DbTransaction? transaction = underWay;

    /// <summary>Whole records, read as they are asked for. Nothing else may be run until the last has been.</summary>
    /// <param name="clauses">What follows the table's name.</param>
    public IEnumerable<T> Records<T>(IRecordTable<T> table, FormattableString clauses) =>
        Rows($"SELECT {Names(table.Columns)} FROM \"{table.Name}\" ", clauses, table.Read);

    /// <summary>The entries that own some records of a table.</summary>
    public List<long> Sequences<T>(IRecordTable<T> table, FormattableString clauses) =>
        [.. Rows($"SELECT DISTINCT \"Sequence\" FROM \"{table.Name}\" ", clauses, row => row.GetInt64(0))];

    public List<T> Query<T>(FormattableString sql, Func<DbDataReader, T> read) => [.. Rows("", sql, read)];

    /// <param name="rows">The values of each, in the order of the table's columns.</param>
    public void Insert<T>(IRecordTable<T> table, IEnumerable<object[]> rows)
    {
        // SQLite prepares a command once, so each is used again for as long as the statements are of one size.
        foreach (var statements in rows.Chunk(rowsInInsert).GroupBy(statement => statement.Length))
        {
            using var command = Command();
            var values = statements.First().Select(row => $"({Parameters(command, row)})");
            command.CommandText = $"INSERT INTO \"{table.Name}\" ({Names(table.Columns)}) VALUES {string.Join(", ", values)}";
            foreach (var statement in statements)
            {
                foreach (var (index, value) in statement.SelectMany(row => row).Index())
                {
                    command.Parameters[index].Value = value;
                }

                command.ExecuteNonQuery();
            }
        }
    }

    /// <summary>
    /// Does all of some work or none of it. A failure closes the connection, and the next statement opens another.
    /// </summary>
    public void InTransaction(Action work)
    {
        try
        {
            using (transaction = Opened().BeginTransaction())
            {
                work();
                transaction.Commit();
            }
        }
        catch
        {
            connection.Close();
            throw;
        }
        finally
        {
            transaction = null;
        }
    }

    public void Dispose() => connection.Dispose();

    private static string Names(IEnumerable<string> columns) => $"\"{string.Join("\", \"", columns)}\"";

    // SQL has no way to write an empty list.
    private static string Parameters(DbCommand command, IEnumerable<object?> values) =>
        values.Any() ? string.Join(", ", values.Select(value => Parameter(command, value))) : "SELECT '' WHERE 1 = 0";

    private static string Parameter(DbCommand command, object? value)
    {
        var parameter = command.CreateParameter();
        (parameter.ParameterName, parameter.Value) = ($"@p{command.Parameters.Count}", value);
        command.Parameters.Add(parameter);
        return parameter.ParameterName;
    }

    private IEnumerable<T> Rows<T>(string start, FormattableString rest, Func<DbDataReader, T> read)
    {
        using var command = Command();
        var names = Array.ConvertAll(rest.GetArguments(), object (value) =>
            value is IEnumerable<string> list ? Parameters(command, list) : Parameter(command, value)
        );
        command.CommandText = start + string.Format(CultureInfo.InvariantCulture, rest.Format, names);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return read(reader);
        }
    }

    private DbCommand Command()
    {
        var command = Opened().CreateCommand();
        command.Transaction = transaction;
        return command;
    }

    private DbConnection Opened()
    {
        if (connection.State == ConnectionState.Closed)
        {
            connection.Open();
        }

        return connection;
    }
}
