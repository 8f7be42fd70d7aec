using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Generation;

/// <summary>One unit in the hour being tested, and what it has been flagged for.</summary>
internal sealed class UnitHour
{
    public UnitHour(UnitHistory history, int hour, int day)
    {
        (History, Hour) = (history, hour);
        Available = Unit.Available(hour);
        Offered = Math.Min(Unit.Offers[hour].Mw, Available);
        Usual = Math.Max(0, history.MostOffered(day) - Unit.Excused(hour));
    }

    public UnitHistory History { get; }

    public int Hour { get; }

    public ResourceRecord Unit => History.Unit;

    public IReadOnlyList<Lamination> Laminations => History.Laminations;

    /// <summary>Capacity less all outages.</summary>
    public decimal Available { get; }

    /// <summary>MW offered, up to what is available.</summary>
    public decimal Offered { get; }

    /// <summary>The most that it has lately offered, less what is now on planned outage or segregated.</summary>
    public decimal Usual { get; }

    public bool IsOverpriced { get; set; }

    /// <summary>The ranges of output that were flagged as physically withheld, lowest first.</summary>
    public List<(decimal From, decimal To)> Withheld { get; } = [];

    public bool IsFlagged => IsOverpriced || Withheld.Count > 0;

    public ReferenceLevels? ReferenceLevels => field ??= History.ReferenceLevelsAt(Hour);

    /// <summary>How many laminations, from the lowest, are at least partly offered and available.</summary>
    public int OfferedLaminations => History.Laminations.FindLastIndex(lamination => lamination.From < Offered) + 1;

    public decimal OfferPrice(int lamination) => Unit.Offers[Hour].PriceAt(Math.Min(Laminations[lamination].To, Offered));

    /// <summary>
    /// A dear offer is withholding if the unit would otherwise have generated more. Where no simulation shows that, an offer
    /// above the price is withholding.
    /// </summary>
    public Conduct OfferLabel(decimal price, Reclearing? realTime)
    {
        var withholds = realTime is null ? OfferPrice(OfferedLaminations - 1) > price : realTime.ExtraMw(Unit) > 0;
        return withholds ? Conduct.EconomicWithholding : Conduct.PricingUp;
    }

    /// <summary>
    /// Offers the reference prices, raised so that they never fall, for all that was offered or withheld (section 3.1.4).
    /// </summary>
    public Block[] CompetitiveOffer(Finding finding, Replacement replacement)
    {
        var levels = ReferenceLevels ?? throw new InvalidOperationException("A unit without costs cannot be flagged.");
        var (blocks, price) = (new List<Block>(), decimal.MinValue);
        foreach (var (i, lamination) in Laminations.Index())
        {
            var mw = lamination.Overlap(0, Offered) + Withheld.Sum(range => lamination.Overlap(range.From, range.To));
            if (mw == 0)
            {
                continue;
            }

            var reference = levels.Reference(i);
            price = Math.Max(
                price,
                replacement == Replacement.Reference
                    ? reference.Price
                    : Math.Max(reference.Price, levels.Costs.Marginal(lamination.To))
            );
            blocks.Add(new Block(Unit.Index, mw, price));
            if (reference.IsCostBased)
            {
                finding.Notes.Add(Note.CostBasedReference);
            }
        }

        return [.. blocks];
    }
}
