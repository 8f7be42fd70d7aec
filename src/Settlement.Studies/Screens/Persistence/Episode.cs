using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Persistence;

/// <summary>What an episode keeps of a finding, once the finding's tests have been written and let go.</summary>
internal sealed record Incident(string Id, HourRange Hours, int Day, Verdict Verdict, decimal? PriceImpact, Money? Gain)
{
    public bool IsPresumed => Verdict == Verdict.PresumedExercise;

    /// <summary>
    /// It orders findings by how far they went, then by price impact, and puts the earlier of two equals higher.
    /// </summary>
    public (Verdict, decimal, int) Gravity => (Verdict, PriceImpact ?? 0, -Hours.First);

    public static Incident Of(Finding finding, Timeline timeline) =>
        new(
            finding.Id(timeline),
            finding.Hours,
            timeline.DayOf(finding.Hours.First),
            finding.FinalVerdict,
            finding.PriceImpact,
            finding.Gain is { } gain ? Money.Round(gain) : null
        );

    /// <summary>The sum of the presumptions' gains. It is null if none has an amount, as an import's never does.</summary>
    public static Money? PresumedGain(IEnumerable<Incident> incidents) =>
        incidents.Where(incident => incident.IsPresumed).Select(incident => incident.Gain).OfType<Money>().ToList()
            is [_, ..] gains
            ? gains.Total(gain => gain)
            : null;

    public static int CountDays(IEnumerable<Incident> incidents) => incidents.DistinctBy(incident => incident.Day).Count();
}

/// <summary>Findings of one participant and class that follow each other closely, such as the hours of one outage.</summary>
/// <param name="isSuspect">Whether its findings have conduct that nobody has explained.</param>
internal sealed class Episode(string participant, SupplyClass supplyClass, bool isSuspect)
{
    private readonly List<Incident> incidents = [];

    public string Participant => participant;

    public SupplyClass Class => supplyClass;

    public bool IsSuspect => isSuspect;

    /// <summary>An episode takes the id of its first finding.</summary>
    public string Id => incidents[0].Id;

    public IReadOnlyList<Incident> Incidents => incidents;

    public HourRange Hours => new(incidents[0].Hours.First, incidents[^1].Hours.End);

    public SortedSet<string> Resources { get; } = new(StringComparer.Ordinal);

    public SortedSet<Conduct> Conduct { get; } = [];

    public SortedSet<Note> Notes { get; } = [];

    public int Presumptions => incidents.Count(incident => incident.IsPresumed);

    public Money? PresumedGain => Incident.PresumedGain(incidents);

    public decimal? HighestPriceImpact => incidents.Max(incident => incident.PriceImpact);

    /// <summary>
    /// That of the finding that went furthest. Short of a presumption, one finding that lacks data leaves it undecided.
    /// </summary>
    public Verdict Verdict =>
        Presumptions == 0 && incidents.Exists(incident => incident.Verdict == Verdict.InsufficientData)
            ? Verdict.InsufficientData
            : incidents.Max(incident => incident.Verdict);

    /// <summary>
    /// It orders episodes by verdict, then by presumptions, gain and price impact, and puts the earlier of two equals higher.
    /// </summary>
    public (Verdict, int, decimal, decimal, int) Gravity =>
        (Verdict, Presumptions, PresumedGain?.Dollars ?? 0, HighestPriceImpact ?? 0, -Hours.First);

    public void Add(Finding finding, Incident incident)
    {
        incidents.Add(incident);
        Resources.UnionWith(finding.Resources);
        Conduct.UnionWith(finding.Conduct);
        Notes.UnionWith(finding.Notes);
    }
}
