using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Generation;

/// <summary>Section 3.1: takes a participant's thermal and nuclear units as far as conduct.</summary>
internal sealed class GenerationConduct(EnergyMarket market, ScreenRules rules)
{
    private readonly bool[] isPeak =
    [
        .. Enumerable.Range(0, market.Timeline.HourCount).Select(hour => rules.Reference.IsPeak(market.Timeline.Start(hour))),
    ];
    private readonly UnitHistory?[] histories = new UnitHistory?[market.Resources.Count];

    /// <returns>The units that were tested. If the finding is still open, some are flagged.</returns>
    public List<UnitHour> Test(Finding finding)
    {
        var hour = finding.Hours.First;
        var tested = rules.Exemptions.Tested(finding, finding.Owner.Units);
        if (rules.Materiality.PriceToTest(finding, market, Timeframe.Rt) is not { } price)
        {
            return [];
        }

        var units = tested.ConvertAll(unit => new UnitHour(
            histories[unit.Index] ??= new UnitHistory(market, unit, rules, isPeak),
            hour,
            market.Timeline.DayOf(hour)
        ));
        foreach (var unit in units.Where(unit => unit.Unit.Resource.Kind != ResourceKind.Nuclear))
        {
            OfferConduct.Test(finding, unit, price, rules.Reference);
        }

        rules.Physical.Test(finding, units, price);
        var flagged = units.FindAll(unit => unit.IsFlagged);
        if (finding.Passes(flagged.Count > 0, Verdict.NoConduct))
        {
            Explain(finding, flagged, price);
        }

        return units;
    }

    private void Explain(Finding finding, List<UnitHour> flagged, decimal price)
    {
        var explained = flagged.FindAll(unit => ExemptionRule.IsExplained(finding, market, unit.Unit));
        var goesOn = finding.Passes(explained.Count < flagged.Count, Verdict.Explained);
        foreach (var unit in goesOn ? flagged.Except(explained) : explained)
        {
            finding.Resources.Add(unit.Unit.Id);
            if (unit.Withheld.Count > 0)
            {
                finding.Conduct.Add(Conduct.PhysicalWithholding);
            }
            if (!goesOn && unit.IsOverpriced)
            {
                finding.Conduct.Add(unit.OfferLabel(price, realTime: null));
            }
        }

        foreach (var unit in explained)
        {
            unit.IsOverpriced = false;
            unit.Withheld.Clear();
        }
    }
}
