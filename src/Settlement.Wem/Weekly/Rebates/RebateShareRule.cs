namespace Settlement.Wem.Weekly.Rebates;

/// <summary>
/// Clause 4.26.6: the Trading Intervals within which a facility must have run, or been asked to, in order to earn a rebate.
/// </summary>
internal sealed record RebateShareRule(int EligibilityWindow) : Rule
{
    public static RuleSection<RebateShareRule> Section { get; } =
        new(
            "rebate_shares",
            ("available_and_ran", rule => new RebateShareRule(
                rule.WholeNumber("eligibility_window_intervals", 1, WemTime.LongestWindow)
            ))
        );
}
