using Settlement.Studies.Screens.Energy;
using static Settlement.Studies.Tests.Screens.SmallMarket;

namespace Settlement.Studies.Tests.Screens;

public class ClearingTests
{
    [Theory]
    [InlineData(-5, 10, 0, 0, 0)]
    [InlineData(0, 10, 0, 0, 0)]
    [InlineData(99, 10, 99, 0, 0)]
    [InlineData(100, 60, 100, 0, 0)]
    [InlineData(180, 60, 100, 20, 60)]
    [InlineData(500, 2000, 100, 100, 300)]
    [InlineData(900, 2000, 100, 100, 300)]
    public void The_first_MW_not_accepted_sets_the_price_and_equal_prices_share_by_MW(
        int demand,
        int price,
        int first,
        int second,
        int third
    )
    {
        var clearing = new MeritOrder([new(1, 100, 60), new(0, 100, 10), new(2, 300, 60)]).Clear([demand], 3, 2000);

        Assert.Equal(price, clearing.Price);
        Assert.Equal([first, second, third], clearing.Mw);
    }

    [Fact]
    public void Intervals_cleared_together_agree_with_accepting_one_MW_at_a_time()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var blocks = Enumerable.Range(0, 6).Select(i => new Block(i, random.Next(0, 20), random.Next(-2, 5) * 10)).ToList();
            var demands = Enumerable.Range(0, 12).Select(_ => random.Next(-5, 90)).ToList();
            var singleMw = blocks.SelectMany(block => Enumerable.Repeat(block.Price, (int)block.Mw)).Order().ToList();

            var clearing = new MeritOrder(blocks).Clear([.. demands.Select(mw => (decimal)mw)], blocks.Count, 2000);

            Assert.Equal(
                demands.Average(mw => singleMw.Append(2000).ElementAt(Math.Clamp(mw, 0, singleMw.Count))),
                clearing.Price
            );
            Assert.All(blocks.Where(block => block.Mw > 0), block =>
                Assert.Equal(
                    demands.Average(mw =>
                        block.Mw
                        * singleMw.Take(mw).Count(price => price == block.Price)
                        / singleMw.Count(price => price == block.Price)
                    ),
                    clearing.Mw[block.Resource],
                    15
                )
            );
        }
    }

    [Fact]
    public void An_offer_is_cut_off_at_available_capacity_and_half_an_hour_out_counts_half()
    {
        var small = ThreeUnits().Outage("G1", OutageType.Derate, 60, minutes: 30).Clear();

        Assert.Equal((70, 30), (small["G1"].Scheduled(Timeframe.Rt, Now), small["G2"].Scheduled(Timeframe.Rt, Now)));
    }

    [Theory]
    [InlineData(500, 80, 50)]
    [InlineData(70, 70, 20)]
    public void A_bid_adds_to_demand_and_is_curtailed_at_its_price(int bid, int price, int served)
    {
        var small = ThreeUnits(others: Unit("L", "P4", 50, ResourceKind.Load)).Offer("L", bid).Clear(580);

        Assert.Equal((price, served), (small.Market[Timeframe.Rt, Now].Price, small["L"].Scheduled(Timeframe.Rt, Now)));
    }

    [Fact]
    public void Section_3_3_3_of_500_MW_more_hydro_imports_give_way_to_300_and_the_other_200_lower_the_price_by_30()
    {
        // The paper assumes its prices. This stack is built to give them: 200 and 140 an hour ahead, 150 and 120 in real time.
        var small = new SmallMarket(Unit("G", "P1", 2000), Unit("I", "P2", 400, ResourceKind.Import)).Offer("I", 200);
        small["G"]
            .Offers.Set(Now, OfferStep.Of(800, 120), OfferStep.Of(900, 140), OfferStep.Of(1000, 150), OfferStep.Of(2000, 300));
        small.Clear(1300, realTimeDemand: 1250);

        var simulation = new Simulation(small.Market, Now, 2000, addedMw: 500);

        Assert.Equal((200, 140), (simulation.Predispatch.ActualPrice, simulation.Predispatch.CompetitivePrice));
        Assert.Equal(
            (-300, 200),
            (simulation.ExtraNetImports, simulation.RealTime.DemandBefore - simulation.RealTime.DemandAfter)
        );
        Assert.Equal(
            (150, 120, 30),
            (simulation.RealTime.ActualPrice, simulation.RealTime.CompetitivePrice, simulation.RealTime.Impact)
        );
    }
}
