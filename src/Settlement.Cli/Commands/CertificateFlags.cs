using System.CommandLine;

namespace Settlement.Cli.Commands;

/// <summary>The paths that were given.</summary>
internal sealed record NamedCertificates(string? Certificate, string? Key, IReadOnlyList<string> Sealing, bool DropsSealedKeys);

/// <summary>The certificates of <c>serve</c>: one for TLS, and one that seals the keys of its cookies.</summary>
internal sealed class CertificateFlags
{
    private readonly Option<string?> certificate = Flags.Text(
        "--certificate",
        "FILE",
        "For https://: a PEM file with the whole chain, or a PFX file. A renewal is taken up without a restart. "
            + "Any password comes from SETTLEMENT_CERTIFICATE_PASSWORD, "
            + "or the file that SETTLEMENT_CERTIFICATE_PASSWORD_FILE names."
    );

    private readonly Option<string?> key = Flags.Text(
        "--key",
        "FILE",
        "The certificate's private key, if it is in a PEM file of its own."
    );

    private readonly Option<string[]> sealing = Flags.Several(
        "--sealing-certificate",
        "FILE",
        "Encrypt the keys of cookies with this RSA certificate: a PEM file that holds its key too, or a PFX file. "
            + "Any password comes from SETTLEMENT_SEALING_PASSWORD, or the file that SETTLEMENT_SEALING_PASSWORD_FILE names. "
            + "The first one seals, and any others are those that it replaces."
    );

    private readonly Option<bool> drop = Flags.Switch(
        "--drop-sealed-keys",
        "Delete the keys whose sealing certificate is lost. "
            + "Everyone is signed out, and each authenticator app must be set up again."
    );

    public IEnumerable<Option> All => [certificate, key, sealing, drop];

    public NamedCertificates Read(ParseResult parsed) =>
        parsed.GetValue(key) is not null && parsed.GetValue(certificate) is null
            ? throw new RefusedException("--key needs --certificate.")
            : new(parsed.GetValue(certificate), parsed.GetValue(key), parsed.GetValue(sealing) ?? [], parsed.GetValue(drop));
}
