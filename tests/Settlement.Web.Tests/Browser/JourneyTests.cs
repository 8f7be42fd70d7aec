using Microsoft.Playwright;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Browser;

/// <summary>Each role's whole journey, at a phone's width.</summary>
[Collection(nameof(Chromium))]
public class JourneyTests(Chromium chromium)
{
    [BrowserFact]
    public async Task An_operator_takes_an_empty_ledger_to_a_published_and_adjusted_month()
    {
        using var folder = new Scratch();
        var link = (
            await Tool.Run("users", "add", "olive", "--role", "operator", "--ledger", folder["new.db"], "--format", "json")
        )
            .Succeeded()
            .Json.GetProperty("link")
            .GetString();
        await using var portal = await TestPortal.On(folder["new.db"]);
        await using var olive = await Visitor.Arrive(chromium, portal);
        await Welcome(olive, link);
        await olive.Sees("There is no month to settle yet");

        await olive.Follow("Import files");
        await olive.Choose("outages.csv", TestPortal.Correction.Replace("09:00", "09:10", StringComparison.Ordinal));
        await olive.Press("Check the files");
        await olive.Sees("outages.csv line 2", "not on the half hour");
        await olive
            .Page.Locator("input[type=file]")
            .SetInputFilesAsync([
                .. Directory.GetFiles(Path.Join(Places.WorkedExample, "input")),
                folder.Write("rates.csv", "from,annual_rate_pct\n2016-01-01,2\n"),
            ]);
        await olive.Press("Check the files");
        await olive.Sees("Nothing is stored yet", "14,640");
        Assert.Empty(portal.Ledger.Files());
        await olive.Press("Store in the ledger");
        await olive.Follow("Go to the months");
        await olive.Sees("Not run");
        await olive.Press("Run");
        await olive.Sees("2016-10, draft", "6,400,693.82");
        await olive.Fill("Invoice date", "2016-12-08");
        await olive.Press("Publish version 1");
        await olive.Reads("Published as version 1, with 4 invoices");

        await olive.Follow("Users");
        await olive.Fill("Name", "oscar");
        await olive.Page.GetByLabel("Role").SelectOptionAsync("operator");
        await olive.Press("Add user");
        await olive.Sees("Send this link to oscar");
        var invitation = await olive.Page.Locator("#secret").InputValueAsync();
        await olive.Press("Require a second operator");
        await olive.Reads("must first be approved by another");

        await olive.Follow("Import");
        await olive.Choose("outages.csv", TestPortal.Correction);
        await olive.Press("Check the files");
        await olive.Press("Store in the ledger");
        await olive.Reads("Stored as entry");
        await olive.Follow("Go to the months");
        await olive.Sees("Out of date: 2016-10");
        await olive.Follow("2016-10");
        await olive.Press("Adjust on today's data");
        await olive.Sees("600 to 300", "+13,975.00");
        await olive.Follow("Review and publish");
        await olive.Press("Approve this draft");
        await olive.Sees("Another operator can now publish it", "Against version 1");

        await using var oscar = await Visitor.Arrive(chromium, portal);
        await Welcome(oscar, invitation);
        await oscar.Sees("is approved by olive");
        await oscar.Follow("Review and approve");
        await oscar.Press("Publish version 2");
        await oscar.Reads("Published as version 2");

        await olive.Follow("What-if");
        await olive.Fill("Values to change", "refund_factor.maximum=5");
        await olive.Press("Compare");

        // COAL's 1,500 MW at $10 a MW, with a factor of 5 for 6; and its 200 MW, with 0.725 for 0.825.
        await olive.Sees("By facility", "−15,200.00");
        olive.MetNoFault();
        oscar.MetNoFault();
    }

    [BrowserFact]
    public async Task A_participant_follows_an_amount_to_its_input_reconciles_it_and_disputes_it()
    {
        await using var portal = await TestPortal.Start();
        await using var alpha = await Visitor.Arrive(chromium, portal, "alpha");
        await alpha.Sees("Alpha Power", "6,400,693.82");
        await alpha.Follow("2016-10");
        await alpha.Sees("INV-", "Headroom");
        Assert.StartsWith("%PDF", await alpha.Download("Invoice PDF"), StringComparison.Ordinal);
        Assert.StartsWith("PK", await alpha.Download("Excel workbook"), StringComparison.Ordinal);
        var statement = await alpha.Download("Statement CSV");

        await alpha.Follow("−105,625.00");
        await alpha.Sees("Made up of");
        for (
            var parts = alpha.Page.GetByRole(AriaRole.Group, new() { Name = "Parts" }).GetByRole(AriaRole.Link);
            await parts.CountAsync() > 0;

        )
        {
            var href = await parts.First.GetAttributeAsync("href");
            await parts.First.ClickAsync();
            await alpha.Reaches(href);
        }

        await alpha.Sees("−90,000.00", "outages.csv line 4");
        await alpha.Follow("2016-10 statement");
        await alpha.Follow("Reconcile own figures");
        await alpha.Choose("ours.csv", statement.Replace("-105625.00", "-90000.00", StringComparison.Ordinal));
        await alpha.Press("Reconcile");
        await alpha.Sees("1 difference", "+15,625.00", "O2");

        await alpha.Follow("−105,625.00");
        await alpha.Follow("Dispute this amount");
        await alpha.Sees("What is wrong");
        await alpha.Fill("What is wrong", $"Outage O2 was 300 MW. {TestPortal.Script}");
        await alpha.Press("Raise the dispute");
        await alpha.Sees("The dispute is raised", TestPortal.Script);

        await using var olive = await Visitor.Arrive(chromium, portal, "olive");
        await olive.Follow("Disputes");
        await olive.Sees("Capacity cost refund");
        await olive.Follow($"Dispute {portal.Ledger.Head()}");
        await olive.Fill("Reply", "Agreed; an adjustment follows.");
        await olive.Press("Send and uphold");
        await olive.Reads("Your reply is recorded");

        await alpha.Page.ReloadAsync();
        await alpha.Reads("Upheld", "an adjustment follows");
        await alpha.Follow("alpha");
        await alpha.Press("Make a token");
        await alpha.Sees("Copy it now");
        (await portal.Bearing(await alpha.Page.Locator("#secret").InputValueAsync()).Get("/api/v1/me")).Is(200, "ALPHA");
        await alpha.Page.GotoAsync("/participants/BETA");
        await alpha.Sees("not allowed");
        await alpha.Press("Sign out");
        await alpha.Sees("You are signed out");
        alpha.MetNoFault();
        olive.MetNoFault();
    }

    [BrowserFact]
    public async Task An_auditor_replays_verifies_and_reads_the_originals_and_changes_nothing()
    {
        await using var portal = await TestPortal.Start();
        var head = portal.Ledger.Head();
        await using var audrey = await Visitor.Arrive(chromium, portal, "audrey");
        await audrey.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await audrey.Follow("2016-10");
        await audrey.Sees("Against version 1", "+13,975.00", TestPortal.Script, TestPortal.Formula);
        Assert.Equal(0, await audrey.Page.Locator("main form button").CountAsync());
        await audrey.Follow($"Run {TestPortal.PublishedRun}");
        await audrey.Press("Replay this version");
        await audrey.Reads("Version 1 replays exactly");

        await audrey.Follow("Log");
        await audrey.Fill("A hash to look for", portal.Ledger.Publications()[0].Hash);
        await audrey.Press("Verify the ledger");
        await audrey.Sees("The ledger is intact", "that of entry 3");
        await audrey.Follow("1");
        await audrey.Sees("The files, as they were received");
        Assert.Equal(
            File.ReadAllText(Path.Join(Places.WorkedExample, "input", "outages.csv")),
            await audrey.Download("outages.csv")
        );

        await audrey.Follow("Rules");
        await audrey.Sees("As stored with version 1", "dynamic");
        await audrey.Fill("In force on", "2016-09-30");
        await audrey.Press("Show");
        await audrey.Reads("2016-09 has not been published");
        Assert.DoesNotContain("spare_at_maximum_mw", await audrey.Page.ContentAsync(), StringComparison.Ordinal);
        Assert.Equal(head, portal.Ledger.Head());
        audrey.MetNoFault();
    }

    [BrowserFact]
    public async Task The_public_sees_prices_spare_capacity_and_the_factor()
    {
        await using var portal = await TestPortal.Start();
        await using var visitor = await Visitor.Arrive(chromium, portal);

        // $10 a MW in each of October's 1,488 intervals.
        await visitor.Sees("14,880.00");
        await visitor.Follow("2016-10");
        await visitor.Sees("Spare capacity, MW", "Dynamic refund factor");
        Assert.StartsWith(
            "interval,spare_mw,dynamic_factor\n2016-10-01 08:00,2000.000,-3.583333\n",
            await visitor.Download("intervals.csv"),
            StringComparison.Ordinal
        );
        visitor.MetNoFault();

        // A fault would have been seen.
        await visitor.Page.EvaluateAsync("document.querySelector('.brand img').removeAttribute('alt')");
        Assert.Contains("image-alt", Assert.Single(await visitor.SeriousFaults()), StringComparison.Ordinal);
    }

    [BrowserFact]
    public async Task A_table_sorts_by_its_figures_and_a_term_leads_to_its_meaning()
    {
        await using var portal = await TestPortal.Start();
        await using var audrey = await Visitor.Arrive(chromium, portal, "audrey");
        await audrey.Page.SetViewportSizeAsync(1280, 800);
        await audrey.Page.GotoAsync("/months/2016-10?run=2");
        var table = audrey.Page.GetByRole(AriaRole.Group, new() { Name = "Statements" });
        var (heading, rows) = (
            table.GetByRole(AriaRole.Button, new() { Name = "Sort by Settlement amount" }),
            table.Locator("tbody tr")
        );

        await heading.ClickAsync();
        await Assertions.Expect(rows).ToContainTextAsync(["BETA", "ALPHA", "GAMMA", "RETAIL"]);
        await heading.PressAsync("Enter");
        await Assertions.Expect(rows).ToContainTextAsync(["RETAIL", "GAMMA", "ALPHA", "BETA"]);
        await Assertions.Expect(table.Locator("tfoot")).ToContainTextAsync("300,000.01");
        Assert.Empty(await audrey.SeriousFaults());

        await audrey.Follow("−105,625.00");
        await audrey.Reads("ALPHA refunds $105,625.00 because COAL had forced outages.", "By Trading Day");
        await audrey.Follow("forced outages");
        await Assertions.Expect(audrey.Page.Locator(":target")).ToContainTextAsync("not approved beforehand");
        Assert.Empty(await audrey.SeriousFaults());
        audrey.MetNoFault();
    }

    private static async Task Welcome(Visitor visitor, string link)
    {
        await visitor.Page.GotoAsync(link);
        await visitor.Sees("Choose a password");
        await visitor.Fill("New password", TestPortal.Password);
        await visitor.Fill("The same again", TestPortal.Password);
        await visitor.Press("Set password and sign in");
        await visitor.Reads("Your password is set");
    }
}
