using System.Data.Common;

namespace Settlement.Ledger.Records;

/// <summary>A table as SQL names it, and how one of its rows becomes a record.</summary>
internal interface IRecordTable<out T>
{
    string Name { get; }

    Type RecordType { get; }

    /// <summary>In the order in which <see cref="Read"/> takes them, and in which the record gives its values.</summary>
    IReadOnlyList<string> Columns { get; }

    T Read(DbDataReader row);
}

internal sealed class RecordTable<T>(string name, string[] columns, Func<DbDataReader, T> read) : IRecordTable<T>
{
    public string Name => name;

    public Type RecordType => typeof(T);

    public IReadOnlyList<string> Columns => columns;

    public T Read(DbDataReader row) => read(row);
}
