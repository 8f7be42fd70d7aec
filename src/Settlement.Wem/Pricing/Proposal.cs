namespace Settlement.Wem.Pricing;

/// <summary>
/// RC_2013_20 never commenced, so for the years after the one that its report prices, its figures are not the market's.
/// </summary>
internal static class Proposal
{
    private static readonly CapacityYear LastYearOfReport = new(2016);

    public static IEnumerable<Problem> Notice(Rulebook rulebook, CapacityYear year) =>
        rulebook.Name == WemMarket.Default && year.StartYear > LastYearOfReport.StartYear
            ?
            [
                Problem.Warning(
                    $"{rulebook.Name} is a proposal that never commenced. "
                        + "The market's real prices are those of the rulebook wem-2023."
                ),
            ]
            : [];
}
