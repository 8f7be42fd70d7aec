using NodaTime;

namespace Settlement.Wem.Demo;

/// <summary>The made-up market's prices, retailers, trades and calendar.</summary>
internal static class DemoTrading
{
    public static void Add(MarketDraft draft, DemoFleet fleet)
    {
        var (first, last) = (draft.Size.First, draft.Size.Last);
        var credits = fleet.Plants.Sum(plant => plant.Credits);
        var shares = fleet.Retailers.Select((_, i) => draft.Between(0.7, 1.3) / (i + 1)).ToList();
        var sellers = fleet
            .Plants.Where(plant => plant.Type == FacilityType.Scheduled && plant.OperatesFrom < first.FirstDay)
            .GroupBy(plant => plant.Owner)
            .ToList();
        var total = shares.Sum();
        double requirement = 0;
        foreach (var month in first.Through(last))
        {
            if (month == month.CapacityYear.FirstMonth)
            {
                requirement = Math.Round(credits / draft.Between(1.04, 1.1));
                draft.Add(
                    WemDatasets.Cycles,
                    month.CapacityYear,
                    (decimal)(165_000 + (100 * draft.Below(200))),
                    MarketDraft.Power(requirement),
                    MarketDraft.Power(credits)
                );
            }

            foreach (var (i, retailer) in fleet.Retailers.Index())
            {
                var ircr = requirement * shares[i] / total * draft.Between(0.99, 1.01);
                draft.Add(WemDatasets.Ircr, month, retailer, MarketDraft.Power(ircr));
                if (i < sellers.Count)
                {
                    draft.Add(
                        WemDatasets.Allocations,
                        month,
                        sellers[i].Key,
                        retailer,
                        MarketDraft.Power(Math.Min(0.6 * ircr, 0.5 * sellers[i].Sum(plant => plant.Credits)))
                    );
                }
            }

            draft.Add(WemDatasets.Costs, month, CostItem.LoadFollowing, null, 650_000 + (draft.Below(20_000_000) / 100m));
            AddEvents(draft, fleet, month, sellers[draft.Below(sellers.Count)].First());
        }

        var programme = fleet.Plants[^1];
        draft.Add(
            WemDatasets.Obligations,
            programme.Code,
            (first.FirstDay + 25).Intervals.Start,
            (first.FirstDay + 25).Intervals.End,
            Megawatts.Zero
        );
        draft.Add(WemDatasets.OpeningBalances, first, CapScope.Facility, fleet.Plants[0].Code, 0m);
        AddCalendar(draft, first, last);
    }

    /// <summary>The interest rate and the holidays that the invoices of some months need.</summary>
    public static void AddCalendar(DraftFacts draft, TradingMonth first, TradingMonth last)
    {
        draft.Add(CommonDatasets.InterestRates, (first - 2).FirstDay, 1.5m);
        for (var year = first.Year; year <= last.Year + 1; year++)
        {
            foreach (
                var (month, day, name) in new[]
                {
                    (1, 1, "New Year's Day"),
                    (1, 26, "Australia Day"),
                    (4, 25, "Anzac Day"),
                    (12, 25, "Christmas Day"),
                    (12, 26, "Boxing Day"),
                }
            )
            {
                draft.Add(CommonDatasets.Holidays, TradingDay.Of(new LocalDate(year, month, day)), name);
            }
        }
    }

    private static void AddEvents(MarketDraft draft, DemoFleet fleet, TradingMonth month, DemoPlant withheld)
    {
        var afternoon = WemTime.Grid.At(month.FirstDay + draft.Below(27), 13 * 60);
        draft.Add(
            WemDatasets.Shortfalls,
            withheld.Owner,
            ShortfallKind.NetStem,
            afternoon,
            afternoon + 8,
            MarketDraft.Power(withheld.Credits * draft.Between(0.05, 0.2))
        );
        draft.Add(
            WemDatasets.Shortfalls,
            fleet.Retailers[^1],
            ShortfallKind.IntermittentLoad,
            afternoon + 48,
            afternoon + 60,
            MarketDraft.Power(draft.Between(2, 12))
        );
        if ((month - draft.Size.First) % 6 == 0)
        {
            foreach (var peaker in fleet.Plants.Where(plant => plant.Type == FacilityType.Scheduled).Reverse().Take(3))
            {
                draft.Add(WemDatasets.Tests, peaker.Code, afternoon);
            }
        }

        if (month.MonthOfYear == 2)
        {
            draft.Add(WemDatasets.Costs, month, CostItem.SupplementaryPayment, fleet.Plants[^1].Owner, 180_000m);
        }
    }
}
