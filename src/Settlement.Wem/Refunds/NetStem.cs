namespace Settlement.Wem.Refunds;

/// <summary>
/// Clause 4.26.3: the refund for capacity that a participant did not offer into the Short Term Energy Market (STEM).
/// </summary>
internal sealed record NetStem(bool IsCharged) : Rule
{
    public static RuleSection<NetStem> Section { get; } =
        new(
            "net_stem",
            ("credit_weighted_rate", _ => new NetStem(IsCharged: true)),
            ("none", _ => new NetStem(IsCharged: false))
        );

    /// <summary>
    /// The credits that weight a facility's rate in its owner's mean: those of a scheduled generator, whatever its status.
    /// </summary>
    public static Megawatts Weight(FacilityDay day) =>
        day is { TakesPart: true, Registration.Type: FacilityType.Scheduled } ? day.Credits : Megawatts.Zero;

    /// <summary>4.26.3: one participant refunds its Net STEM Shortfall at the mean rate of its generators.</summary>
    public List<Charge> Charges(IEnumerable<Shortfall> shortfalls, IReadOnlyList<FacilityRates> owned, MarketMonth month)
    {
        var charges = new List<Charge>();
        var missing = IsCharged ? TimedQuantity.LayOut(shortfalls, month.Intervals) : [];
        for (var t = 0; t < missing.Length; t++)
        {
            if (missing[t].IsPositive)
            {
                charges.Add(new Charge(t, missing[t], MeanRate(owned, t)));
            }
        }

        return charges;
    }

    /// <summary>4.26.3, interpretation R9: the rate is <c>Σ CC · Rate / Σ CC</c> over its scheduled generators.</summary>
    private static decimal MeanRate(IReadOnlyList<FacilityRates> owned, int t)
    {
        decimal weightedRates = 0,
            credits = 0;
        foreach (var rates in owned)
        {
            if (Weight(rates.Facility.DayOf(t)) is { IsPositive: true } weight)
            {
                weightedRates += weight.Value * rates.Rate(t);
                credits += weight.Value;
            }
        }

        return weightedRates / credits;
    }
}
