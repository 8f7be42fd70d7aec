using System.Security.Cryptography;
using System.Text;
using Settlement.Wem.Documents;

namespace Settlement.Application.Billing;

/// <summary>
/// All that one participant's invoice and workbook say. It holds that participant's data and market totals, and nobody else's.
/// </summary>
/// <param name="Publication">Null for a draft.</param>
/// <param name="Statement">The whole month as it stands in this version. An adjustment's invoice is only the difference.</param>
/// <param name="Invoice">Null if this version bills the participant nothing. A draft's number means nothing.</param>
/// <param name="InterestDays">The days for which an adjustment bears interest.</param>
/// <param name="Workings">Lays out the intervals, which is the costly part, when a workbook needs them.</param>
internal sealed record InvoiceDocument(
    TradingMonth Month,
    string Name,
    string Rulebook,
    InvoiceRule Rule,
    Publication? Publication,
    Statement Statement,
    Invoice? Invoice,
    DayRange? InterestDays,
    Func<ParticipantMonth> Workings
)
{
    private const int LongestCode = 40;

    public string Participant => Statement.Participant;

    public bool IsAdjustment => Publication is { Version: > 1 };

    /// <summary>
    /// A file name, less its extension, that is safe on any system and that no other participant or version shares.
    /// </summary>
    public string FileName
    {
        get
        {
            var safe = string.Concat(
                Participant.Take(LongestCode).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_')
            );

            // No safe code has a full stop, so a changed code cannot take the name of an unchanged one.
            var mark =
                safe == Participant
                    ? ""
                    : "." + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Participant)), 0, 8);
            return $"{Month}-{(Publication is null ? "draft" : $"v{Publication.Version}")}-{safe}{mark}";
        }
    }
}
