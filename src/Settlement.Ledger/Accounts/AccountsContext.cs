using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;

namespace Settlement.Ledger.Accounts;

/// <summary>
/// The portal's users, and the keys that protect their cookies. They are kept beside the ledger, so that every portal on it
/// shares them, but outside its hash chain, as they change.
/// </summary>
internal sealed class AccountsContext(DbContextOptions<AccountsContext> options) : DbContext(options), IDataProtectionKeyContext
{
    private const int WordLength = 200;

    public DbSet<UserRecord> Users => Set<UserRecord>();

    public DbSet<SecretRecord> Secrets => Set<SecretRecord>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        var users = modelBuilder.Entity<UserRecord>();
        users.Property(user => user.Id).HasMaxLength(WordLength);
        users.Property(user => user.NormalizedUserName).HasMaxLength(WordLength).IsRequired();
        users.HasIndex(user => user.NormalizedUserName).IsUnique();
        users.Property(user => user.ConcurrencyStamp).IsConcurrencyToken();
        users.Property(user => user.Role).HasConversion<string>();

        var secrets = modelBuilder.Entity<SecretRecord>();
        secrets.HasKey(secret => secret.Sha256);
        secrets.Property(secret => secret.Sha256).HasMaxLength(WordLength);
        secrets.HasOne(secret => secret.User).WithMany().HasForeignKey(secret => secret.UserId);
    }
}
