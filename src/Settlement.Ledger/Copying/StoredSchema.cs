using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Copying;

/// <summary>
/// The tables of the ledger or of the accounts, as the last migration that a database has left them. They come from that
/// migration's model, so a new table is copied without being listed, and an earlier release's database can be copied before it is
/// upgraded.
/// </summary>
/// <param name="Migration">Its name, which the three databases share, or null if there are no tables.</param>
/// <param name="Tables">Each comes after those that it refers to.</param>
internal sealed record StoredSchema(
    Func<Database, DbContext> Open,
    string? Migration,
    bool IsBehind,
    IReadOnlyList<StoredTable> Tables
)
{
    public static readonly StoredSchema NoAccounts = new(Accounts, null, IsBehind: false, []);

    public static StoredSchema OfLedger(Database database) => Of(database, Ledger);

    public static StoredSchema OfAccounts(Database database) => Of(database, Accounts);

    /// <summary>The SQL that makes these tables in an SQLite file.</summary>
    public string ScriptFor(SqliteDatabase file)
    {
        using var db = Open(file);
        return Migration is null ? "" : db.GetService<IMigrator>().GenerateScript(toMigration: Migration);
    }

    private static LedgerContext Ledger(Database database) => new(database.Options<LedgerContext>());

    private static AccountsContext Accounts(Database database) => new(database.Options<AccountsContext>());

    private static StoredSchema Of(Database database, Func<Database, DbContext> open)
    {
        using var db = open(database);
        if (database.Guard(() => database.LastMigration(db)) is not { } last)
        {
            return new StoredSchema(open, null, IsBehind: false, []);
        }

        var migrations = db.GetService<IMigrationsAssembly>();
        var model = migrations.CreateMigration(migrations.Migrations[last], db.Database.ProviderName!).TargetModel;
        return new StoredSchema(
            open,
            last.Split('_', 2)[^1],
            IsBehind: last != migrations.Migrations.Keys.Last(),
            [.. ((IReadOnlyModel)model).GetEntityTypes().OrderBy(Depth).Select(table => new StoredTable(table))]
        );
    }

    private static int Depth(IReadOnlyEntityType table) =>
        table
            .GetForeignKeys()
            .Where(key => key.PrincipalEntityType != table)
            .Select(key => 1 + Depth(key.PrincipalEntityType))
            .DefaultIfEmpty()
            .Max();
}
