namespace Settlement.Core.Findings;

/// <summary>Something about the input that its owner must mend (an error) or should know (a warning).</summary>
/// <param name="Cause">What is wrong, in words that are right both on the command line and in the portal.</param>
internal sealed record Problem(bool IsError, string Cause, Origin? Origin = null, string? Column = null, Remedy? Remedy = null)
{
    /// <summary>Null for plain bad input, and for a remark about a command that has no bearing on an amount.</summary>
    public FindingKind? Kind { get; init; }

    public Money? AtStake { get; init; }

    /// <summary>Another row that it rests on. It no longer holds once that row is corrected or withdrawn.</summary>
    public Origin? OtherRow { get; init; }

    public string Code => Kind?.Code ?? (IsError ? "bad-input" : "notice");

    public Severity Severity => IsError ? Severity.Error : Kind?.Severity ?? Severity.Notice;

    public static Problem Error(string cause, Origin? origin = null, string? column = null, Remedy? remedy = null) =>
        new(true, cause, origin, column, remedy);

    public static Problem Warning(string cause, Origin? origin = null, string? column = null, Remedy? remedy = null) =>
        new(false, cause, origin, column, remedy);

    /// <summary>The same problem, with what is at stake and what to do put into words after its cause.</summary>
    public Problem Advised(Func<Remedy, string> words)
    {
        string?[] sentences =
        [
            Cause,
            AtStake is { IsZero: false } stake ? $"About {stake} is at stake." : null,
            Remedy is null ? Kind?.WhatToDo : words(Remedy),
        ];
        return this with
        {
            Cause = string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence))),
            Remedy = null,
        };
    }

    /// <summary>The place and the cause, without the remedy.</summary>
    public override string ToString() =>
        (Origin, Column) switch
        {
            (null, _) => Cause,
            (_, null) => $"{Origin}: {Cause}",
            _ => $"{Origin}, column {Column}: {Cause}",
        };
}
