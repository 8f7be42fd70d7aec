using Settlement.Wem.Demo;
using static Settlement.Application.Markets.DraftFacts;

namespace Settlement.Wem.Weekly.Demo;

/// <summary>The made-up weekly market's prices, retailers and trades.</summary>
internal static class WeekTrading
{
    public static void Add(DraftFacts draft, WeekFleet fleet, GenerateWeeks size)
    {
        var (first, last) = (size.First.Month, size.Last.Days.Last.Month);
        var credits = fleet.Facilities.Sum(facility => facility.Credits);
        var requirement = Math.Round(credits / draft.Between(1.04, 1.08));
        var shares = fleet.Retailers.Select((_, i) => draft.Between(0.7, 1.3) / (i + 1)).ToList();
        var total = shares.Sum();
        var requirements = shares.ConvertAll(share => requirement * share / total);
        foreach (var month in first.Through(last))
        {
            if (month == month.CapacityYear.FirstMonth)
            {
                draft.Add(
                    WemDatasets.Cycles,
                    month.CapacityYear,
                    (decimal)(150_000 + (100 * draft.Below(200))),
                    Power(requirement),
                    Power(credits)
                );
            }

            foreach (var (retailer, usual) in fleet.Retailers.Zip(requirements))
            {
                draft.Add(WemDatasets.Ircr, month, retailer, Power(usual * draft.Between(0.99, 1.01)));
            }

            var afternoon = WemTime.Grid.At(month.FirstDay + draft.Below(7), 13 * 60);
            draft.Add(
                WemDatasets.Shortfalls,
                fleet.Retailers[^1],
                ShortfallKind.IntermittentLoad,
                afternoon,
                afternoon + 12,
                Power(draft.Between(2, 12))
            );
            if (month.MonthOfYear == 12)
            {
                draft.Add(
                    WeekDatasets.Costs,
                    month.FirstDay + 11,
                    CostItem.SupplementaryPayment,
                    fleet.Facilities[^1].Owner,
                    45_000m
                );
            }
        }

        var sellers = fleet
            .Facilities.OrderByDescending(facility => facility.Credits)
            .Where(facility => facility.OperatesFrom < first.FirstDay);
        foreach (var (seller, retailer, usual) in sellers.Zip(fleet.Retailers, requirements))
        {
            draft.Add(
                WeekDatasets.Allocations,
                seller.Code,
                retailer,
                first.FirstDay,
                null,
                Power(Math.Min(0.6 * usual, 0.8 * seller.Credits))
            );
        }

        DemoTrading.AddCalendar(draft, first, last);
    }
}
