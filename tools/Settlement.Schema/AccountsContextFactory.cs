using Microsoft.EntityFrameworkCore.Design;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;

namespace Settlement.Schema;

/// <summary>As <see cref="LedgerContextFactory"/>, for the portal's accounts.</summary>
internal sealed class AccountsContextFactory : IDesignTimeDbContextFactory<AccountsContext>
{
    public AccountsContext CreateDbContext(string[] args) => new(Database.At(args[0]).Options<AccountsContext>());
}
