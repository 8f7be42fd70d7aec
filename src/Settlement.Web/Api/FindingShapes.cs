namespace Settlement.Web.Api;

/// <param name="Count">It may be more than are listed.</param>
internal sealed record FindingShape(
    string Code,
    Severity Severity,
    bool Open,
    long Count,
    Money? AtStake,
    string WhatToDo,
    IEnumerable<PlaceShape> Listed,
    Acceptance? Acceptance
)
{
    public static FindingShape Of(ReviewedFinding reviewed)
    {
        var group = reviewed.Group;
        return new FindingShape(
            group.Code,
            group.Severity,
            reviewed.IsOpen,
            group.Count,
            group.Dollars,
            group.WhatToDo,
            group.Listed.Select(PlaceShape.Of),
            reviewed.Acceptance
        );
    }
}

internal sealed record PlaceShape(
    string? File,
    string? Sheet,
    int? Line,
    long? LedgerEntry,
    string? Column,
    string Cause,
    Money? AtStake
)
{
    public static PlaceShape Of(KeptFinding finding) =>
        new(
            finding.Origin?.Source.File,
            finding.Origin?.Source.Sheet,
            finding.Origin is { Line: > 0 } origin ? origin.Line : null,
            finding.Origin?.Source.Import,
            finding.Column,
            finding.Cause,
            finding.Dollars
        );
}

internal sealed record HoldingShape(string Dataset, long Rows, Fixed? Total, string? Unit, IEnumerable<string> Files)
{
    public static HoldingShape Of(DatasetHolding holding) =>
        new(
            holding.Dataset,
            holding.Rows,
            holding.Total is { } total ? new Fixed(total, 2) : null,
            holding.Unit,
            holding.Sources.Select(source => source.ToString())
        );
}

internal sealed record KeptCauseShape(string Cause, string? Source, IEnumerable<EffectShape> Effects)
{
    public static KeptCauseShape Of(KeptCause cause) =>
        new(
            cause.Description,
            cause.Origin?.ToString(),
            cause.Effects.Select(effect => new EffectShape(effect.Participant, effect.Line, Money.Round(effect.Difference)))
        );
}

internal sealed record EffectShape(string Participant, string Line, Money Difference);
