namespace Settlement.Studies.Screens.Findings;

/// <summary>Counts events as they stream past.</summary>
internal sealed class FindingTally
{
    private readonly long[] counts = new long[Enum.GetValues<Verdict>().Length];

    /// <summary>Events in which conduct triggered or could not be evaluated.</summary>
    public long ForReview { get; private set; }

    public long this[Verdict verdict] => counts[(int)verdict];

    public Finding Count(Finding finding)
    {
        counts[(int)finding.FinalVerdict]++;
        ForReview += finding.NeedsReview ? 1 : 0;
        return finding;
    }
}
