namespace Settlement.Core.Findings;

/// <summary>Something about the input that its owner must mend (an error) or should know (a warning).</summary>
internal sealed record Problem(bool IsError, string Cause, Origin? Origin = null, string? Column = null)
{
    public static Problem Error(string cause, Origin? origin = null, string? column = null) => new(true, cause, origin, column);

    public static Problem Warning(string cause, Origin? origin = null, string? column = null) =>
        new(false, cause, origin, column);

    public override string ToString() =>
        Origin is null ? Cause
        : Column is null ? $"{Origin}: {Cause}"
        : $"{Origin}, column {Column}: {Cause}";
}
