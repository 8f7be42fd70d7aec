namespace Settlement.Pjm.Input;

/// <summary>What PJM published, against what one participant's own files need of it.</summary>
internal static class PublishedChecks
{
    // A rate for a MWh is twelve times the rate for an interval, and bonuses are funded at about the charge rate.
    private const decimal MostChargeRates = 6;

    /// <summary>With <c>--own</c>, a PAI has no published ratio.</summary>
    private static readonly FindingKind Missing = new(
        "balancing-ratio-missing",
        Severity.Error,
        $"Give PJM's published ratios, in the columns {PjmDatasets.BalancingRatios.NeededColumns}."
    );

    /// <summary>A published bonus rate is over 6 times the highest charge rate.</summary>
    private static readonly FindingKind RateScale = new(
        "bonus-rate-scale",
        Severity.Serious,
        "Give dollars for a MW for five minutes, not for a MWh."
    );

    /// <summary><c>imports</c> is given with <c>--own</c>.</summary>
    private static readonly FindingKind ImportsNotUsed = new("imports-not-used", Severity.Notice, "Nothing needs to be done.");

    public static IEnumerable<Problem> Errors(PjmFacts market, PjmRules rules, DeliveryYear year, List<Pai> pais)
    {
        var needed = Needed(market, year, pais).ToList();
        var missing =
            from each in needed
            where each.Row is null
            group each.Pai.Interval by each.Pai.Area into area
            select Missing.At(
                null,
                $"balancing-ratios has no row for {Cell.Count(area.Count(), "PAI")} of {area.Key}, "
                    + (area.Count() == 1 ? $"at {area.First()}." : $"the first at {area.First()} and the last at {area.Last()}.")
            );
        var tooHigh =
            from each in needed
            where each.Row?.Value > rules.Ratio.Ceiling
            select Problem.Error(
                $"{Cell.Display(each.Row!.Value)} is above the ceiling of {Cell.Display(rules.Ratio.Ceiling)}.",
                each.Row.Origin,
                "balancing_ratio"
            );
        return missing.Concat(tooHigh);
    }

    public static IEnumerable<Suspect> Doubts(PjmFacts market, DeliveryYear year, List<Pai> pais, decimal? highestRate)
    {
        if (pais.Find(pai => !market.Imports[pai.Interval].IsEmpty) is { Interval: var at })
        {
            yield return ImportsNotUsed.About(
                "imports",
                new Origin(market.Imports.OriginOf(at)!.Source),
                "the published ratios already count net imports, so imports is not used."
            );
        }

        if (
            Needed(market, year, pais).Select(each => each.Row).MaxBy(row => row?.BonusRate) is { BonusRate: { } rate } highest
            && highestRate is { } charge
            && rate > MostChargeRates * charge
        )
        {
            yield return RateScale.About(
                $"{highest.Interval}",
                highest.Origin,
                $"balancing-ratios gives a bonus rate of up to {Money.Round(rate)}, "
                    + $"against a charge rate of {Money.Round(charge)}.",
                "bonus_rate"
            );
        }
    }

    private static IEnumerable<(Pai Pai, PublishedRatio? Row)> Needed(PjmFacts market, DeliveryYear year, List<Pai> pais)
    {
        var zones = market.ResourcesIn(year).DistinctBy(resource => resource.Zone).ToList();
        return pais.SelectMany(pai =>
            zones.Where(pai.Covers).Select(resource => market.PublishedFor(resource, pai)).Distinct().Select(row => (pai, row))
        );
    }
}
