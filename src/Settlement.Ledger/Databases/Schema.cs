using Microsoft.EntityFrameworkCore;

namespace Settlement.Ledger.Databases;

/// <summary>One context's tables in a database: the ledger's, or the accounts'. Threads can share one of these.</summary>
internal sealed class Schema<T>(Database database, Func<DbContextOptions<T>, T> create)
    where T : DbContext
{
    private readonly Lazy<DbContextOptions<T>> options = new(database.Options<T>);
    private volatile bool isReady;

    /// <summary>Refuses a server's database that lacks this release's tables; an SQLite one gets them.</summary>
    public T Open()
    {
        if (!isReady)
        {
            using var db = create(options.Value);
            database.MakeReady(db);
            isReady = true;
        }

        return create(options.Value);
    }

    /// <returns>The migrations applied.</returns>
    public IReadOnlyList<string> Migrate() =>
        database.Guard(() =>
        {
            using var db = create(options.Value);
            var applied = database.Migrate(db);
            isReady = true;
            return applied;
        });

    public string Script()
    {
        using var db = create(options.Value);
        return database.Script(db);
    }
}
