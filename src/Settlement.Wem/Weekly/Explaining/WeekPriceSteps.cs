using static Settlement.Core.Explanations.Wording;

namespace Settlement.Wem.Weekly.Explaining;

/// <summary>Clauses 4.29.1 to 4.29.1D: the prices, back to the rows of <c>cycles</c> and <c>registrations</c>.</summary>
internal static class WeekPriceSteps
{
    private const string Clause = "4.29.1A";
    private const string Note = "Interpretation W2: an annual price is rounded to the cent, and a daily price is not.";

    /// <summary>A facility's annual price, or else the Reserve Capacity Price. With no day, it is that of the first.</summary>
    public static Explanation At(WeekAccount account, Address at)
    {
        if (at.Facility is null)
        {
            var prices = account.DaysAt(at).First().Rates.Prices;
            var floating = Floating(prices);
            return new Explanation(
                at,
                $"Reserve Capacity Price of a MW for {prices.Cycle.Year}",
                prices.Floating.Dollars,
                floating.Clause,
                floating.How
            )
            {
                Figures = OfYear(prices, withTransitional: true),
                Notes = [Note],
            };
        }

        var rate = account.FacilitiesAt(at).First().Rate;
        var (row, year) = (rate.Facility.Registration, account.On(rate.Facility.Day).Rates.Prices);
        return new Explanation(
            at,
            $"Annual price of a MW of {at.Facility} on {rate.Facility.Day}",
            rate.AnnualPrice,
            Clause,
            Basis(row)
        )
        {
            Figures = [.. row.Basis == PriceBasis.Fixed ? [] : OfYear(year, row.Basis == PriceBasis.Transitional), Daily(rate)],
            Sources = [row.Origin],
            Notes = [Note],
        };
    }

    public static Figure Annual(WeekAccount account, FacilityRate rate) =>
        new Figure("Annual price", rate.AnnualPrice, Basis(rate.Facility.Registration), Clause)
        {
            IsDollars = true,
            Address = new(account.Code)
            {
                Facility = rate.Facility.Code,
                Part = Part.Price,
                Day = rate.Facility.Day,
            },
        }.From(rate.Facility.Registration.Origin);

    public static Figure Daily(FacilityRate rate) => Daily(rate.AnnualPrice, rate.Facility.Day.Month);

    public static Figure Daily(decimal annual, TradingMonth month) =>
        new(
            "Daily price",
            YearPrices.Daily(annual, month),
            $"{Dollars(annual)} a year ÷ {TradingMonth.PerYear} ÷ {month.Days.Count} days",
            Clause
        )
        {
            IsDollars = true,
        };

    public static Figure Floating(YearPrices prices) =>
        new Figure(
            "Reserve Capacity Price",
            prices.Floating,
            prices.Cycle.Price is null ? PriceSteps.Annual(prices.Formula)[^1].How : "as given in cycles",
            prices.Formula.Rule.Clause
        ).From(prices.Cycle.Origin);

    private static string Basis(RegistrationRow row) =>
        row.Basis switch
        {
            PriceBasis.Floating => "the Reserve Capacity Price",
            PriceBasis.Transitional => "the transitional price",
            _ => "its own fixed price",
        };

    private static List<Figure> OfYear(YearPrices prices, bool withTransitional)
    {
        var (cycle, clause) = (prices.Cycle, prices.TransitionalRule.Clause);
        List<Figure> figures = [.. cycle.Price is null ? PriceSteps.Annual(prices.Formula)[..^1] : [], Floating(prices)];
        if (!withTransitional || prices.Transitional is not { } transitional)
        {
            return figures;
        }

        if (
            cycle.TransitionalPrice is not null
            || (prices.TransitionalRule as IndexedBand)?.BandIn(cycle.Year) is not var (floor, ceiling)
        )
        {
            return [.. figures, new Figure("Transitional price", transitional, "as given in cycles", clause).From(cycle.Origin)];
        }

        const string Indexed = "the rulebook's, raised by CPI each year";
        return
        [
            .. figures,
            new Figure("Transitional floor", floor, Indexed, "4.29.1C"),
            new Figure("Transitional ceiling", ceiling, Indexed, "4.29.1C"),
            new Figure("Transitional price", transitional, $"min(max({prices.Floating}, {floor}), {ceiling})", "4.29.1B"),
        ];
    }
}
