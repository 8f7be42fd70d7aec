using System.Globalization;

namespace Settlement.Application.Billing;

/// <param name="AskedToEndBy">The operator who has asked to switch it off, which takes a second one too.</param>
internal sealed record ApprovalPolicy(bool IsRequired, string? AskedToEndBy = null);

/// <summary>
/// The option that two operators must stand behind each publication. It is kept in the ledger, so it holds for every portal and
/// for the command line. Only a signed-in operator counts: a name on the command line is not proved.
/// </summary>
internal static class SecondApproval
{
    public const string On = "on";
    public const string OffAsked = "off_asked";
    public const string Off = "off";

    public static ApprovalPolicy Policy(ILedger ledger) =>
        ledger.Entries(EntryKind.ApprovalPolicy) is [.., var last]
            ? new ApprovalPolicy(last.Subject != Off, last.Subject == OffAsked ? last.Actor : null)
            : new ApprovalPolicy(false);

    /// <summary>A run never changes, so an approval that names it is for exactly those figures.</summary>
    public static string Subject(long run) => run.ToString(CultureInfo.InvariantCulture);

    public static List<string> Approvers(ILedger ledger, long run) =>
        [.. ledger.Entries(EntryKind.Approval, Subject(run)).Select(entry => entry.Actor).Distinct()];

    public static void Demand(ILedger ledger, StoredRun draft, Actor publisher)
    {
        if (!Policy(ledger).IsRequired)
        {
            return;
        }

        var isSignedIn = publisher.Role == Role.Operator;
        if (Approvers(ledger, draft.Id).Union(isSignedIn ? [publisher.Name] : []).Count() < 2)
        {
            throw new RefusedException(
                isSignedIn
                    ? $"Another operator must approve the draft of {draft.Period}, run {draft.Id}, before you can publish it."
                    : "This ledger needs two operators for each publication. "
                        + $"Publish {draft.Period} in the portal, or have two operators approve run {draft.Id} there."
            );
        }
    }
}
