namespace Settlement.Core.Findings;

/// <summary>
/// The input or the request is at fault, and nothing was stored or written. Callers show the problems, never a stack trace.
/// </summary>
internal class RefusedException(Problems problems) : Exception(string.Join('\n', problems.Errors))
{
    public RefusedException(string cause, Origin? origin = null)
        : this(new Problems { Problem.Error(cause, origin) }) { }

    public RefusedException(string cause, Remedy remedy)
        : this(new Problems { Problem.Error(cause, remedy: remedy) }) { }

    public Problems Problems { get; } = problems;
}
