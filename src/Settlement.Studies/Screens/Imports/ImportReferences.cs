using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Imports;

/// <summary>ROP, the price at which an import would usually be offered, and the price above which an offer is unusual.</summary>
internal sealed record ImportReference(decimal Price, decimal Threshold);

/// <summary>Section 3.2.2 and appendix B: reference offer indices, for each intertie and lamination.</summary>
internal sealed class ImportReferences(EnergyMarket market, ImportRule rule)
{
    // These places are few enough that the rolling sum of ratios stays exact.
    private const int RatioPlaces = 15;

    private readonly ILookup<string?, ResourceRecord> imports = market
        .Resources.Where(record => record.Resource.Kind == ResourceKind.Import)
        .ToLookup(record => record.Resource.Intertie);
    private readonly ILookup<string, ResourceRecord> exports = market
        .Resources.Where(record => record.Resource.Kind == ResourceKind.Export)
        .ToLookup(record => record.Resource.Participant);
    private readonly ILookup<string?, ImportFactor> supplied = market.ImportFactors.ToLookup(factor => (string?)factor.Intertie);
    private readonly Dictionary<(string? Intertie, decimal Lamination), RollingSample> ratios = [];

    /// <summary>
    /// The reference for an hour's offer, which is filed by its whole MW. If there is none, the finding says why.
    /// </summary>
    public ImportReference? Of(Finding finding, ResourceRecord import, int hour)
    {
        var (intertie, mw) = (import.Resource.Intertie, import.Offers[hour].Mw);
        if (BestAlternative(hour) is not { } best)
        {
            finding.Lacks(Note.NoExternalPrice, import);
            return null;
        }

        var isSupplied = supplied.Contains(intertie);
        if (
            (isSupplied ? FromTable(intertie, mw) : FromHistory(intertie, rule.LaminationOf(mw), market.Timeline.DayOf(hour)))
            is not var (index, factor)
        )
        {
            finding.Lacks(isSupplied ? Note.NoImportFactor : Note.ShortHistory, import);
            return null;
        }

        return new ImportReference(index * best, factor * best);
    }

    /// <summary>
    /// The best alternative (IBA) is the highest price among neighbouring markets. It is null unless positive, because ratios are
    /// taken of it.
    /// </summary>
    private decimal? BestAlternative(int hour) =>
        market.ExternalPrices.GetValueOrDefault(hour)?.Max(external => external.Price) is > 0 and var best ? best : null;

    private (decimal Index, decimal Factor)? FromTable(string? intertie, decimal mw) =>
        supplied[intertie].Where(row => row.FromMw <= mw && Math.Floor(mw) <= row.ToMw).MaxBy(row => row.FromMw) is { } found
            ? (found.Index, found.ThresholdFactor)
            : null;

    private (decimal Index, decimal Factor)? FromHistory(string? intertie, decimal lamination, int day)
    {
        var sample = ratios.GetValueOrDefault((intertie, lamination))
            ?? (ratios[(intertie, lamination)] = new RollingSample(rule.WindowDays, past => Ratios(intertie, lamination, past)));
        return sample.Before(day).Count < rule.LeastObservations
            ? null
            : (sample.Mean, sample.Mean + (rule.Deviations * sample.Deviation));
    }

    /// <summary>
    /// Gives the offer ratio (IOR) of each scheduled import. Negative offers, and energy that its owner only wheels through, are
    /// left out.
    /// </summary>
    private IEnumerable<decimal> Ratios(string? intertie, decimal lamination, int day) =>
        from hour in market.Timeline.HoursOf(day).Hours
        from import in imports[intertie]
        let mw = import.Scheduled(Timeframe.Pd, hour)
        where mw > 0 && rule.LaminationOf(mw) == lamination && import.Offers[hour].Mw > 0
        where exports[import.Resource.Participant].All(export => export.Scheduled(Timeframe.Pd, hour) != mw)
        let ratio = import.Offers[hour].PriceAt(mw) / BestAlternative(hour)
        where ratio >= 0
        select Math.Round(ratio.GetValueOrDefault(), RatioPlaces);
}
