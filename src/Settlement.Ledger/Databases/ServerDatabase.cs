using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;

namespace Settlement.Ledger.Databases;

/// <summary>A database on a server, which is made and changed only on command.</summary>
internal abstract class ServerDatabase(ServerUrl url) : Database
{
    public override string Name => Url.ToString();

    protected ServerUrl Url { get; } = url;

    /// <summary>That the server lacks it, as a sentence without its stop.</summary>
    protected virtual string Absence => $"The database \"{Url.Database}\" does not exist on {Url.Server}";

    public override bool IsMissing()
    {
        try
        {
            Open().Dispose();
            return false;
        }
        catch (DbException fault) when (SaysMissing(fault))
        {
            return true;
        }
    }

    public override void RequireFit() => RequirePresent();

    public override IReadOnlyList<string> Migrate(DbContext db)
    {
        if (IsMissing())
        {
            Create(db);
        }

        return base.Migrate(db);
    }

    protected abstract bool SaysMissing(DbException fault);

    protected virtual DbConnection Open()
    {
        var connection = Connect();
        connection.Open();
        return connection;
    }

    // EF Core takes a missing database for one with no migrations.
    protected override IEnumerable<string> Applied(DbContext db)
    {
        RequirePresent();
        return base.Applied(db);
    }

    private void RequirePresent()
    {
        if (IsMissing())
        {
            throw new RefusedException($"{Absence}. Check its name.", new Remedy.CreateDatabase());
        }
    }

    private void Create(DbContext db)
    {
        try
        {
            db.GetService<IRelationalDatabaseCreator>().Create();
        }
        catch (DbException fault)
        {
            throw new RefusedException($"{Absence}, and it could not be created ({Words(fault)}). Check its name.");
        }
    }
}
