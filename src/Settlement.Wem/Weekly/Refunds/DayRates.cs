namespace Settlement.Wem.Weekly.Refunds;

/// <summary>What every facility's refund rate depends on in a Trading Day.</summary>
internal sealed record DayRates(TradingDay Day, WeekRules Rules, YearPrices Prices, decimal[] Spare)
{
    /// <summary>Clause 4.26.1(d): the factor of each interval, before floor and ceiling.</summary>
    public decimal[] Dynamic { get; } = Array.ConvertAll(Spare, Rules.Factor.Dynamic);
}

/// <summary>Clause 4.26.1: one facility's prices and Trading Interval Refund Rate on a day.</summary>
internal sealed class FacilityRate
{
    private readonly DayRates rates;

    public FacilityRate(DayRates rates, FacilityOnDay facility)
    {
        (this.rates, Facility) = (rates, facility);
        AnnualPrice = rates.Prices.AnnualOf(facility.Registration);
        DailyPrice = YearPrices.Daily(AnnualPrice, rates.Day.Month);
    }

    public FacilityOnDay Facility { get; }

    /// <summary><c>A</c>.</summary>
    public decimal AnnualPrice { get; }

    /// <summary><c>M / D</c>.</summary>
    public decimal DailyPrice { get; }

    /// <summary>4.26.1(f): only an operating facility that is not a DSP can earn a lower floor by its record.</summary>
    public bool HasRollingFloor => Facility.Registration is { IsOperating: true, Programme: null };

    /// <summary>4.26.1(a): <c>Rate = min(6, max(dynamic, floor)) · Y</c>, in dollars for each MW that is missing.</summary>
    public decimal Rate(int t) => Factor(t) * Y(t);

    public decimal Factor(int t) => rates.Rules.Factor.Factor(rates.Dynamic[t], Floor(t));

    /// <summary>4.26.1(f) and (g): the rolling floor is <c>1 − 0.75 · (1 − ΣCAFO / ΣCC)</c>, and any other is 1.</summary>
    public decimal Floor(int t) =>
        HasRollingFloor && Facility.WindowSums(t) is var (forcedOut, credits)
            ? rates.Rules.Factor.Floor(forcedOut, credits)
            : rates.Rules.Factor.HighestFloor;

    /// <summary>
    /// 4.26.1(b): <c>Y</c> is <c>A / 400</c> for an operating DSP, <c>M · (E / 8D + (CC − E) / 48D) / CC</c> for an operating
    /// dispatchable facility, and <c>M / 48D</c> for any other.
    /// </summary>
    public decimal Y(int t)
    {
        var (storage, credits) = (Facility.Intervals[t].StorageCredits, Facility.Credits.Value);
        return Facility.Registration switch
        {
            { IsOperating: true, Programme: not null } => AnnualPrice / rates.Rules.RefundPrice.ProgrammeIntervals,
            { IsOperating: true, IsDispatchable: true } => DailyPrice
                * ((storage / rates.Rules.Obligations.WindowIntervals) + ((credits - storage) / WemTime.IntervalsPerDay))
                / credits,
            _ => DailyPrice / WemTime.IntervalsPerDay,
        };
    }
}
