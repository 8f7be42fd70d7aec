using System.Globalization;
using Settlement.Web.Mail;

namespace Settlement.Web.Access;

/// <summary>
/// The OpenID Connect provider, and what its claims mean here. It is not a record, so that printing one can never show the
/// secret.
/// </summary>
internal sealed class ProviderSettings
{
    private const string AuthorityVariable = "SETTLEMENT_OIDC_AUTHORITY";
    private const string ClientVariable = "SETTLEMENT_OIDC_CLIENT_ID";
    private const string SecretVariable = "SETTLEMENT_OIDC_CLIENT_SECRET";
    private const string SecretFileVariable = "SETTLEMENT_OIDC_CLIENT_SECRET_FILE";
    private const string RoleClaimVariable = "SETTLEMENT_OIDC_ROLE_CLAIM";
    private const string OperatorsVariable = "SETTLEMENT_OIDC_OPERATORS";
    private const string AuditorsVariable = "SETTLEMENT_OIDC_AUDITORS";
    private const string ParticipantsVariable = "SETTLEMENT_OIDC_PARTICIPANTS";
    private const string ParticipantClaimVariable = "SETTLEMENT_OIDC_PARTICIPANT_CLAIM";
    private const string ScopesVariable = "SETTLEMENT_OIDC_SCOPES";
    private const string MinutesVariable = "SETTLEMENT_OIDC_SESSION_MINUTES";
    private const int UsualMinutes = 60;
    private const int MostMinutes = 24 * 60;
    private const StringSplitOptions Tidily = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly (Role Role, string Variable)[] RoleVariables =
    [
        (Role.Operator, OperatorsVariable),
        (Role.Auditor, AuditorsVariable),
        (Role.Participant, ParticipantsVariable),
    ];

    public required Uri Authority { get; init; }

    public required string ClientId { get; init; }

    public required string Secret { get; init; }

    public required string RoleClaim { get; init; }

    /// <summary>The role that each value of that claim gives.</summary>
    public required ILookup<string, Role> Roles { get; init; }

    public required string ParticipantClaim { get; init; }

    public required IReadOnlyList<string> Scopes { get; init; }

    /// <summary>
    /// How long the provider's word holds, which bounds how long a claim that it takes away still gives access.
    /// </summary>
    public required TimeSpan Session { get; init; }

    /// <summary>The portal's address as its users reach it, with no slash at the end. Null takes it from each request.</summary>
    public required string? Portal { get; init; }

    /// <summary>Null if no provider is named. A refusal quotes no value, since any may be a misplaced secret.</summary>
    public static ProviderSettings? Read(Func<string, string?> variables)
    {
        if (new[] { AuthorityVariable, ClientVariable, SecretVariable, SecretFileVariable }.All(name => Value(name) is null))
        {
            return null;
        }

        var problems = new Problems();
        var authority = Address(Value(AuthorityVariable));
        Require(
            authority is { Scheme: "https" } or { IsLoopback: true },
            $"{AuthorityVariable} must be the provider's issuer URL, starting with https://."
        );
        Require(
            authority?.AbsolutePath.Contains("/.well-known/", StringComparison.Ordinal) != true,
            $"{AuthorityVariable} must be the issuer URL alone, without /.well-known/ and what follows."
        );
        Require(Value(ClientVariable) is not null, $"{ClientVariable} must be the portal's id at the provider.");

        var secret = Value(SecretFileVariable) is { } file ? Contents(file) : Value(SecretVariable);
        Require(
            Value(SecretVariable) is null || Value(SecretFileVariable) is null,
            $"Set {SecretVariable} or {SecretFileVariable}, not both."
        );
        Require(
            secret is { Length: > 0 },
            $"{SecretVariable} must hold the client's secret, or {SecretFileVariable} name a file that holds it and can be read."
        );

        var roles = (
            from each in RoleVariables
            from value in Value(each.Variable)?.Split(';', Tidily).Distinct() ?? []
            select (value, each.Role)
        ).ToLookup(pair => pair.value, pair => pair.Role, StringComparer.Ordinal);
        Require(roles.Count > 0, $"Nobody could sign in. Set {OperatorsVariable}, {AuditorsVariable} or {ParticipantsVariable}.");
        Require(
            roles.All(given => given.Count() == 1),
            $"No value may be in more than one of {OperatorsVariable}, {AuditorsVariable} and {ParticipantsVariable}."
        );

        var minutes = UsualMinutes;
        Require(
            Value(MinutesVariable) is not { } text
                || (int.TryParse(text, CultureInfo.InvariantCulture, out minutes) && minutes is >= 1 and <= MostMinutes),
            $"{MinutesVariable} must be a whole number from 1 to {MostMinutes}."
        );

        var portal = Address(Value(MailSettings.PortalVariable));
        Require(
            portal is not null || Value(MailSettings.PortalVariable) is null,
            $"{MailSettings.PortalVariable} must be the portal's address as its users reach it, "
                + "starting with https:// or http://."
        );

        problems.RefuseOnError();
        return new ProviderSettings
        {
            Authority = authority!,
            ClientId = Value(ClientVariable)!,
            Secret = secret!,
            RoleClaim = Value(RoleClaimVariable) ?? "roles",
            Roles = roles,
            ParticipantClaim = Value(ParticipantClaimVariable) ?? "participant",
            Scopes = Value(ScopesVariable)?.Split(' ', Tidily) ?? [],
            Session = TimeSpan.FromMinutes(minutes),
            Portal = portal?.AbsoluteUri.TrimEnd('/'),
        };

        string? Value(string name) => variables(name)?.Trim() is { Length: > 0 } value ? value : null;

        void Require(bool holds, string otherwise)
        {
            if (!holds)
            {
                problems.Error(otherwise);
            }
        }
    }

    private static Uri? Address(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
            ? url
            : null;

    private static string? Contents(string file)
    {
        try
        {
            return File.ReadAllText(file).Trim();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
