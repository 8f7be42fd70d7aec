namespace Settlement.Wem.Demo;

internal sealed class MarketDraft(GenerateMarket size) : DraftFacts(size.Seed)
{
    public GenerateMarket Size => size;

    /// <summary>The days that are metered.</summary>
    public DayRange Days { get; } = new((size.First - 1).FirstDay, size.Last.Days.Last);
}
