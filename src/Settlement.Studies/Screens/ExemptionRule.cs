using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens;

/// <summary>Section 2.5: who is not tested, and whose conduct has an accepted cause.</summary>
/// <param name="FixedShare">
/// The share of output on a fixed price that every one of a participant's supply resources must reach.
/// </param>
internal sealed record ExemptionRule(decimal FixedShare) : Rule
{
    public static RuleSection<ExemptionRule> Section { get; } =
        new("screen_exemptions", ("fixed_price_portfolio", rule => new ExemptionRule(rule.Number("fixed_share", 0, 1))));

    /// <summary>
    /// Whether an explanation covers the resource or its plant at some time in the event. If so, the finding records it.
    /// </summary>
    public static bool IsExplained(Finding finding, EnergyMarket market, ResourceRecord record)
    {
        var causes = market.Explanations.FindAll(cause =>
            cause.Participant == record.Resource.Participant
            && (cause.Subject == record.Id || cause.Subject == record.Resource.Plant)
            && market.Timeline.Position(cause.Start) < finding.Hours.End
            && market.Timeline.Position(cause.End) > finding.Hours.First
        );
        finding.Explanations.AddRange([.. causes.Except(finding.Explanations)]);
        return causes.Count > 0;
    }

    /// <summary>
    /// Records the conduct, and gives what was flagged and has no explanation. With none left, the event is explained.
    /// </summary>
    public static List<T> Unexplained<T>(
        Finding finding,
        EnergyMarket market,
        Conduct conduct,
        List<T> flagged,
        Func<T, IEnumerable<ResourceRecord>> resourcesOf
    )
    {
        var unexplained = flagged.FindAll(one => !resourcesOf(one).Any(record => IsExplained(finding, market, record)));
        finding.Conduct.Add(conduct);
        finding.Resources.UnionWith(
            (finding.Passes(unexplained.Count > 0, Verdict.Explained) ? unexplained : flagged)
                .SelectMany(resourcesOf)
                .Select(record => record.Id)
        );
        return unexplained;
    }

    /// <summary>Gives the resources that are to be tested. If there are none, the event is exempt.</summary>
    public List<ResourceRecord> Tested(Finding finding, IReadOnlyList<ResourceRecord> resources)
    {
        var owner = new Subject(Stage.Exemption, this, finding.Owner.Participant);
        var tested = resources.Where(record => record.Resource.ExemptReason is null).ToList();
        var isExempt = finding.Any(
            owner.AtLeast(
                "lowest_fixed_share",
                finding.Owner.Supply.Min(record => record.Resource.FixedShare),
                FixedShare,
                Units.Ratio
            ),
            owner.AtLeast("resources_with_exempt_reason", resources.Count - tested.Count, resources.Count, Units.Count)
        );
        return finding.Passes(!isExempt, Verdict.Exempt) ? tested : [];
    }
}
