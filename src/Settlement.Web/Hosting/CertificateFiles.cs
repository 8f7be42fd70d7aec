using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Settlement.Web.Hosting;

/// <summary>A certificate with its private key, and the rest of the chain that came with it.</summary>
internal sealed record CertificateChain(X509Certificate2 Certificate, X509Certificate2Collection Issuers);

/// <summary>Where a certificate and its key are: two PEM files, one PEM file that holds both, or a PFX file.</summary>
/// <param name="PasswordVariable">
/// The environment variable that holds the password of a PFX file or of an encrypted key. With _FILE added, it names a file that
/// does. There is no flag for it, as every user of a machine can read a command line.
/// </param>
internal sealed record CertificateFiles(string Certificate, string? Key, string PasswordVariable)
{
    private const string Heading = "-----BEGIN CERTIFICATE-----";
    private const int MostBytes = 1 << 20;

    public Func<string, string?> Variables { get; init; } = Environment.GetEnvironmentVariable;

    private string PasswordFileVariable => $"{PasswordVariable}_FILE";

    public CertificateChain Load()
    {
        var bytes = Read(Certificate);
        var text = Encoding.UTF8.GetString(bytes);
        if (text.Contains("-----BEGIN ", StringComparison.Ordinal))
        {
            return FromPem(text);
        }

        return Key is null
            ? FromPfx(bytes)
            : throw new RefusedException($"{Certificate} is not a PEM file. A PFX file holds its own key, so give none with it.");
    }

    private static byte[] Read(string path)
    {
        try
        {
            using var file = new BinaryReader(File.OpenRead(path));
            return file.ReadBytes(MostBytes) is { Length: > 0 } bytes ? bytes : throw new RefusedException($"{path} is empty.");
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new RefusedException($"There is no file {path}.");
        }
        catch (UnauthorizedAccessException)
        {
            throw new RefusedException(
                Directory.Exists(path)
                    ? $"{path} is a folder, not a file."
                    : $"The user {Environment.UserName} may not read {path}."
            );
        }
        catch (IOException fault)
        {
            throw new RefusedException($"{path} cannot be read: {fault.Message}");
        }
    }

    private CertificateChain FromPem(string text)
    {
        var (chain, keyFile) = (ChainIn(text), Key ?? Certificate);
        var key = Key is null ? text : Encoding.UTF8.GetString(Read(Key));
        if (!key.Contains("PRIVATE KEY-----", StringComparison.Ordinal))
        {
            throw new RefusedException($"{keyFile} holds no private key in PEM form.");
        }

        var isEncrypted = key.Contains("ENCRYPTED", StringComparison.Ordinal);
        try
        {
            var certificate = isEncrypted
                ? X509Certificate2.CreateFromEncryptedPem(text, key, Password() ?? throw NeedsPassword(keyFile))
                : X509Certificate2.CreateFromPem(text, key);

            // Windows cannot use a key for TLS while it is only in memory.
            return new CertificateChain(
                OperatingSystem.IsWindows()
                    ? X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pfx), null)
                    : certificate,
                [.. chain.Skip(1)]
            );
        }
        catch (Exception fault) when (fault is CryptographicException or ArgumentException)
        {
            throw new RefusedException(
                $"The key in {keyFile} is not that of {chain[0].Subject}, the first certificate in {Certificate}"
                    + (isEncrypted ? $", or the password from {PasswordVariable} is wrong." : ".")
            );
        }
    }

    /// <summary>The library passes over a certificate that is cut off, which would leave a gap in the chain.</summary>
    private X509Certificate2Collection ChainIn(string text)
    {
        var (chain, begun) = (new X509Certificate2Collection(), text.AsSpan().Count(Heading));
        if (begun == 0)
        {
            throw new RefusedException($"{Certificate} holds no certificate.");
        }

        var damaged = new RefusedException($"A certificate in {Certificate} is cut off or damaged.");
        try
        {
            chain.ImportFromPem(text);
        }
        catch (CryptographicException)
        {
            throw damaged;
        }

        return chain.Count == begun ? chain : throw damaged;
    }

    private CertificateChain FromPfx(byte[] bytes)
    {
        var password = Password();
        try
        {
            var chain = X509CertificateLoader.LoadPkcs12Collection(bytes, password);
            return new CertificateChain(
                chain.FirstOrDefault(each => each.HasPrivateKey)
                    ?? throw new RefusedException($"{Certificate} holds no private key."),
                [.. chain.Where(each => !each.HasPrivateKey)]
            );
        }
        catch (CryptographicException) when (IsPfx(bytes))
        {
            throw password is null
                ? NeedsPassword(Certificate)
                : new RefusedException($"The password from {PasswordVariable} does not open {Certificate}.");
        }
        catch (CryptographicException)
        {
            throw new RefusedException($"{Certificate} is neither a PEM file nor a whole PFX file.");
        }
    }

    private static bool IsPfx(byte[] bytes)
    {
        try
        {
            return X509Certificate2.GetCertContentType(bytes) == X509ContentType.Pfx;
        }
        catch (CryptographicException)
        {
            return false;
        }
    }

    private string? Password() =>
        (Variables(PasswordVariable), Variables(PasswordFileVariable)) switch
        {
            ({ Length: > 0 }, { Length: > 0 }) => throw new RefusedException(
                $"Set {PasswordVariable} or {PasswordFileVariable}, not both."
            ),
            ({ Length: > 0 } password, _) => password,
            (_, { Length: > 0 } file) => Encoding.UTF8.GetString(Read(file)).TrimEnd('\r', '\n'),
            _ => null,
        };

    private RefusedException NeedsPassword(string file) =>
        new($"{file} needs a password. Put it in {PasswordVariable}, or in a file that {PasswordFileVariable} names.");
}
