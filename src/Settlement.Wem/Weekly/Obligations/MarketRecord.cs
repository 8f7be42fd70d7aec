namespace Settlement.Wem.Weekly.Obligations;

/// <summary>
/// What earlier days bring to the weeks that are settled under one set of rules, so that many weeks work it out once.
/// </summary>
internal sealed class MarketRecord(WeekData data, WeekRules rules)
{
    public WeekData Data => data;

    public WeekRules Rules => rules;

    public IReadOnlyList<FacilityRecord> Facilities { get; } =
    [.. data.Facilities.Select(facility => new FacilityRecord(data, rules, facility))];

    /// <summary>By component.</summary>
    public IReadOnlyDictionary<string, PlannedOutageCount> Counts { get; } =
        data.Components.ToDictionary(each => each.Key, each => new PlannedOutageCount(data, rules, each.Value));
}
