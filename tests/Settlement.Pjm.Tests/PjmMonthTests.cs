using Settlement.Pjm.Charges;
using Settlement.Pjm.Input;

namespace Settlement.Pjm.Tests;

/// <summary>Random markets, settled month after month, against the formulas written out plainly.</summary>
public class PjmMonthTests
{
    private static readonly DeliveryYear Year = new(2021);
    private static readonly TradingMonth[] Months =
    [
        TradingMonth.Of(2021, 11),
        TradingMonth.Of(2022, 1),
        TradingMonth.Of(2022, 3),
    ];

    // A rate set on seven intervals repeats as a decimal, and reaches a stop loss in eleven.
    private static PjmRules Rules =>
        field ??= Sample.Rules("pjm-2018") with { Intervals = new IntervalsRule(7, FollowsHistory: false) };

    [Fact]
    public void Amounts_match_the_plain_formulas_and_balance_and_no_stop_loss_is_passed()
    {
        var (relieved, undistributed) = (0, 0);
        for (var seed = 0; seed < 150; seed++)
        {
            var market = RandomMarket(new Seeded(seed));
            var charged = market.Resources.ToDictionary(resource => resource.Code, _ => Money.Zero);
            foreach (var month in Months)
            {
                var result = new PjmMonth(
                    market,
                    Rules,
                    month,
                    new CapTotals(
                        month,
                        charged.ToDictionary(each => new CapId(PjmCap.StopLoss, each.Key), each => each.Value),
                        new Dictionary<CapId, Origin>()
                    )
                ).Result;
                var (charges, credits, kept) = Plainly(market, month, charged);

                Assert.Equal(charges.Select(Money.Round), result.Resources.Select(row => row.Charge));
                Assert.Equal(credits.Select(Money.Round), result.Resources.Select(row => row.Credit));
                Assert.Equal(Money.Round(kept), result.Undistributed);
                Assert.Equal(
                    market
                        .Resources.Index()
                        .GroupBy(each => each.Item.Participant)
                        .OrderBy(own => own.Key, StringComparer.Ordinal)
                        .Select(own =>
                            (
                                own.Key,
                                -own.Total(each => Money.Round(charges[each.Index])),
                                own.Total(each => Money.Round(credits[each.Index]))
                            )
                        ),
                    result.Statements.Select(row =>
                        (row.Participant, row[PjmLine.NonPerformanceCharge], row[PjmLine.BonusCredit])
                    )
                );
                Assert.InRange(
                    (result.Charges - result.Credits - result.Undistributed).Size.Dollars,
                    0,
                    0.01m * (result.Resources.Count + 1)
                );
                foreach (var (row, resource) in result.Resources.Zip(market.Resources))
                {
                    charged[row.Resource] += row.Charge;
                    Assert.True(
                        charged[row.Resource] <= StopLoss(market, resource),
                        $"Seed {seed}: {row.Resource} passed its stop loss."
                    );
                }

                relieved += result.Relief.IsZero ? 0 : 1;
                undistributed += result.Undistributed.IsZero ? 0 : 1;
            }
        }

        Assert.True(
            relieved > 20 && undistributed > 20,
            $"The stop loss bound {relieved} times, and charges went undistributed {undistributed} times."
        );
    }

    [Fact]
    public void An_owner_that_has_the_published_figures_reaches_the_operators_amounts_and_each_is_explained()
    {
        var moved = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var (market, month) = (RandomMarket(new Seeded(seed)), Months[seed % Months.Length]);
            var opening = new CapTotals(month, new Dictionary<CapId, Money>(), new Dictionary<CapId, Origin>());
            var whole = new PjmMonth(market, Rules, month, opening);
            var published = whole
                .Result.Intervals.Select(row => new PublishedRatio(
                    row.Area,
                    row.Interval,
                    row.Ratio,
                    row.CreditRate,
                    Sample.Origin
                ))
                .ToLookup(row => row.Interval);
            foreach (var statement in whole.Result.Statements)
            {
                var own = market with
                {
                    Own = statement.Participant,
                    Published = published,
                    Resources = [.. market.Resources.Where(resource => resource.Participant == statement.Participant)],
                };
                var alone = new PjmMonth(own, Rules, month, opening);

                Assert.Equal(statement.Amounts, Assert.Single(alone.Result.Statements).Amounts);
                Assert.Equal(statement.SettlementAmount, Leaves(whole.Explain(new Address(statement.Participant)), whole));
                moved += statement.SettlementAmount.IsZero ? 0 : 1;
            }
        }

        Assert.True(moved > 100, $"Only {moved} statements had an amount.");

        // Each step must also be what its own address opens.
        static Money Leaves(Explanation step, PjmMonth month)
        {
            Assert.Equal(step.Amount, step.Address is null ? step.Amount : month.Explain(step.Address).Amount);
            return step.Parts.Count == 0 ? step.Amount : step.Parts.Total(part => Leaves(part, month));
        }
    }

    private static decimal NetCone(PjmFacts market, Resource resource) =>
        market.Zones.Single(zone => zone.Zone == resource.Zone).NetCone;

    private static Money StopLoss(PjmFacts market, Resource resource) =>
        Money.Round(1.5m * NetCone(market, resource) * 365 * resource.Committed.Value);

    private static (decimal[] Charges, decimal[] Credits, decimal Undistributed) Plainly(
        PjmFacts market,
        TradingMonth month,
        Dictionary<string, Money> before
    )
    {
        var (charges, credits, undistributed) = (new decimal[market.Resources.Count], new decimal[market.Resources.Count], 0m);
        foreach (var t in market.Imports.Intervals.Where(interval => interval.Month == month))
        {
            var area = market
                .Resources.Index()
                .Where(each =>
                    market.Emergencies.Any(emergency =>
                        emergency.Intervals.Contains(t)
                        && (
                            emergency.Area == "RTO"
                            || emergency.Area == each.Item.Zone
                            || (emergency.Area, each.Item.Zone) is ("EAST", "CITY")
                        )
                    )
                )
                .Select(each =>
                    (
                        each.Index,
                        Resource: each.Item,
                        Row: Delivery.Of(market.Performance[each.Item.Code][t]),
                        IsDemand: each.Item.Type is ResourceType.DemandResponse or ResourceType.EnergyEfficiency
                    )
                )
                .ToList();
            var committed = area.Where(each => !each.IsDemand).Sum(each => each.Resource.Committed.Value);
            var supply =
                Megawatts.Unscale(market.Imports[t][0])
                + area.Where(each => each.Resource.Type != ResourceType.Import)
                    .Sum(each => each.IsDemand ? Bonus(each.Row, each.Resource.Committed.Value) : each.Row.Actual.Value);
            var expected = area.ConvertAll(each =>
                each.IsDemand || supply >= committed
                    ? each.Resource.Committed.Value
                    : each.Resource.Committed.Value * supply / committed
            );
            var pool = 0m;
            foreach (var ((r, resource, row, _), due) in area.Zip(expected))
            {
                var left = (StopLoss(market, resource) - before[resource.Code]).Dollars - charges[r];
                var charge = Math.Min(
                    Math.Max(0, due - Math.Max(0, row.Actual.Value) - row.Excused.Value) * NetCone(market, resource) * 365 / 7,
                    left
                );
                (charges[r], pool) = (charges[r] + charge, pool + charge);
            }

            var bonuses = area.Zip(expected, (each, due) => (each.Index, Bonus: Bonus(each.Row, due)))
                .Where(each => each.Bonus > 0)
                .ToList();
            bonuses.ForEach(each => credits[each.Index] += pool * each.Bonus / bonuses.Sum(other => other.Bonus));
            undistributed += bonuses.Count == 0 ? pool : 0;
        }

        return (charges, credits, undistributed);

        static decimal Bonus(Delivery row, decimal due) =>
            Math.Max(0, Math.Min(row.Actual.Value, (row.Scheduled ?? row.Actual).Value) - due);
    }

    private static PjmFacts RandomMarket(Seeded random)
    {
        string[] zones = ["EAST", "WEST", "CITY"];
        List<ZoneCost> costs =
        [
            .. zones.Select(zone => new ZoneCost(zone, null, random.Quantity(200, 330), Sample.Origin)
            {
                Parent = zone == "CITY" ? "EAST" : null,
            }),
        ];
        var resources = Enumerable
            .Range(0, random.Between(1, 8))
            .Select(number => new Resource(
                $"R{number}",
                Year,
                random.Pick(zones),
                random.Pick(Enum.GetValues<ResourceType>()),
                Megawatts.Of(random.OneIn(5) ? 0 : random.Quantity(1, 300)),
                Sample.Origin
            )
            {
                Participant = random.OneIn(3) ? $"R{number}" : random.Pick(["ASPEN", "BIRCH"]),
            })
            .Select(resource => resource with { Areas = new ZoneTree(costs).AreasOf(resource.Zone, Year) })
            .ToList();
        var market = Sample.Empty() with
        {
            Zones = costs,
            Resources = resources,
            Emergencies =
            [
                .. Months.SelectMany(month =>
                    zones
                        .Append("RTO")
                        .Select(area =>
                            Sample.Emergency(
                                area,
                                PjmTime.Grid.IntervalsOf(month).Start + random.Between(0, 10),
                                random.Between(1, 10)
                            )
                        )
                ),
            ],
            Performance = resources.ToDictionary(resource => resource.Code, _ => new IntervalSeries(PjmTime.Grid, 3)),
        };
        var failing = resources.Where(_ => random.OneIn(3)).ToList();
        foreach (var interval in market.Emergencies.SelectMany(emergency => emergency.Intervals.Intervals))
        {
            // A resource draws at most 10 MW, so these keep the ratio from being negative.
            market.Imports.Set(interval, random.Quantity(80, 200));
            resources.ForEach(resource =>
                market
                    .Performance[resource.Code]
                    .Set(
                        interval,
                        failing.Contains(resource) ? Math.Min(0, random.Quantity(0, 20) - 10) : random.Quantity(0, 300),
                        random.OneIn(3) ? random.Quantity(0, 300) : null,
                        random.OneIn(6) ? random.Quantity(0, 100) : 0
                    )
            );
        }

        return market;
    }
}
