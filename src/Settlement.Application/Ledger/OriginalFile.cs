using System.Security.Cryptography;

namespace Settlement.Application.Ledger;

/// <summary>A file to be kept with an entry.</summary>
/// <param name="ReadAs">The options under which it was read. The same bytes read another way are another import.</param>
internal sealed record OriginalFile(string Name, string Sha256, long Length, string ReadAs, Func<Stream> Open)
{
    public static OriginalFile At(string name, string path, string readAs = "")
    {
        using var stream = Open();
        return new OriginalFile(name, Convert.ToHexStringLower(SHA256.HashData(stream)), stream.Length, readAs, Open);

        FileStream Open() => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
    }
}

/// <summary>A file that the ledger keeps, and the entry that it came with.</summary>
internal sealed record StoredFile(long Entry, string EntryKind, string Name, string Sha256, long Length, string ReadAs);
