using Settlement.Ledger.Accounts;
using Settlement.Ledger.Model;
using Settlement.Ledger.Records;

namespace Settlement.Ledger.Databases;

/// <summary>Opens the ledger's tables, and starts EF Core only if they are not as this release would leave them.</summary>
internal sealed class LedgerSchema(Database database)
{
    /// <summary>The names of the ledger's migrations, which a test holds to those of all three databases.</summary>
    public static readonly IReadOnlyList<string> Migrations = ["FirstSchema"];

    private volatile bool isReady;

    private Schema<LedgerContext> Ledger => new(database, options => new LedgerContext(options));

    private Schema<AccountsContext> Accounts => new(database, options => new AccountsContext(options));

    /// <summary>Refuses a server's database that lacks this release's tables; an SQLite one gets them.</summary>
    public LedgerConnection Open()
    {
        if (!isReady)
        {
            database.RequireFit();
            if (!IsCurrent())
            {
                MakeReady();
            }

            isReady = true;
        }

        return Connect();
    }

    /// <summary>Makes the ledger's own tables. Those of the accounts wait until they are wanted.</summary>
    public void Create() => Ledger.Migrate();

    public void PrepareToCreate() => Ledger.Script();

    /// <returns>The migrations applied.</returns>
    public IReadOnlyList<string> Migrate() => [.. Ledger.Migrate(), .. Accounts.Migrate()];

    public string Script() => Ledger.Script() + Accounts.Script();

    private LedgerConnection Connect() => new(database.Connect(), database.RowsInInsert);

    private void MakeReady() => Ledger.Open().Dispose();

    private bool IsCurrent()
    {
        if (!database.Exists)
        {
            return false;
        }

        try
        {
            // The join finds out another program's database that has migrations of the same names.
            using var connection = Connect();
            return connection
                .Query(
                    $"""SELECT "MigrationId" FROM "__EFMigrationsHistory" LEFT JOIN "Entries" ON 1 = 0 ORDER BY "MigrationId" """,
                    row => row.GetString(0).Split('_', 2)[^1]
                )
                .SequenceEqual(Migrations);
        }
        catch (Exception fault) when (StorageCheck.Damage(fault) is not null)
        {
            // A table is missing. Making it ready finds the same, and says what to do.
            return false;
        }
    }
}
