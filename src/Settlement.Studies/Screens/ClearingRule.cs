using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens;

/// <summary>Sections 1.1 and 3.1.4: how an hour is cleared again.</summary>
/// <param name="BaselineTolerance">How far the model may miss the actual price before a finding says so.</param>
internal sealed record ClearingRule(decimal OfferCap, decimal BaselineTolerance) : Rule
{
    public static RuleSection<ClearingRule> Section { get; } =
        new(
            "screen_clearing",
            ("uniform_price", rule => new ClearingRule(
                rule.Number("offer_cap", 0, ScreenRules.Highest),
                rule.Number("baseline_tolerance", 0, ScreenRules.Highest)
            ))
        );

    /// <summary>
    /// Clears one timeframe of a simulation again, and notes in the finding what the model lacks or gets wrong.
    /// </summary>
    public Reclearing? Reclear(Finding finding, Simulation simulation, Timeframe timeframe)
    {
        var reclearing = simulation[timeframe];
        if (reclearing is null)
        {
            finding.Lacks(Note.NoDemand);
            return null;
        }

        if (simulation.Predispatch is null)
        {
            finding.Notes.Add(Note.NoPredispatch);
        }

        if (reclearing.BaselineError > BaselineTolerance)
        {
            finding.Notes.Add(Note.BaselineMismatch);
        }

        return reclearing;
    }
}
