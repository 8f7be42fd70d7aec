namespace Settlement.Web.Access;

/// <summary>Which local users must have a second factor.</summary>
internal enum SecondFactorFor
{
    Nobody,
    Staff,
    Everyone,
}

/// <summary>How users sign in, as the environment says.</summary>
/// <param name="Provider">Null offers no single sign-on.</param>
internal sealed record SignInSettings(SecondFactorFor SecondFactor = SecondFactorFor.Nobody, ProviderSettings? Provider = null)
{
    public const string SecondFactorVariable = "SETTLEMENT_SECOND_FACTOR";

    public static SignInSettings Read(Func<string, string?> variables) =>
        new(
            variables(SecondFactorVariable)?.Trim().ToUpperInvariant() switch
            {
                null or "" or "NOBODY" => SecondFactorFor.Nobody,
                "STAFF" => SecondFactorFor.Staff,
                "EVERYONE" => SecondFactorFor.Everyone,
                _ => throw new RefusedException($"{SecondFactorVariable} must be nobody, staff or everyone."),
            },
            ProviderSettings.Read(variables)
        );

    /// <summary>An account with no password is a script's, and has no sign-in for a second factor to guard.</summary>
    public bool MustEnrol(UserAccount account) =>
        account is { Method: SignInMethod.Password, State: not AccountState.Invited }
        && (SecondFactor == SecondFactorFor.Everyone || (SecondFactor == SecondFactorFor.Staff && account.Actor.SeesEverything));
}
