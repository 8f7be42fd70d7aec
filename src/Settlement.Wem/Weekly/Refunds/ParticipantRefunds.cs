namespace Settlement.Wem.Weekly.Refunds;

/// <summary>
/// Clauses 4.26.2F and 4.26.3: the refunds of a participant that owns a facility, in each Trading Interval of a day.
/// </summary>
internal sealed class ParticipantRefunds
{
    private readonly MarketDay day;

    public ParticipantRefunds(MarketDay day, string participant, IReadOnlyList<FacilityRefunds> owned, CapsLeft caps)
    {
        (this.day, Participant, Facilities) = (day, participant, owned);
        Requirements = StemRequirement.Of(owned.Select(each => each.Facility));
        for (var t = 0; t < NetStem.Length; t++)
        {
            NetStem[t] = day.Rules.NetStem.IsCharged && StemShortfall(t) is > 0 and var missing ? missing * MeanRate(t) : 0;
        }

        var generators = owned.Where(each => each.Programme is null).Select(each => each.Deficits.Taken).ToList();
        Generation =
            generators.Count == 0
                ? null
                : caps.Take(CapScope.Generation, participant, DayRefunds.Sum(generators.Append(NetStem)));
        Refunds = DayRefunds.Sum(
            owned.Select(each => each.Programme).Prepend(Generation).OfType<CapTakes>().Select(takes => takes.Taken)
        );
    }

    public string Participant { get; }

    public IReadOnlyList<FacilityRefunds> Facilities { get; }

    public StemRequirement[] Requirements { get; }

    /// <summary>4.26.3(b): the Net STEM refund is <c>Short · mean Rate</c>, before the generation cap.</summary>
    public decimal[] NetStem { get; } = new decimal[WemTime.IntervalsPerDay];

    /// <summary>
    /// 4.26.3: <c>generation = take(generation cap, Σ deficit + Net STEM)</c>. It is null for one that owns only DSPs.
    /// </summary>
    public CapTakes? Generation { get; }

    /// <summary>4.26.2F: <c>refund = generation + Σ dsp</c>.</summary>
    public decimal[] Refunds { get; }

    public StemPosition? Position(int t) => day.Data.PositionOf(Participant, day.Day.FirstInterval + t);

    public decimal StemShortfall(int t) => Requirements[t].Shortfall(Position(t));

    /// <summary>
    /// 4.26.3(b): <c>Σ CC · Rate / Σ CC</c> over its facilities that are neither DSPs nor unregistered. It must have one.
    /// </summary>
    public decimal MeanRate(int t)
    {
        var counted = Facilities.Where(each => each.Facility.Registration is { IsRegistered: true, Programme: null }).ToList();
        return counted.Sum(each => each.Facility.Credits.Value * each.Rate.Rate(t))
            / counted.Sum(each => each.Facility.Credits.Value);
    }
}
