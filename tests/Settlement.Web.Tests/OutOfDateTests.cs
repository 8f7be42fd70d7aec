using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests;

public class OutOfDateTests
{
    private const string Month = "/api/v1/months/2016-10";

    [Fact]
    public async Task A_month_is_out_of_date_for_as_long_as_todays_data_would_change_a_figure()
    {
        await using var portal = await TestPortal.Start();
        var (api, browser) = (portal.Api("olive"), await portal.SignedIn("olive"));

        // Version 1 has been overtaken, but the draft of its adjustment has not.
        Assert.False(await IsOutOfDate());
        (await browser.Get($"/months/2016-10?run={TestPortal.PublishedRun}")).Is(
            200,
            "Out of date",
            "See the draft of its adjustment"
        );
        await Import(TestPortal.Correction.Replace("300", "250", StringComparison.Ordinal));
        (await browser.Get("/months")).Is(200, "Check the months");
        Assert.DoesNotContain(
            "Publish version",
            (await browser.Get("/months/2016-10")).Is(200, "cannot be published").Text,
            StringComparison.Ordinal
        );
        Assert.True(await IsOutOfDate());
        (await browser.Get("/months")).Is(200, "Out of date");

        (await api.Post($"{Month}/adjustments")).Is(200);
        (await api.Post($"{Month}/publications")).Is(200);
        await Import("participant,name\nALPHA,Alpha Renamed\n");
        Assert.False(await IsOutOfDate());
        (await browser.Get("/months")).Is(200, "Every month agrees");

        await Import("facility,interval,mwh\nCOAL,2016-10-11 09:00,1\n");
        Assert.True(await IsOutOfDate());
        (await portal.Command("import", Path.Join(Places.WorkedExample, "input", "metering.csv"), "--again")).Succeeded();
        Assert.False(await IsOutOfDate());

        // Without its IRCR it cannot be settled at all.
        (await portal.Command("import", Path.Join(Places.WorkedExample, "input", "ircr.csv"), "--withdraw")).Succeeded();
        Assert.True(await IsOutOfDate());

        async Task Import(string text) => (await api.Send("POST", "/api/v1/imports", Caller.Upload("new.csv", text))).Is(200);

        async Task<bool> IsOutOfDate() =>
            (await api.Get("/api/v1/months")).Is(200).Items[0].GetProperty("out_of_date").GetBoolean();
    }
}
