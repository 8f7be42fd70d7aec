namespace Settlement.Wem.Refunds;

/// <summary>
/// Clauses 4.26.1A, 4.26.3 and 4.26.3A, interpretation R10: nobody refunds more in a Capacity Year than its credits are paid in
/// that year.
/// </summary>
internal sealed class AnnualCaps
{
    private readonly ILookup<string, MonthValue> byFacility;
    private readonly ILookup<string, MonthValue> byOwner;

    public AnnualCaps(CapacityMarket market, CapacityPrice price)
    {
        var months = price.Cycle.Year.Months.Select(month => month.Days).ToList();
        var values = new List<MonthValue>();
        foreach (var facility in market.Facilities)
        {
            foreach (var month in months)
            {
                if (facility.RegistrationIn(month) is { } row)
                {
                    values.Add(new MonthValue(facility.Code, row.Participant, row.Type, ValueIn(month, facility, price)));
                }
            }
        }

        byFacility = values.ToLookup(value => value.Facility);
        byOwner = values.ToLookup(value => value.Owner);
    }

    /// <summary>4.26.1A: a facility's cap is <c>cents(Σm value(f,m))</c>.</summary>
    public Money OfFacility(string facility) => Cap(byFacility[facility]);

    /// <summary>4.26.3: the generation cap is <c>cents(Σm Σ value(f,m))</c> over the generators owned in each month.</summary>
    public Money OfGeneration(string participant) => Cap(byOwner[participant].Where(value => value.Type != FacilityType.Dsp));

    /// <summary>4.26.3A: the DSP cap is <c>cents(Σm Σ value(f,m))</c> over the DSPs owned in each month.</summary>
    public Money OfDsps(string participant) => Cap(byOwner[participant].Where(value => value.Type == FacilityType.Dsp));

    /// <summary><c>value(f,m) = Σ month-average MW · monthly price</c> over the facility's credits.</summary>
    private static decimal ValueIn(DayRange month, Facility facility, CapacityPrice price) =>
        facility.Holdings.Sum(holding => holding.AverageIn(month) * price.MonthlyUnder(holding.Arrangement).Dollars);

    private static Money Cap(IEnumerable<MonthValue> values) => Money.Round(values.Sum(value => value.Dollars));

    /// <summary>What a facility's credits are paid for one month, and who owns it then.</summary>
    private sealed record MonthValue(string Facility, string Owner, FacilityType Type, decimal Dollars);
}
