using Settlement.Wem.Amounts;

namespace Settlement.Web.Hosting;

/// <summary>The portal serves the WEM, so it may see the results in that market's own types.</summary>
internal static class WemResults
{
    extension(IPeriodResult result)
    {
        public MarketTotals Market => ((MonthResult)result).Totals;
    }

    extension(PublishedStatement published)
    {
        public IReadOnlyList<FacilityAmount> FacilityAmounts => [.. published.Facilities.Cast<FacilityAmount>()];
    }
}
