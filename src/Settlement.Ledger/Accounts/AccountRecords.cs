using Microsoft.AspNetCore.Identity;

namespace Settlement.Ledger.Accounts;

internal sealed class UserRecord : IdentityUser
{
    public Role Role { get; set; }

    public string? Participant { get; set; }

    public bool IsDisabled { get; set; }

    /// <summary>The provider of a user of single sign-on, whose id is the <see cref="ProviderIdentity.Key"/>.</summary>
    public string? Issuer { get; init; }

    /// <summary>The key that the portal shares with the user's authenticator app, sealed as a cookie is.</summary>
    public string? AuthenticatorKey { get; set; }

    /// <summary>The time step of the last code that was accepted.</summary>
    public long LastCodeStep { get; set; }

    /// <summary>The hashes of those not yet used, separated by spaces.</summary>
    public string? RecoveryCodes { get; set; }
}

/// <summary>An API token or a one-time link. Each is 256 random bits, so a plain hash is enough to keep it.</summary>
internal sealed class SecretRecord
{
    public required string Sha256 { get; init; }

    public required string UserId { get; init; }

    public UserRecord User { get; init; } = null!;

    /// <summary>It is null for a link.</summary>
    public required string? TokenId { get; init; }

    /// <summary>When it was made, in seconds since 1970.</summary>
    public required long Made { get; init; }

    /// <summary>When a token stops working, likewise. It is null for never.</summary>
    public long? Expires { get; init; }

    public bool IsReadOnly { get; init; }
}
