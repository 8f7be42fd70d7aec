using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace Settlement.Ledger.Accounts;

/// <summary>Makes and finds API tokens and one-time links, of which only hashes are kept.</summary>
internal sealed class Secrets(IClock clock)
{
    private const int TokenIdLength = 8;

    // Every request to the API runs this. A compiled query is tied to one kind of database, so it cannot be static.
    private readonly Func<AccountsContext, string, long, SecretRecord?> findToken = EF.CompileQuery(
        (AccountsContext db, string hash, long now) =>
            db
                .Secrets.Include(token => token.User)
                .FirstOrDefault(token =>
                    token.Sha256 == hash && token.TokenId != null && (token.Expires == null || token.Expires > now)
                )
    );

    private long Now => clock.GetCurrentInstant().ToUnixTimeSeconds();

    public static IQueryable<SecretRecord> TokensOf(AccountsContext db, UserAccount account) =>
        db.Secrets.Where(secret => secret.User.UserName == account.Name && secret.TokenId != null);

    public static ApiToken ToToken(SecretRecord token) =>
        new(
            token.TokenId!,
            Instant.FromUnixTimeSeconds(token.Made),
            token.Expires is { } end ? Instant.FromUnixTimeSeconds(end) : null,
            token.IsReadOnly
        );

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    /// <summary>The token with its user, unless it is unknown or has expired.</summary>
    public SecretRecord? Token(AccountsContext db, string secret) => findToken(db, Hash(secret), Now);

    public void ClearExpired(AccountsContext db, UserRecord user)
    {
        var now = Now;
        db.Secrets.Where(token => token.UserId == user.Id && token.Expires <= now).ExecuteDelete();
    }

    public IQueryable<SecretRecord> Link(AccountsContext db, string secret)
    {
        var hash = Hash(secret);
        var oldest = (clock.GetCurrentInstant() - Duration.FromDays(IAccounts.LinkDays)).ToUnixTimeSeconds();
        return db.Secrets.Where(link => link.Sha256 == hash && link.TokenId == null && link.Made >= oldest);
    }

    public string Add(AccountsContext db, UserRecord user, bool isToken, Instant? expires = null, bool isReadOnly = false)
    {
        var secret = RandomNumberGenerator.GetHexString(TokenIdLength + 64, lowercase: true);
        db.Add(
            new SecretRecord
            {
                Sha256 = Hash(secret),
                UserId = user.Id,
                TokenId = isToken ? secret[..TokenIdLength] : null,
                Made = Now,
                Expires = expires?.ToUnixTimeSeconds(),
                IsReadOnly = isReadOnly,
            }
        );
        db.SaveChanges();
        return secret;
    }
}
