using System.Collections;

namespace Settlement.Core.Findings;

/// <summary>The first hundred errors and the first hundred warnings found, and a count of all of them.</summary>
internal sealed class Problems : IEnumerable<Problem>
{
    public const int MostListed = 100;

    private readonly List<Problem> errors = [];
    private readonly List<Problem> warnings = [];

    public IReadOnlyList<Problem> Errors => errors;

    public IReadOnlyList<Problem> Warnings => warnings;

    public long ErrorCount { get; private set; }

    public long WarningCount { get; private set; }

    /// <summary>Whether a further error would only be counted, so that wording it with care is wasted.</summary>
    public bool IsFull => errors.Count >= MostListed;

    public void Add(Problem problem)
    {
        var list = problem.IsError ? errors : warnings;
        if (list.Count < MostListed)
        {
            if (list.Contains(problem))
            {
                return;
            }

            list.Add(problem);
        }

        ErrorCount += problem.IsError ? 1 : 0;
        WarningCount += problem.IsError ? 0 : 1;
    }

    public void AddRange(IEnumerable<Problem> problems)
    {
        foreach (var problem in problems)
        {
            Add(problem);
        }

        if (problems is Problems other)
        {
            ErrorCount += other.ErrorCount - other.errors.Count;
            WarningCount += other.WarningCount - other.warnings.Count;
        }
    }

    public void Error(string cause, Origin? origin = null, string? column = null, Remedy? remedy = null) =>
        Add(Problem.Error(cause, origin, column, remedy));

    public void Warn(string cause, Origin? origin = null, string? column = null, Remedy? remedy = null) =>
        Add(Problem.Warning(cause, origin, column, remedy));

    public void RefuseOnError()
    {
        if (ErrorCount > 0)
        {
            throw new RefusedException(this);
        }
    }

    public IEnumerator<Problem> GetEnumerator() => errors.Concat(warnings).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
