using System.Security.Cryptography;
using System.Text;
using NodaTime;

namespace Settlement.Ledger.Accounts;

/// <summary>Makes and finds API tokens and one-time links, of which only hashes are kept.</summary>
internal sealed class Secrets(IClock clock)
{
    private const int TokenIdLength = 8;

    public static IQueryable<SecretRecord> TokensOf(AccountsContext db, UserAccount account) =>
        db.Secrets.Where(secret => secret.User.UserName == account.Name && secret.TokenId != null);

    public static IQueryable<SecretRecord> Token(AccountsContext db, string secret)
    {
        var hash = Hash(secret);
        return db.Secrets.Where(token => token.Sha256 == hash && token.TokenId != null);
    }

    public IQueryable<SecretRecord> Link(AccountsContext db, string secret)
    {
        var hash = Hash(secret);
        var oldest = (clock.GetCurrentInstant() - Duration.FromDays(IAccounts.LinkDays)).ToUnixTimeSeconds();
        return db.Secrets.Where(link => link.Sha256 == hash && link.TokenId == null && link.Made >= oldest);
    }

    public string Add(AccountsContext db, UserRecord user, bool isToken)
    {
        var secret = RandomNumberGenerator.GetHexString(TokenIdLength + 64, lowercase: true);
        db.Add(
            new SecretRecord
            {
                Sha256 = Hash(secret),
                UserId = user.Id,
                TokenId = isToken ? secret[..TokenIdLength] : null,
                Made = clock.GetCurrentInstant().ToUnixTimeSeconds(),
            }
        );
        db.SaveChanges();
        return secret;
    }

    private static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
