namespace Settlement.Wem.Refunds;

/// <summary>A month's refunds after the annual caps (clauses 4.26.1A, 4.26.2E, 4.26.3 and 4.26.3A).</summary>
internal sealed class MonthRefunds
{
    private readonly AnnualCaps annual;
    private readonly CapTotals opening;
    private readonly List<CapCharge> charges = [];

    public MonthRefunds(MarketMonth month, MonthRules rules, CapacityPrice price, AnnualCaps caps, CapTotals opening)
    {
        (annual, this.opening) = (caps, opening);
        Gross = new GrossRefunds(month, rules, price);
        foreach (var facility in month.Facilities)
        {
            Deficits[facility.Code] = DeficitRefund(facility);
        }

        foreach (var owned in month.Facilities.GroupBy(facility => facility.Owner))
        {
            var generation = GenerationRefund(owned.Key, [.. owned.Where(facility => facility.Programme is null)]);
            var programmes = owned.Where(facility => facility.Programme is not null).ToList();
            var dsp = rules.DspCap.ProgrammeMonths is { } months
                ? programmes.Total(programme => ProgrammeRefund(programme, months, price.Monthly))
                : DspRefund(owned.Key, programmes);
            CapacityCostRefunds[owned.Key] = generation + dsp;
        }
    }

    public GrossRefunds Gross { get; }

    /// <summary>Each facility's deficit refund, after its own cap.</summary>
    public Dictionary<string, Money> Deficits { get; } = [];

    /// <summary>Clause 4.26.2E: a participant's Capacity Cost Refund is <c>generation(p) + dsp(p)</c>.</summary>
    public Dictionary<string, Money> CapacityCostRefunds { get; } = [];

    public IReadOnlyList<CapCharge> Caps => charges;

    /// <summary>Refunds that arose and that the caps forgave.</summary>
    public Money Relief => charges.Total(charge => charge.Relief);

    public Money Total => CapacityCostRefunds.Values.Total(refund => refund);

    /// <summary>4.26.1A: <c>deficit_refund(f) = take(facility cap, cents(Σt deficit refund))</c>.</summary>
    private Money DeficitRefund(FacilityMonth facility) =>
        Take(new CapId(CapScope.Facility, facility.Code), annual.OfFacility(facility.Code), Gross.Deficits[facility.Code]);

    /// <summary>4.26.3: <c>generation(p) = take(generation cap, Σ deficit_refund + cents(Σt Net STEM))</c>.</summary>
    private Money GenerationRefund(string participant, List<FacilityMonth> generators) =>
        generators.Count == 0
            ? Money.Zero
            : Take(
                new CapId(CapScope.Generation, participant),
                annual.OfGeneration(participant),
                generators.Total(OwedBy) + Gross.NetStem[participant]
            );

    /// <summary>4.26.3A: <c>dsp(p) = take(DSP cap, Σ (deficit_refund + shortfall_refund))</c>.</summary>
    private Money DspRefund(string participant, List<FacilityMonth> programmes) =>
        programmes.Count == 0
            ? Money.Zero
            : Take(new CapId(CapScope.Dsp, participant), annual.OfDsps(participant), programmes.Total(OwedBy));

    /// <summary>4.26.3A before RC_2013_20: each DSP pays <c>take(programme cap, deficit_refund + shortfall_refund)</c>.</summary>
    private Money ProgrammeRefund(FacilityMonth programme, decimal months, Money monthlyPrice) =>
        Take(
            new CapId(CapScope.Programme, programme.Code),
            DspCap.ProgrammeCap(programme, months, monthlyPrice),
            OwedBy(programme)
        );

    private Money OwedBy(FacilityMonth facility) => Deficits[facility.Code] + Gross.Shortfalls[facility.Code];

    /// <summary><c>take(cap, amount) = min(amount, max(0, cap − total))</c>, and the result is added to the total.</summary>
    private Money Take(CapId cap, Money limit, Money amount)
    {
        charges.Add(new CapCharge(cap, limit, opening[cap], amount));
        return charges[^1].Taken;
    }
}
