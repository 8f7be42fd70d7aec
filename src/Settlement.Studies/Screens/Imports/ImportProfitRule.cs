using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Imports;

/// <summary>Section 3.2.4: an import is paid the higher of its offer and the real-time price.</summary>
internal sealed record ImportProfitRule : Rule
{
    public static RuleSection<ImportProfitRule> Section { get; } =
        new("screen_import_profit", ("higher_of_offer_and_price", _ => new ImportProfitRule()));

    /// <summary>
    /// What the participant's imports add to the gain of its flagged generation, with the reference price as their cost.
    /// </summary>
    public static decimal? Gain(Finding finding, ImportReferences references, Simulation simulation, Reclearing realTime)
    {
        decimal? gain = 0;
        foreach (var import in finding.Owner.Imports.Where(import => import.Offers[simulation.Hour].Mw > 0))
        {
            var (mw, otherMw) = (import.Scheduled(Timeframe.Rt, simulation.Hour), simulation.CompetitiveMw(import));
            if (mw + otherMw > 0)
            {
                var paid = Math.Max(import.Offers[simulation.Hour].PriceAt(mw), realTime.ActualPrice);
                gain += references.Of(finding, import, simulation.Hour) is { Price: var cost }
                    ? ((paid - cost) * mw) - ((Math.Max(cost, realTime.CompetitivePrice) - cost) * otherMw)
                    : null;
            }
        }

        return gain;
    }

    /// <summary>
    /// With no generation flagged: a scheduled block gains if its offer beats the price, or if it kept other imports out.
    /// </summary>
    public void Conclude(Finding finding, EnergyMarket market, IReadOnlyList<FlaggedImport> flagged, Simulation simulation)
    {
        var (hour, gained) = (simulation.Hour, false);
        if (!market.HasSchedules(Timeframe.Pd, hour))
        {
            finding.Stop(Note.NoSchedules);
            return;
        }

        foreach (var (import, _, steps) in flagged)
        {
            var offer = import.Offers[hour];
            var (subject, mw, price) = (
                new Subject(Stage.Profit, this, import.Id),
                import.Scheduled(Timeframe.Pd, hour),
                market[Timeframe.Rt, hour]?.Price
            );
            if (!finding.All(subject.Above("flagged_offer_scheduled", mw, offer.From(steps[0]), Units.Mw)))
            {
                continue;
            }

            gained |= finding.Any(
                subject.Above("offer_above_real_time_price", offer.PriceAt(mw), price, Units.Price),
                subject.Above("extra_net_imports", simulation.ExtraNetImports, 0, Units.Mw)
            );
            if (price is null)
            {
                finding.Lacks(Note.NoPrice);
            }
        }

        finding.ConcludeOnProfit(gained);
    }
}
