using System.Data;
using System.Data.Common;
using System.Globalization;
using Settlement.Ledger.Databases;

namespace Settlement.Ledger.Copying;

/// <summary>One connection, and the transaction that it is in.</summary>
internal sealed class SqlSession : IDisposable
{
    private readonly DbConnection connection;
    private DbTransaction? transaction;

    public SqlSession(Database database)
    {
        Database = database;
        connection = database.Connect();
        connection.Open();
    }

    public Database Database { get; }

    /// <param name="values">For <c>@p0</c>, <c>@p1</c> and so on.</param>
    public DbCommand Command(string sql, IEnumerable<object> values)
    {
        var command = connection.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, transaction);
        foreach (var (index, value) in values.Index())
        {
            var parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{index}", value);
            command.Parameters.Add(parameter);
        }

        return command;
    }

    public void Execute(string sql)
    {
        if (sql.Length > 0)
        {
            using var command = Command(sql, []);
            command.ExecuteNonQuery();
        }
    }

    public long Number(string sql)
    {
        using var command = Command(sql, []);
        return Convert.ToInt64(command.ExecuteScalar(), CultureInfo.InvariantCulture);
    }

    /// <summary>Reads what the database held at one moment.</summary>
    public T AtOneMoment<T>(Func<T> read)
    {
        T result;
        using (transaction = Database.BeginSnapshot(connection))
        {
            result = read();
        }

        // SQL Server would keep the stricter isolation for every later statement, and hold its locks against writers.
        transaction = null;
        if (!Database.ReadersBlockWriters)
        {
            connection.BeginTransaction(IsolationLevel.ReadCommitted).Dispose();
        }

        return result;
    }

    public void AllOrNothing(Action write)
    {
        using (transaction = connection.BeginTransaction())
        {
            write();
            transaction.Commit();
        }

        transaction = null;
    }

    public void Dispose() => connection.Dispose();
}
