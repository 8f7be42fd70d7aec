namespace Settlement.Wem.Refunds;

/// <summary>A month's refunds after the annual caps (clauses 4.26.1A, 4.26.2E, 4.26.3 and 4.26.3A).</summary>
internal sealed class MonthRefunds
{
    private readonly CapTotals opening;
    private readonly List<CapCharge> takes = [];

    public MonthRefunds(MarketMonth month, MonthRules rules, CapacityPrice price, AnnualCaps caps, CapTotals opening)
    {
        this.opening = opening;
        Gross = new GrossRefunds(month, rules, price);
        foreach (var facility in month.Facilities)
        {
            Deficits[facility.Code] = TakeAnnual(CapScope.Facility, facility.Code, Gross.Deficits[facility.Code]);
        }

        foreach (var owned in month.Facilities.GroupBy(facility => facility.Owner))
        {
            var generators = owned.Where(facility => facility.Programme is null).ToList();
            var programmes = owned.Where(facility => facility.Programme is not null).ToList();
            var generation =
                generators.Count == 0
                    ? Money.Zero
                    : TakeAnnual(CapScope.Generation, owned.Key, generators.Total(OwedBy) + Gross.NetStem[owned.Key]);
            var dsp =
                programmes.Count == 0 ? Money.Zero
                : rules.DspCap.ProgrammeMonths is { } months ? programmes.Total(programme => TakeProgramme(programme, months))
                : TakeAnnual(CapScope.Dsp, owned.Key, programmes.Total(OwedBy));
            CapacityCostRefunds[owned.Key] = generation + dsp;
        }

        Money OwedBy(FacilityMonth facility) => Deficits[facility.Code] + Gross.Shortfalls[facility.Code];

        Money TakeAnnual(CapScope scope, string id, Money asked) => Take(new CapId(scope, id), caps[new CapId(scope, id)], asked);

        Money TakeProgramme(FacilityMonth programme, decimal months) =>
            Take(
                new CapId(CapScope.Programme, programme.Code),
                DspCap.ProgrammeCap(
                    months,
                    price.Monthly,
                    programme.Facility.Holdings.Sum(holding => holding.AverageIn(month.Days))
                ),
                OwedBy(programme)
            );
    }

    public GrossRefunds Gross { get; }

    /// <summary>By facility, after its own cap.</summary>
    public Dictionary<string, Money> Deficits { get; } = [];

    /// <summary>Clause 4.26.2E, by participant, after every cap.</summary>
    public Dictionary<string, Money> CapacityCostRefunds { get; } = [];

    public IReadOnlyList<CapCharge> Caps => takes;

    /// <summary>Refunds that arose and that the caps forgave.</summary>
    public Money Relief => takes.Total(charge => charge.Relief);

    public Money Total => CapacityCostRefunds.Values.Total(refund => refund);

    public CapTotals Closing => opening.Plus(takes.Select(charge => (charge.Cap, charge.Taken)));

    private Money Take(CapId cap, Money limit, Money asked)
    {
        takes.Add(new CapCharge(cap, limit, opening[cap], asked));
        return takes[^1].Taken;
    }
}
