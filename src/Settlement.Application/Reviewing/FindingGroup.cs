using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace Settlement.Application.Reviewing;

/// <summary>
/// Like findings, as the ledger keeps them. They are kept in words, so that a later release shows what this one said.
/// </summary>
/// <param name="Count">It may be more than are listed.</param>
internal sealed record FindingGroup(
    string Code,
    Severity Severity,
    string WhatToDo,
    long Count,
    decimal? AtStake,
    IReadOnlyList<KeptFinding> Listed
)
{
    /// <summary>
    /// Equal for two groups that say the same things of the same lines. An acceptance holds for as long as this does.
    /// </summary>
    [JsonIgnore]
    public string Fingerprint =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    $"{Code}\n{Count}\n{string.Join('\n', Listed.Select(finding => $"{finding.Origin}: {finding.Cause}"))}"
                )
            ),
            0,
            16
        );

    [JsonIgnore]
    public Money? Dollars => AtStake is { } dollars ? Money.Round(dollars) : null;

    /// <summary>The serious ones come first, and then those with the most at stake.</summary>
    public static List<FindingGroup> Of(Problems problems) =>
        [
            .. problems
                .Warnings.GroupBy(problem => problem.Code)
                .Select(alike => Of([.. alike], alike.First().Kind is { } kind ? problems.Unlisted(kind) : default))
                .OrderByDescending(group => group.Severity)
                .ThenByDescending(group => group.AtStake),
        ];

    public Problem ToProblem(KeptFinding finding) =>
        new FindingKind(Code, Severity, WhatToDo).At(finding.Origin, finding.Cause, finding.Column, finding.Dollars);

    private static FindingGroup Of(List<Problem> alike, (long Count, Money AtStake) unlisted)
    {
        var atStake = alike.Total(problem => problem.AtStake ?? Money.Zero) + unlisted.AtStake;
        return new FindingGroup(
            alike[0].Code,
            alike[0].Severity,
            alike[0].Kind?.WhatToDo ?? "",
            alike.Count + unlisted.Count,
            atStake.IsZero ? null : atStake.Dollars,
            alike.ConvertAll(problem => new KeptFinding(problem.Cause, problem.Origin, problem.Column, problem.AtStake?.Dollars)
            {
                OtherRow = problem.OtherRow,
            })
        );
    }
}

internal sealed record KeptFinding(string Cause, Origin? Origin, string? Column, decimal? AtStake)
{
    /// <summary>Whether it is about a row in the ledger, and so ends when that row is corrected or withdrawn.</summary>
    public bool IsOfRow { get; init; }

    public Origin? OtherRow { get; init; }

    [JsonIgnore]
    public Money? Dollars => AtStake is { } dollars ? Money.Round(dollars) : null;
}
