using Settlement.Web.Tests.Browser;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.CapacityCycle;

[Collection(nameof(Chromium))]
public class CycleJourneyTests(Chromium chromium)
{
    [BrowserFact]
    public async Task An_operator_runs_a_cycle_and_publishes_a_forecast_on_which_a_participant_prices_an_outage()
    {
        using var folder = new Scratch();
        await using var portal = await TestPortal.Start();
        (
            await portal.Command("import", folder.Write("credits.csv", "facility,from,credits_mw\nPEAK,2017-10-01,20\n"))
        ).Succeeded();
        await using var olive = await Visitor.Arrive(chromium, portal, "olive");
        await SetBenchmark(olive);

        await olive.Follow("Auction");
        await olive.Choose("offers.csv", CycleApiTests.Offers);
        await olive.Fill("Traded bilaterally", "1,500.0");
        await olive.Press("Run the auction");
        await olive.Sees("Nothing is stored yet", "210,000.00");
        await olive.Press("Store in the ledger");
        await olive.Reads("Auction of 2017/18: 1,600 MW at $210,000.00");

        await olive.Page.GotoAsync("/cycle/special-price?year=2017/18&facility=PEAK&mw=20&capital=9000000");
        await olive.Press("Check the nomination");
        await olive.Sees("It meets every limit");
        await olive.Press("Store in the ledger");
        await olive.Reads("Arrangement PEAK-2017: 20 MW of PEAK at $210,000.00");

        await olive.Page.GotoAsync("/cycle/security?certified=PEAK&year=2017/18&mw=20");
        await olive.Press("Set the amount");
        await olive.Sees("Security of $1,620,500.00 required for PEAK"); // 0.25 × 324,100 × 20

        await olive.Follow("Forecast");
        await olive.Follow("Publish a forecast");
        await olive.Choose("load.csv", CycleApiTests.Load);
        await olive.Press("Work it out");
        await olive.Press("Publish");
        await olive.Follow("See the public page");
        await olive.Sees("7.15");
        olive.MetNoFault();

        await using var alpha = await Visitor.Arrive(chromium, portal, "alpha");
        await alpha.Follow("Exposure");
        await alpha.Fill("For how many hours", "0.5");
        await alpha.Press("Work it out");
        await alpha.Sees("If COAL loses 1,600 MW", "93,000.00"); // 1,500 MW × 6 × 14,880 / 1,440
        alpha.MetNoFault();
    }

    private static async Task SetBenchmark(Visitor olive)
    {
        await olive.Page.GotoAsync(
            "/cycle/benchmark?year=2017/18&plant=800000&margin=25&connection=100000&fuel=6000000&land=4000000&upkeep=30000&"
                + "wacc=21&size=100"
        );
        await olive.Sees("324,100.00");
        await olive.Choose("draft-report.txt", "How the value was reached.");
        foreach (var step in new[] { "draft", "final", "approved" })
        {
            await olive.Press("Record the step");
            await olive.Reads($"$324,100.00: {step}");
            await olive.Follow("Benchmark price");
        }

        await olive.Fill("In force from", "2015-05-01");
        await olive.Fill("Requirement MW", "3000");
        await olive.Fill("Credits assigned MW", "3230");
        await olive.Press("Record the step");
        await olive.Sees("in force from 2015-05-01");
        Assert.Equal("How the value was reached.", await olive.Download("draft-report.txt"));
    }
}
