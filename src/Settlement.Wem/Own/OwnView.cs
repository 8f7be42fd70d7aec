namespace Settlement.Wem.Own;

/// <summary>All that a participant that settles its own files knows of the rest of the market.</summary>
/// <param name="Spare">The published <c>Spare(t)</c> of clause 4.26.1, and where each is written.</param>
internal sealed record OwnView(
    string Participant,
    IReadOnlyDictionary<TradingInterval, (Megawatts Quantity, Origin Origin)> Spare
)
{
    /// <summary>Null for the facts of a whole market.</summary>
    public static OwnView? Of(Facts facts) =>
        facts.Own is { } participant
            ? new OwnView(
                participant,
                facts[WemDatasets.Spare]
                    .ToDictionary(
                        row => row.Get<TradingInterval>("interval"),
                        row => (row.Get<Megawatts>("spare_mw"), row.Origin)
                    )
            )
            : null;

    /// <summary>
    /// A period whose amounts depend on it is settled only if it has no gaps, so what stands in a gap is never used.
    /// </summary>
    public Megawatts[] SpareIn(IntervalRange range) =>
        [.. range.Intervals.Select(interval => Spare.GetValueOrDefault(interval).Quantity)];

    public IReadOnlyList<IntervalRange> GapsIn(IntervalRange range)
    {
        var gaps = new IntervalSet();
        foreach (var interval in range.Intervals.Where(interval => !Spare.ContainsKey(interval)))
        {
            gaps.Add(interval);
        }

        return gaps.Ranges;
    }

    /// <summary>A step's figure for spare capacity, which ends at the row that it was read from.</summary>
    public Figure Cited(Figure spare, TradingInterval interval) =>
        Spare.TryGetValue(interval, out var row)
            ? spare.From(row.Origin) with
            {
                How = "as published",
                Address = null,
            }
            : spare with
            {
                Value = "not given",
                How = "",
                Address = null,
            };
}
