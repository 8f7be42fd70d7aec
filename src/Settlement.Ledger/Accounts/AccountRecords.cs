using Microsoft.AspNetCore.Identity;

namespace Settlement.Ledger.Accounts;

internal sealed class UserRecord : IdentityUser
{
    public Role Role { get; init; }

    public string? Participant { get; init; }

    public bool IsDisabled { get; set; }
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
}
