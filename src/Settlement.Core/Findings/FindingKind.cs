namespace Settlement.Core.Findings;

internal enum Severity
{
    /// <summary>It is worth knowing, and needs no answer.</summary>
    Notice,

    /// <summary>An amount is probably wrong. The operator mends the input, or accepts the finding with a note.</summary>
    Serious,

    /// <summary>Nothing can be settled until it is mended.</summary>
    Error,
}

/// <summary>
/// One thing that a check can find. Each is a static member beside its check, whose summary says when it is found. The
/// reference's list of findings is made from those.
/// </summary>
/// <param name="Code">Lower-case words with hyphens. Scripts and stored runs depend on it, so it never changes.</param>
/// <param name="WhatToDo">One or two sentences that name no command, flag or page.</param>
internal sealed record FindingKind(string Code, Severity Severity, string WhatToDo)
{
    /// <summary>
    /// Whether it is about the market's totals, or about what only they need, and so says nothing of one participant's files.
    /// </summary>
    public bool IsOfWholeMarket { get; init; }

    /// <param name="atStake">About how many dollars depend on it, where that can be said.</param>
    public Problem At(Origin? origin, string cause, string? column = null, Money? atStake = null, Remedy? remedy = null) =>
        new(Severity == Severity.Error, cause, origin, column, remedy) { Kind = this, AtStake = atStake?.Size };
}
