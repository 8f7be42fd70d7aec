namespace Settlement.Core.Findings;

/// <summary>Something about the input that its owner must mend (an error) or should know (a warning).</summary>
/// <param name="Cause">What is wrong, in words that are right both on the command line and in the portal.</param>
internal sealed record Problem(bool IsError, string Cause, Origin? Origin = null, string? Column = null, Remedy? Remedy = null)
{
    public static Problem Error(string cause, Origin? origin = null, string? column = null, Remedy? remedy = null) =>
        new(true, cause, origin, column, remedy);

    public static Problem Warning(string cause, Origin? origin = null, string? column = null, Remedy? remedy = null) =>
        new(false, cause, origin, column, remedy);

    /// <summary>The same problem, with its remedy put into words after its cause.</summary>
    public Problem Advised(Func<Remedy, string> words) =>
        Remedy is null ? this : this with { Cause = $"{Cause} {words(Remedy)}", Remedy = null };

    /// <summary>The place and the cause, without the remedy.</summary>
    public override string ToString() =>
        (Origin, Column) switch
        {
            (null, _) => Cause,
            (_, null) => $"{Origin}: {Cause}",
            _ => $"{Origin}, column {Column}: {Cause}",
        };
}
