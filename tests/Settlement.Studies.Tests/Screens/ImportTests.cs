using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;
using static Settlement.Studies.Tests.Screens.SmallMarket;

namespace Settlement.Studies.Tests.Screens;

public class ImportTests
{
    [Theory]
    [InlineData(163, false)]
    [InlineData(163.01, true)]
    public void Appendix_B_an_offer_of_150_to_199_MW_from_New_York_is_flagged_above_163(decimal offer, bool flagged)
    {
        var finding = Importing(offer, 199.5m).Clear(750).Finding("P1", SupplyClass.Import);

        Assert.Equal(
            (163, 101),
            (finding.Test("offer_above_threshold_price").Threshold, finding.Test("predispatch_price_above_reference").Threshold)
        );
        Assert.Equal(flagged, finding.NeedsReview);
    }

    [Fact]
    public void A_cell_that_the_table_lacks_is_insufficient_data() =>
        Importing(170, 200).Clear(750).Finding("P1", SupplyClass.Import).LacksData(Note.NoImportFactor);

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    public void So_is_an_hour_with_no_positive_price_next_door(int? price)
    {
        var small = Importing(170).Clear(750);
        small.Market.ExternalPrices.Clear();
        if (price is not null)
        {
            small.Market.ExternalPrices[Now] = [("PJM", price.Value)];
        }

        small.Finding("P1", SupplyClass.Import).LacksData(Note.NoExternalPrice);
    }

    [Fact]
    public void Imports_are_material_by_the_predispatch_price() =>
        Assert.Equal(
            Verdict.BelowMateriality,
            Importing(170).Clear(750).Price(50, 750, timeframe: Timeframe.Pd).Finding("P1", SupplyClass.Import).Verdict
        );

    [Theory]
    [InlineData(750, 150, nameof(Verdict.PresumedExercise))]
    [InlineData(750, 170, nameof(Verdict.NotProfitable))]
    [InlineData(700, 150, nameof(Verdict.NotProfitable))]
    public void A_flagged_import_gains_if_it_is_scheduled_and_paid_its_offer(
        decimal demand,
        decimal realTimePrice,
        string verdict
    )
    {
        // The import is marginal at 170 and again at its reference of 101, so net imports do not change. At 700 MW none of it is
        // scheduled.
        var finding = Importing(170).Clear(demand).Price(realTimePrice, demand).Finding("P1", SupplyClass.Import);

        Assert.Equal((verdict, 170, 69), (finding.Verdict.ToString(), finding.ActualPrice, finding.PriceImpact));
    }

    [Fact]
    public void Or_if_it_kept_imports_out()
    {
        // With G2 at 110, the import at 101 would have run all of its 150 MW, not 50.
        var finding = Importing(170).Offer("G2", 110).Clear(750).Price(200, 750).Finding("P1", SupplyClass.Import);

        Assert.Equal((Verdict.PresumedExercise, 100), (finding.Verdict, finding.Test("extra_net_imports").Value));
    }

    [Fact]
    public void Flagged_generation_and_imports_are_one_event_with_one_gain()
    {
        // As offered: N 500, G2 100 and the import 50 at 170, with G1 at 190 setting the real-time price.
        // Replaced: N 500, G1 100 and G2 50, at 80, and no import.
        var small = Importing(170).Offer("G1", 190).Clear(650);

        var finding = Assert.Single(small.Findings(), finding => finding.Owner.Participant == "P1");

        Assert.Equal([Conduct.EconomicWithholding, Conduct.ImportOffer], finding.Conduct);
        Assert.Equal((Verdict.PresumedExercise, 110, (110 * 500) - ((80 - 60) * 100) + ((190 - 101) * 50)), finding.Outcome());
        Assert.Equal(90, finding.Test("predispatch_price_rise").Value);
    }

    [Fact]
    public void The_index_is_the_mean_ratio_of_one_laminations_scheduled_offers_but_for_negative_and_wheeled_ones()
    {
        var small = Importing(170).Clear(750);
        small.Market.ImportFactors.Clear();
        void Add(int hour, decimal price, decimal mw = 150, decimal best = 50)
        {
            small.Offer("I", price, 300, hour).Schedule("I", mw, hour, Timeframe.Pd);
            small.Market.ExternalPrices[hour] = [("NYISO", best), ("PJM", best - 10)];
        }

        Enumerable.Range(0, 29).ToList().ForEach(hour => Add(hour, hour % 2 == 0 ? 40 : 60));
        Add(40, -5);
        Add(41, 500, mw: 149.9m);
        Add(42, 500, mw: 200);
        Add(43, 500, best: 0);
        Add(44, 500);
        small.Schedule("X", 150, 44, Timeframe.Pd);
        Add(Now - 1, 500);
        small.Finding("P1", SupplyClass.Import).LacksData(Note.ShortHistory);

        Add(29, 60);
        var finding = small.Finding("P1", SupplyClass.Import);

        // Fifteen ratios each of 0.8 and 1.2.
        Assert.Equal(100, finding.Test("predispatch_price_above_reference").Threshold);
        Assert.Equal(
            100 * (1 + (2 * Math.Sqrt(30 * 0.04 / 29))),
            (double)finding.Test("offer_above_threshold_price").Threshold,
            1e-9
        );
    }

    [Fact]
    public void A_ratio_that_never_varies_does_not_trigger_on_its_last_digit()
    {
        var small = Importing(100).Clear(750);
        small.Market.ImportFactors.Clear();
        foreach (var hour in Enumerable.Range(0, 30).Append(Now))
        {
            small.Offer("I", 100, 150, hour).Schedule("I", 150, hour, Timeframe.Pd).Market.ExternalPrices[hour] = [("PJM", 30)];
        }

        Assert.Equal(TestResult.NotTriggered, small.Finding("P1", SupplyClass.Import).Test("offer_above_threshold_price").Result);
    }

    private static SmallMarket Importing(decimal offer, decimal mw = 150)
    {
        var small = ThreeUnits(others: [Unit("I", "P1", 400, ResourceKind.Import), Unit("X", "P1", 400, ResourceKind.Export)])
            .Offer("I", offer, mw);
        small.Market.ExternalPrices[Now] = [("MISO", 60), ("NYISO", 100)];
        small.Market.ImportFactors.AddRange([new("NY", 100, 149, 0.96m, 1.69m), new("NY", 150, 199, 1.01m, 1.63m)]);
        return small;
    }
}
