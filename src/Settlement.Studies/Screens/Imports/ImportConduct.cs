using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Imports;

/// <summary>An import with flagged blocks.</summary>
/// <param name="Steps">Which of its offer's steps they are, lowest first.</param>
internal sealed record FlaggedImport(ResourceRecord Import, ImportReference Reference, IReadOnlyList<int> Steps)
{
    /// <summary>Section 3.2.3: the offer with its flagged blocks at the reference price.</summary>
    public Block[] CompetitiveOffer(int hour)
    {
        var offer = Import.Offers[hour];
        var blocks = new Block[offer.Steps.Length];
        for (var i = 0; i < blocks.Length; i++)
        {
            blocks[i] = new Block(
                Import.Index,
                offer.Steps[i].To - offer.From(i),
                Steps.Contains(i) ? Reference.Price : offer.Steps[i].Price
            );
        }

        return blocks;
    }
}

/// <summary>Section 3.2.2: takes a participant's imports as far as conduct.</summary>
internal sealed class ImportConduct(EnergyMarket market, ScreenRules rules)
{
    public ImportReferences References { get; } = new(market, rules.ImportOffers);

    /// <returns>Some imports if the finding is still open, and otherwise none.</returns>
    public List<FlaggedImport> Test(Finding finding)
    {
        var hour = finding.Hours.First;
        var tested = rules.Exemptions.Tested(finding, finding.Owner.Imports);
        if (rules.Materiality.PriceToTest(finding, market, Timeframe.Pd) is not { } price)
        {
            return [];
        }

        var flagged = tested
            .Where(import => import.Offers[hour].Mw > 0)
            .Select(import => Test(finding, import, price))
            .OfType<FlaggedImport>()
            .ToList();
        return finding.Passes(flagged.Count > 0, Verdict.NoConduct)
            ? ExemptionRule.Unexplained(finding, market, Conduct.ImportOffer, flagged, flag => [flag.Import])
            : [];
    }

    private FlaggedImport? Test(Finding finding, ResourceRecord import, decimal price)
    {
        var offer = import.Offers[finding.Hours.First];
        var reference = References.Of(finding, import, finding.Hours.First);
        var flagged = new List<int>();
        for (var i = 0; i < offer.Steps.Length; i++)
        {
            var subject = new Subject(Stage.Conduct, rules.ImportOffers, import.Id, offer.Steps[i].To);
            if (
                finding.All(
                    subject.Above("offer_above_threshold_price", offer.Steps[i].Price, reference?.Threshold, Units.Price),
                    subject.AtLeast("offer_at_or_above_predispatch_price", offer.Steps[i].Price, price, Units.Price),
                    subject.Above("predispatch_price_above_reference", price, reference?.Price, Units.Price)
                )
            )
            {
                flagged.Add(i);
            }
        }

        return reference is not null && flagged.Count > 0 ? new FlaggedImport(import, reference, flagged) : null;
    }
}
