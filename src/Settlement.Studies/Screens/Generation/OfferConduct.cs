using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Generation;

/// <summary>Section 3.1.2: pricing-up and economic withholding.</summary>
internal static class OfferConduct
{
    /// <summary>
    /// Flags the unit if one lamination meets every limb. The finding gets each lamination that does, or else the one that came
    /// nearest.
    /// </summary>
    public static void Test(Finding finding, UnitHour unit, decimal price, ReferenceRule rule)
    {
        Comparison[] nearest = [];
        var mostMet = -1;

        // Offers rise with output, so once a lamination is under the price, all below it are.
        for (var i = unit.OfferedLaminations - 1; i >= 0; i--)
        {
            var (subject, offer) = (new Subject(Stage.Conduct, rule, unit.Unit.Id, unit.Laminations[i].To), unit.OfferPrice(i));
            var atPrice = subject.AtLeast("offer_at_or_above_price", offer, price, Units.Price);
            if (!atPrice.Triggers)
            {
                nearest = nearest is [] ? [atPrice] : nearest;
                break;
            }

            var levels = unit.ReferenceLevels;
            Comparison[] limbs =
            [
                atPrice,
                subject.Above("price_above_cost", price, levels?.Cost(i), Units.Price),
                subject.Above("offer_above_reference_threshold", offer, levels?.Reference(i).Threshold, Units.Price),
                subject.Above("offer_above_max_average_cost", offer, levels?.MaxAverageCost, Units.Price),
            ];
            var met = limbs.Count(limb => limb.Triggers);
            if (met >= mostMet)
            {
                (nearest, mostMet) = (limbs, met);
            }

            if (levels is null)
            {
                finding.Lacks(Note.NoCosts, unit.Unit);
                break;
            }

            if (met == limbs.Length)
            {
                unit.IsOverpriced = finding.All(limbs);
            }
        }

        if (!unit.IsOverpriced)
        {
            finding.Tests.AddRange(nearest);
        }
    }
}
