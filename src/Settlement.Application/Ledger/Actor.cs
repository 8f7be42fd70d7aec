namespace Settlement.Application.Ledger;

internal enum Role
{
    /// <summary>Nobody has signed in.</summary>
    Public,

    Participant,

    Auditor,

    Operator,

    /// <summary>Whoever can open the database has every right, but their name is only their own word.</summary>
    CommandLine,
}

/// <summary>Who is acting, as the log will name them.</summary>
/// <param name="Participant">The code of the participant whose user this is.</param>
internal sealed record Actor(string Name, Role Role = Role.CommandLine, string? Participant = null)
{
    public static Actor Anonymous { get; } = new("anonymous", Role.Public);

    public bool SeesEverything => Role is Role.Auditor or Role.Operator or Role.CommandLine;

    public bool Sees(string participant) => SeesEverything || participant.Equals(Participant, StringComparison.OrdinalIgnoreCase);
}
