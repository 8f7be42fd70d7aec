using Settlement.Domain.Amounts;
using Settlement.Domain.Market;
using Settlement.Domain.Refunds;

namespace Settlement.Application.Explaining;

/// <summary>The annual caps. A cap's amount is the refund that it forgave.</summary>
internal sealed class CapSteps(Account account)
{
    /// <summary>The caps that a month's refunds were set against: one facility's own, or with no facility, those that follow it.</summary>
    public IEnumerable<CapTake> Over(string? facility) => account.Workings.Refunds.Takes.Where(take => take.Cap.Scope switch
    {
        CapScope.Facility => take.Cap.Id == facility,
        CapScope.Programme => facility is null && account.Facilities.Any(own => own.Code == take.Cap.Id),
        _ => facility is null && take.Cap.Id == account.Code,
    });

    public IEnumerable<Explanation> Binding(string? facility) => Over(facility).Where(take => !take.Relief.IsZero).Select(Step);

    public IEnumerable<Figure> Headroom(string? facility) => Over(facility).Select(take =>
        new Figure($"{Name(take.Cap)}, left", take.Headroom, $"of {take.Limit} for the Capacity Year", Clause(take.Cap)) { Address = AddressOf(take.Cap) });

    public Explanation At(Address at) => Over(null).Concat(Over(at.Facility)).FirstOrDefault(take => AddressOf(take.Cap) == at) is { } found
        ? Step(found)
        : new Explanation(at, "Cap", 0, null, $"no such cap applies to {at.Facility ?? account.Code} in {account.Month.Month}");

    private static string Name(CapId cap) => cap.Scope switch
    {
        CapScope.Facility => $"Facility cap of {cap.Id}",
        CapScope.Programme => $"Programme cap of {cap.Id}",
        CapScope.Generation => "Generation cap",
        _ => "DSP cap",
    };

    private string Clause(CapId cap) => cap.Scope switch
    {
        CapScope.Facility => "4.26.1A",
        CapScope.Generation => "4.26.3",
        _ => account.Workings.Rules.DspCap.Clause,
    };

    private Address AddressOf(CapId cap) => new(account.Code)
    {
        Line = StatementLine.CapacityCostRefund,
        Facility = cap.IsOfFacility ? cap.Id : null,
        Part = cap.Scope switch
        {
            CapScope.Facility => Part.FacilityCap,
            CapScope.Programme => Part.ProgrammeCap,
            CapScope.Generation => Part.GenerationCap,
            _ => Part.DspCap,
        },
    };

    private Explanation Step(CapTake take) =>
        new(AddressOf(take.Cap), Name(take.Cap), take.Relief.Dollars, Clause(take.Cap), take.Relief.IsZero ? "the cap was not reached" : $"{take.Asked} arose - {take.Taken} charged")
        {
            Figures = Figures(take),
            Notes = ["Reading R10: nobody refunds more in a Capacity Year than its credits are paid in that year. The amount here is what the cap forgave."],
        };

    private IEnumerable<Figure> Figures(CapTake take)
    {
        var (market, month) = (account.Month.Market, account.Month.Month);
        var (how, days) = take.Cap.Scope == CapScope.Programme && account.Workings.Rules.DspCap.ProgrammeMonths is { } months
            ? ($"{Wording.Number(months)} × {account.Workings.Price.Monthly} × its average credits in the month", month.Days)
            : ($"each month's credits × their monthly price, over {month.CapacityYear}", month.CapacityYear.Days);
        var credits = from facility in market.Facilities
                      where take.Cap.IsOfFacility
                          ? facility.Code == take.Cap.Id
                          : facility.Registrations.Any(row => row.Type == FacilityType.Dsp == (take.Cap.Scope == CapScope.Dsp))
                      from holding in facility.Holdings
                      where account.Owned(facility, holding.Days.Within(days))
                      select holding.Origin;
        var since = CapTotals.CarriedFrom(market, month);
        var balance = market.OpeningBalances.FirstOrDefault(row => row.BeforeMonth == since && new CapId(row.Scope, row.Id) == take.Cap);
        yield return new Figure("Cap", take.Limit, how).From(credits);
        yield return new Figure("Charged before", take.Before, since == month ? $"as {month} opens" : $"{(balance is null ? "" : "the opening balance, and ")}refunds from {since} to {month - 1}").From(balance?.Origin);
        yield return new Figure("Arose this month", take.Asked);
        yield return new Figure("Charged this month", take.Taken, $"min({take.Asked}, max(0, {take.Limit} - {take.Before}))");
        yield return new Figure("Left", take.Headroom);
    }
}
