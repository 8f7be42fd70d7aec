using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests;

public class FindingTests
{
    private const string Month = "/api/v1/months/2016-10";
    private const string Code = "input-far-from-past";

    [Fact]
    public async Task The_API_refuses_strictly_until_the_finding_is_accepted_and_shows_the_auditor_the_note()
    {
        await using var portal = await TestPortal.Start();
        var (olive, run) = (portal.Api("olive"), await DraftWithMistake(portal));

        (await olive.Post($"{Month}/publications", """{"strict":true}""")).Is(400, Code);
        (await olive.Send("PUT", "/api/v1/findings-policy", Caller.Json("""{"is_strict":true}"""))).Is(200);
        (await olive.Post($"{Month}/publications")).Is(400, Code);
        (await olive.Post($"{Month}/acceptances", $$"""{"run":{{run}},"code":"{{Code}}","note":"A new contract"}""")).Is(200);
        Assert.Empty((await olive.Post($"{Month}/publications")).Is(200)["open_findings"].EnumerateArray());

        var finding = (await portal.Api("audrey").Get($"{Month}/runs/{run}"))
            .Is(200)["findings"]
            .EnumerateArray()
            .Single(found => found.GetProperty("code").GetString() == Code);
        Assert.Equal("A new contract", finding.GetProperty("acceptance").GetProperty("note").GetString());
        Assert.Equal(300_000 - 3_000, finding.GetProperty("at_stake").GetDecimal());
    }

    [Fact]
    public async Task The_draft_page_leads_with_the_findings_and_keeps_a_note_as_text()
    {
        await using var portal = await TestPortal.Start();
        var (run, olive) = (await DraftWithMistake(portal), await portal.SignedIn("olive"));

        var page = (await olive.Get("/months/2016-10")).Is(200, "serious finding open").Text;
        Assert.InRange(
            page.IndexOf("<h2>Findings", StringComparison.Ordinal),
            0,
            page.IndexOf("<h2>Publish", StringComparison.Ordinal)
        );

        await olive.Submit("/months/2016-10?handler=Accept", ("run", run), ("code", Code), ("note", TestPortal.Script));
        page = (await olive.Get("/months/2016-10")).Is(200, "Accepted by olive", TestPortal.Script).Text;
        Assert.DoesNotContain(TestPortal.Script, page);
    }

    [Fact]
    public async Task Publishing_with_a_finding_open_gets_no_green_banner()
    {
        await using var portal = await TestPortal.Start();
        var (run, olive) = (await DraftWithMistake(portal), await portal.SignedIn("olive"));

        var page = (await olive.Submit("/months/2016-10?handler=Publish", ("run", run))).Is(200, "Published as version 2", Code);
        Assert.DoesNotContain("message good", page.Text);
    }

    /// <returns>The draft's number.</returns>
    private static async Task<string> DraftWithMistake(TestPortal portal)
    {
        var olive = portal.Api("olive");
        (
            await olive.Send(
                "POST",
                "/api/v1/imports",
                Caller.Upload("c.csv", "month,item,amount\n2016-09,load_following,3000\n")
            )
        ).Is(200);
        return (await olive.Post($"{Month}/adjustments")).Is(200)["run"].ToString();
    }
}
