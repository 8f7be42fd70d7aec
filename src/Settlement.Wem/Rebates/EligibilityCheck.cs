namespace Settlement.Wem.Rebates;

/// <summary>Says so where a rulebook counts a non-scheduled generator's output as running, and that moves a rebate.</summary>
internal static class EligibilityCheck
{
    /// <summary>The rulebook does not set <c>output_counts: scheduled_only</c>, and that moves a rebate.</summary>
    private static readonly FindingKind NonScheduledOutput = new(
        "non-scheduled-output-counted",
        Severity.Serious,
        "Set output_counts to scheduled_only under rebates, as the shipped rulebooks do."
    )
    {
        IsOfWholeMarket = true,
    };

    public static IEnumerable<Problem> Of(MarketMonth month, MonthRules rules, MonthRefunds refunds, MonthRebates rebates)
    {
        if (
            rules.Rebates is not { EligibilityWindow: not null, Output: CountedOutput.AnyGenerator }
            || !month.Facilities.Any(facility => facility.Facility.Registrations.DistinctBy(row => row.Type).Count() > 1)
        )
        {
            yield break;
        }

        var right = new MonthRebates(
            month,
            rules with
            {
                Rebates = rules.Rebates with { Output = CountedOutput.ScheduledOnly },
            },
            refunds
        ).ByFacility;
        var gainers = right.Keys.Where(code => rebates.ByFacility[code] > right[code]).ToList();
        if (gainers.Count > 0)
        {
            yield return NonScheduledOutput.At(
                null,
                $"The rulebook lets output on days as a non-scheduled generator earn a rebate in {month.Month} for "
                    + $"{Suspects.List(gainers)}, which clause 4.26.6(d)(i) does not allow.",
                atStake: gainers.Total(code => rebates.ByFacility[code] - right[code])
            );
        }
    }
}
