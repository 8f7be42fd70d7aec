namespace Settlement.Studies.Screens.Imports;

/// <summary>
/// Section 3.2.2: the band within which offers at an intertie usually lie, as multiples of the best price next door.
/// </summary>
internal sealed record ImportRule(decimal LaminationMw, int WindowDays, int LeastObservations, decimal Deviations) : Rule
{
    public static RuleSection<ImportRule> Section { get; } =
        new(
            "screen_import_offers",
            ("reference_offer_index", rule => new ImportRule(
                rule.Number("lamination_mw", 1, ScreenRules.Highest),
                rule.WholeNumber("window_days", 1, ScreenRules.LongestWindowDays),
                rule.WholeNumber("least_observations", 1, (int)ScreenRules.Highest),
                rule.Number("deviations", 0, 100)
            ))
        );

    /// <summary>The lower edge of the lamination that holds a quantity.</summary>
    public decimal LaminationOf(decimal mw) => Math.Floor(mw / LaminationMw) * LaminationMw;
}
