namespace Settlement.Wem.Refunds;

/// <summary>Reading R15: which of a DSP's certified hours divide its shortfall refund.</summary>
internal enum ShortfallHours
{
    PerDay,
    PerYear,
}

/// <summary>
/// Clause 4.26.3A: a DSP that fails for all its certified hours refunds <paramref name="MonthsOfPayment"/> of its payment.
/// </summary>
internal sealed record DspShortfall(decimal MonthsOfPayment, ShortfallHours Hours) : Rule
{
    public static RuleSection<DspShortfall> Section { get; } =
        new(
            "dsp_shortfall",
            ("share_of_hours", rule => new DspShortfall(
                rule.Number("months_of_payment", 0, 1000),
                rule.Choice<ShortfallHours>("hours")
            ))
        );

    /// <summary>
    /// Clause 4.26.2D, reading R4: the reduction that was owed, less the reduction below Relevant Demand that was made.
    /// </summary>
    public static Megawatts CapacityShortfall(
        Megawatts obligation,
        Megawatts instructed,
        ProgrammeTerms terms,
        Megawatts consumption
    ) => (Megawatts.Min(obligation, instructed) - (terms.RelevantDemand - consumption).AtLeastZero).AtLeastZero;

    public decimal HoursOf(ProgrammeTerms terms) => Hours == ShortfallHours.PerDay ? terms.HoursPerDay : terms.HoursPerYear;

    public List<Charge> Charges(FacilityMonth facility, Money monthlyPrice)
    {
        var charges = new List<Charge>();
        for (var t = 0; facility.Programme is { } programme && t < programme.Instructed.Length; t++)
        {
            if (
                programme.Instructed[t].IsPositive
                && facility.DayOf(t) is { TakesPart: true, Registration.Programme: { } terms }
                && CapacityShortfall(programme.Obligation[t], programme.Instructed[t], terms, facility.Metered(t))
                    is { IsPositive: true } shortfall
            )
            {
                charges.Add(
                    new Charge(t, shortfall, MonthsOfPayment * monthlyPrice.Dollars / (TradingInterval.PerHour * HoursOf(terms)))
                );
            }
        }

        return charges;
    }
}
