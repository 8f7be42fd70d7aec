using System.Collections;

namespace Settlement.Core.Findings;

/// <summary>
/// The first hundred errors and plain warnings, the first few warnings of each kind, and a count of all of them.
/// </summary>
internal sealed class Problems : IEnumerable<Problem>
{
    public const int MostListed = 100;
    private const int MostAlike = 20;

    private readonly List<Problem> errors = [];
    private readonly List<Problem> warnings = [];
    private readonly Dictionary<FindingKind, (long Count, Money AtStake)> unlisted = [];

    public IReadOnlyList<Problem> Errors => errors;

    public IReadOnlyList<Problem> Warnings => warnings;

    public long ErrorCount { get; private set; }

    public long WarningCount { get; private set; }

    /// <summary>Whether a further error would only be counted, so that wording it with care is wasted.</summary>
    public bool IsFull => errors.Count >= MostListed;

    /// <summary>Whether they are of one participant's own files, so that warnings about a whole market are not kept.</summary>
    public bool IsOfOneParticipant { get; init; }

    public void Add(Problem problem)
    {
        if (problem.IsError)
        {
            AddError(problem);
        }
        else if (!IsOfOneParticipant || problem.Kind is not { IsOfWholeMarket: true })
        {
            AddWarning(problem);
        }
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
            foreach (var (kind, more) in other.unlisted)
            {
                CountUnlisted(kind, more.Count, more.AtStake);
            }
        }
    }

    public void Error(string cause, Origin? origin = null, string? column = null, Remedy? remedy = null) =>
        Add(Problem.Error(cause, origin, column, remedy));

    public void Warn(string cause, Origin? origin = null, string? column = null, Remedy? remedy = null) =>
        Add(Problem.Warning(cause, origin, column, remedy));

    /// <summary>How many more warnings of a kind there were than are listed, and what is at stake in those.</summary>
    public (long Count, Money AtStake) Unlisted(FindingKind kind) => unlisted.GetValueOrDefault(kind);

    public void RefuseOnError()
    {
        if (ErrorCount > 0)
        {
            throw new RefusedException(this);
        }
    }

    public IEnumerator<Problem> GetEnumerator() => errors.Concat(warnings).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private void AddError(Problem error)
    {
        if (IsFull)
        {
            ErrorCount++;
        }
        else if (!errors.Contains(error))
        {
            ErrorCount++;
            errors.Add(error);
        }
    }

    private void AddWarning(Problem warning)
    {
        var most = warning.Kind is null ? MostListed : MostAlike;
        if (warnings.Count(other => other.Kind == warning.Kind) >= most)
        {
            WarningCount++;
            if (warning.Kind is { } kind)
            {
                CountUnlisted(kind, 1, warning.AtStake ?? Money.Zero);
            }
        }
        else if (!warnings.Contains(warning))
        {
            WarningCount++;
            warnings.Add(warning);
        }
    }

    private void CountUnlisted(FindingKind kind, long count, Money atStake) =>
        unlisted[kind] = (Unlisted(kind).Count + count, Unlisted(kind).AtStake + atStake);
}
