namespace Settlement.Engine;

/// <summary>
/// The input is at fault, so nothing was settled or written. The message has a line for each of <see cref="Errors"/>.
/// </summary>
public sealed class RefusedException : Exception
{
    internal RefusedException(Problems problems)
        : base(string.Join('\n', Problem.Of(problems.Errors)))
    {
        Errors = Problem.Of(problems.Errors);
        ErrorCount = problems.ErrorCount;
        Warnings = Problem.Of(problems.Warnings);
    }

    /// <summary>What must be mended. There is at least one. A long list is cut short; see <see cref="ErrorCount"/>.</summary>
    public IReadOnlyList<Problem> Errors { get; }

    /// <summary>How many errors were found, listed or not.</summary>
    public long ErrorCount { get; }

    /// <summary>The first of the warnings found on the way. One may explain an error, as when a file was passed over.</summary>
    public IReadOnlyList<Problem> Warnings { get; }
}
