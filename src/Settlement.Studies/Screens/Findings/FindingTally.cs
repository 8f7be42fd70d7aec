namespace Settlement.Studies.Screens.Findings;

/// <summary>Counts events as they stream past, and keeps whole only those that a report will show.</summary>
internal sealed class FindingTally(int mostKept)
{
    private readonly long[] counts = new long[Enum.GetValues<Verdict>().Length];
    private readonly PriorityQueue<Finding, (Verdict?, decimal, long)> kept = new();

    /// <summary>Events in which conduct triggered or could not be evaluated.</summary>
    public long ForReview { get; private set; }

    /// <summary>The kept findings, in order of how far they went, then of price impact, then of time.</summary>
    public List<Finding> Gravest =>
        [.. kept.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];

    public long this[Verdict verdict] => counts[(int)verdict];

    public Finding Count(Finding finding)
    {
        counts[(int)(finding.Verdict ?? throw new InvalidOperationException("Every event ends in a verdict."))]++;
        if (finding.NeedsReview)
        {
            kept.Enqueue(finding, (finding.Verdict, finding.PriceImpact ?? 0, -ForReview++));
        }

        if (kept.Count > mostKept)
        {
            kept.Dequeue();
        }

        return finding;
    }
}
