using Microsoft.EntityFrameworkCore.Design;
using Settlement.Ledger.Databases;
using Settlement.Ledger.Model;

namespace Settlement.Schema;

/// <summary>Gives dotnet-ef the model for the database that its argument names. Nothing connects to it.</summary>
internal sealed class LedgerContextFactory : IDesignTimeDbContextFactory<LedgerContext>
{
    public LedgerContext CreateDbContext(string[] args) => new(Database.At(args[0]).Options<LedgerContext>());
}
