namespace Settlement.Wem.Refunds;

/// <summary>
/// Clause 4.26.3A: whose cap limits a DSP's refunds. The caps of 4.26.1A and 4.26.3 are the same under every method.
/// </summary>
/// <param name="ProgrammeMonths">
/// Each programme's own cap is this many months of payment. It is null where the participant has one cap for all its DSPs.
/// </param>
internal sealed record DspCap(decimal? ProgrammeMonths) : Rule
{
    public static RuleSection<DspCap> Section { get; } =
        new(
            "dsp_cap",
            ("per_programme", rule => new DspCap(rule.Number("months_of_payment", 0, 1000))),
            ("per_participant", _ => new DspCap(ProgrammeMonths: null))
        );

    /// <summary>4.26.3A before RC_2013_20: a programme's own cap is <c>cents(months · P · its month-average MW)</c>.</summary>
    public static Money ProgrammeCap(FacilityMonth programme, decimal months, Money monthlyPrice) =>
        Money.Round(
            months
                * monthlyPrice.Dollars
                * programme.Facility.Holdings.Sum(holding => holding.AverageIn(programme.Intervals.Days))
        );
}
