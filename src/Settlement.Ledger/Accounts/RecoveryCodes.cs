using System.Security.Cryptography;

namespace Settlement.Ledger.Accounts;

/// <summary>
/// Codes of 80 random bits, which are too many to search for a hash. Identity's own are shorter, and it keeps them in clear.
/// </summary>
internal static class RecoveryCodes
{
    private const int Count = 10;
    private const int Groups = 4;
    private const int GroupLength = 4;

    // Crockford's base 32, which leaves out the letters that look like digits.
    private const string Letters = "0123456789abcdefghjkmnpqrstvwxyz";

    public static List<string> Renew(UserRecord user)
    {
        var codes = Enumerable.Range(0, Count).Select(_ => NewCode()).ToList();
        user.RecoveryCodes = string.Join(' ', codes.Select(code => Hash(user, code)));
        return codes;
    }

    public static bool Has(UserRecord user, string code) => Hashes(user).Contains(Hash(user, code));

    public static void Remove(UserRecord user, string code) =>
        user.RecoveryCodes = string.Join(' ', Hashes(user).Except([Hash(user, code)]));

    private static string NewCode() =>
        string.Join('-', Enumerable.Range(0, Groups).Select(_ => RandomNumberGenerator.GetString(Letters, GroupLength)));

    private static string[] Hashes(UserRecord user) => user.RecoveryCodes?.Split(' ') ?? [];

    private static string Hash(UserRecord user, string code) =>
        Secrets.Hash($"{user.Id} {string.Concat(code.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant()}");
}
