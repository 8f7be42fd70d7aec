namespace Settlement.Wem.Refunds;

/// <summary>Interpretation R15: which of a DSP's certified hours divide its shortfall refund.</summary>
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
    /// Clause 4.26.2D, interpretation R4: <c>S = max(0, min(RCOQ, Ask) − max(0, RD − MW))</c>, the reduction owed less that made.
    /// </summary>
    public static Megawatts CapacityShortfall(
        Megawatts obligation,
        Megawatts instructed,
        ProgrammeTerms terms,
        Megawatts consumption
    ) => (Megawatts.Min(obligation, instructed) - (terms.RelevantDemand - consumption).AtLeastZero).AtLeastZero;

    public decimal HoursOf(ProgrammeTerms terms) => Hours == ShortfallHours.PerDay ? terms.HoursPerDay : terms.HoursPerYear;

    /// <summary>4.26.3A, interpretation R15: each MW of shortfall refunds <c>months · P / (2 · H)</c>.</summary>
    public decimal Rate(Money monthlyPrice, ProgrammeTerms terms) =>
        MonthsOfPayment * monthlyPrice.Dollars / (WemTime.IntervalsPerHour * HoursOf(terms));

    public List<Charge> Charges(FacilityMonth facility, Money monthlyPrice)
    {
        var charges = new List<Charge>();
        if (facility.Programme is not { } programme)
        {
            return charges;
        }

        for (var t = 0; t < programme.Instructed.Length; t++)
        {
            if (programme.Instructed[t].IsPositive && facility.DayOf(t) is { TakesPart: true, Registration.Programme: { } terms })
            {
                var shortfall = CapacityShortfall(programme.Obligation[t], programme.Instructed[t], terms, facility.Metered(t));
                if (shortfall.IsPositive)
                {
                    charges.Add(new Charge(t, shortfall, Rate(monthlyPrice, terms)));
                }
            }
        }

        return charges;
    }
}
