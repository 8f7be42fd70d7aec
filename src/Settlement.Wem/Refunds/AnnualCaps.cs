namespace Settlement.Wem.Refunds;

/// <summary>Which cap: a scope, and the facility or participant that it belongs to.</summary>
internal sealed record CapId(CapScope Scope, string Id)
{
    public bool IsOfFacility => Scope is CapScope.Facility or CapScope.Programme;
}

/// <summary>
/// Clauses 4.26.1A, 4.26.3 and 4.26.3A, reading R10: nobody refunds more in a Capacity Year than its credits are paid in that
/// year.
/// </summary>
internal sealed class AnnualCaps
{
    private readonly Dictionary<CapId, decimal> annualValues = [];

    public AnnualCaps(CapacityMarket market, CapacityPrice price)
    {
        var months = price.Cycle.Year.Months.Select(month => month.Days).ToList();
        foreach (var facility in market.Facilities)
        {
            foreach (var month in months)
            {
                if (facility.RegistrationIn(month) is { } owner)
                {
                    var value = ValueIn(month, facility, price);
                    Add(new CapId(CapScope.Facility, facility.Code), value);
                    Add(new CapId(owner.Type == FacilityType.Dsp ? CapScope.Dsp : CapScope.Generation, owner.Participant), value);
                }
            }
        }
    }

    public Money this[CapId cap] => Money.Round(annualValues.GetValueOrDefault(cap));

    /// <summary>Reading R10: each month adds <c>Σ month-average MW · monthly price</c> over the facility's credits.</summary>
    private static decimal ValueIn(DayRange month, Facility facility, CapacityPrice price) =>
        facility.Holdings.Sum(holding => holding.AverageIn(month) * price.MonthlyUnder(holding.Arrangement).Dollars);

    private void Add(CapId cap, decimal value) => annualValues[cap] = annualValues.GetValueOrDefault(cap) + value;
}
