namespace Settlement.Wem.Weekly.Refunds;

/// <summary>
/// Clauses 4.26.1A, 4.26.3 and 4.26.3A: nobody refunds more in a Capacity Year than its credits are worth in that year.
/// </summary>
internal sealed class YearCaps
{
    private readonly ILookup<string, CreditValue> byFacility;
    private readonly ILookup<string, CreditValue> byOwner;

    public YearCaps(WeekData data, YearPrices prices)
    {
        Prices = prices;
        var months = prices.Cycle.Year.Months.Select(month => (Month: month, month.Days)).ToList();
        var values = (
            from facility in data.Facilities
            from registration in facility.Registrations
            from component in facility.Components
            where component.Credits.IsPositive
            from month in months
            let days = month.Days.Within(registration.Days).Within(component.Days)
            where days.Count > 0
            select new CreditValue(registration, component, days, YearPrices.Daily(prices.AnnualOf(registration), month.Month))
        ).ToList();
        byFacility = values.ToLookup(value => value.Registration.Facility);
        byOwner = values.Where(value => value.Registration.Programme is null).ToLookup(value => value.Registration.Participant);
    }

    public YearPrices Prices { get; }

    /// <summary>
    /// Interpretation W10: a facility's cap, and a programme's, covers all its days, whoever owns it. A participant's generation
    /// cap covers the days on which it owns each facility that is not a DSP.
    /// </summary>
    public IEnumerable<CreditValue> ValuesOf(CapId cap) => cap.IsOfFacility ? byFacility[cap.Id] : byOwner[cap.Id];

    /// <summary>A cap is <c>cents(Σ CC · daily price)</c>.</summary>
    public Money Of(CapId cap) => Money.Round(ValuesOf(cap).Sum(value => value.Dollars));
}

/// <summary>What one component's credits are worth over some days of one month.</summary>
internal sealed record CreditValue(RegistrationRow Registration, ComponentRow Component, DayRange Days, decimal DailyPrice)
{
    public decimal Dollars => Component.Credits.Value * Days.Count * DailyPrice;
}
