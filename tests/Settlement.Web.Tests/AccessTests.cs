using MediatR;
using Settlement.Web.Tests.Support;
using Settlement.Wem;

namespace Settlement.Web.Tests;

public class AccessTests
{
    private const string Alpha = "/api/v1/months/2016-10/statements/ALPHA";

    [Fact]
    public void A_request_with_no_rule_or_with_a_path_is_denied_even_to_an_operator()
    {
        var (user, month) = (new Actor("olive", Role.Operator), TradingMonth.Of(2016, 10));
        object[] requests =
        [
            new Unlisted(),
            new ImportFiles(["input"], new ReadOptions()),
            new LoadFiles(WemMarket.Instance, "input", new ReadOptions()),
            new OpenPeriod(month, new PeriodSource("input")),
            new MigrateLedger(),
            new CompareRules(month, month, new PeriodSource("input"), [], []),
            new CompareRules(month, month, new PeriodSource { ReadOptions = new ReadOptions(Aliases: "aliases.csv") }, [], []),
        ];

        Assert.All(requests, request => Assert.False(AccessRules.Allow(user, request), request.ToString()));
        Assert.True(AccessRules.Allow(user, new CompareRules(month, month, new PeriodSource(), [], [])));
    }

    [Fact]
    public async Task A_rulebook_or_an_upload_is_never_taken_for_a_path()
    {
        await using var portal = await TestPortal.Start();
        using var folder = new Scratch();
        var (api, rules) = (
            portal.Api("olive"),
            System.Text.Json.JsonSerializer.Serialize(folder.Write("mine.yaml", "name: mine\nextends: rc-2013-20\n"))
        );
        foreach (
            var (route, member) in new[]
            {
                ("runs", "rules"),
                ("adjustments", "rules"),
                ("comparisons", "rules"),
                ("comparisons", "against"),
            }
        )
        {
            (await api.Post($"/api/v1/months/2016-10/{route}", $$"""{"{{member}}":{{rules}}}""")).Is(
                400,
                "no rulebook of that name"
            );
        }

        var stored = (
            await api.Send(
                "POST",
                "/api/v1/imports",
                Caller.Upload(folder["planted.csv"], "holiday,name\n2017-01-26,Australia Day\n")
            )
        ).Is(200);
        Assert.False(File.Exists(folder["planted.csv"]));
        Assert.Equal("planted.csv", portal.Ledger.Files().Single(file => file.Entry == stored["entry"].GetInt64()).Name);
        Assert.DoesNotContain(
            "settlement-upload",
            (await api.Send("POST", "/api/v1/imports", Caller.Upload("photo.png", "x"))).Is(400, "no input files").Text,
            StringComparison.Ordinal
        );
        (await api.Send("POST", "/api/v1/imports", Caller.Upload("..", "x"))).Is(400, "plain name");
    }

    [Fact]
    public async Task A_participant_sees_a_draft_only_once_it_is_published()
    {
        await using var portal = await TestPortal.Start();
        var alpha = portal.Api("alpha");
        Assert.Equal(
            -105_625m,
            Assert
                .Single((await alpha.Get("/api/v1/months/2016-10/statements")).Is(200).Items)
                .GetProperty("capacity_cost_refund")
                .GetDecimal()
        );
        (await alpha.Get($"{Alpha}?version=2")).Is(404);
        (await alpha.Get($"{Alpha}/invoice.pdf?version=2")).Is(404);
        (await alpha.Get($"{Alpha}/explanation?run={TestPortal.DraftRun}")).Is(403);
        Assert.Equal(
            TestPortal.DraftRefund,
            (await portal.Api("audrey").Get($"{Alpha}/explanation?run={TestPortal.DraftRun}&line=capacity_cost_refund"))
                .Is(200)["amount"]
                .GetDecimal()
        );
        (await alpha.Get($"{Alpha}/explanation?run={TestPortal.DraftRun}")).Is(403);

        // Published by another process, behind the portal's caches.
        (await portal.Command("publish", "2016-10", "--date", "2017-03-08")).Succeeded();
        Assert.Equal(TestPortal.DraftRefund, (await alpha.Get(Alpha)).Is(200)["capacity_cost_refund"].GetDecimal());
        Assert.Equal(
            TestPortal.DraftRefund,
            (await alpha.Get($"{Alpha}/explanation?line=capacity_cost_refund")).Is(200)["amount"].GetDecimal()
        );
        Assert.Equal(-105_625m, (await alpha.Get($"{Alpha}?version=1")).Is(200)["capacity_cost_refund"].GetDecimal());
    }

    [Fact]
    public async Task A_month_that_is_only_drafted_is_not_there_for_a_participant_or_the_public()
    {
        using var folder = new Scratch();
        await using var portal = await TestPortal.On(await Drafted(folder["settlement.db"]));
        var alpha = portal.Bearing((await portal.Command("users", "token", "lee")).Succeeded().Output.Trim());

        foreach (
            var path in new[]
            {
                "statements",
                "invoices",
                "statements/ALPHA",
                "statements/ALPHA/explanation",
                "statements/ALPHA/workbook.xlsx",
                "statements/ALPHA/invoice.pdf",
            }
        )
        {
            (await alpha.Get($"/api/v1/months/2016-10/{path}")).Is(404, "2016-10 has not been published.");
        }

        (
            await alpha.Send(
                "POST",
                $"{Alpha}/reconciliation",
                Caller.Upload("own.csv", "participant,settlement_amount\nALPHA,1\n")
            )
        ).Is(404);
        (await alpha.Get("/api/v1/public/months/2016-10/intervals")).Is(404);
        Assert.Empty((await alpha.Get("/api/v1/public/months")).Is(200).Items);
        Assert.Empty((await alpha.Get("/api/v1/participants/ALPHA/statements")).Is(200).Items);

        static async Task<string> Drafted(string ledger)
        {
            string[][] commands =
            [
                ["import", Path.Join(Places.WorkedExample, "input")],
                ["run", "2016-10"],
                ["users", "add", "lee", "--role", "participant", "--participant", "alpha"],
            ];
            foreach (var command in commands)
            {
                (await Tool.Run([.. command, "--ledger", ledger])).Succeeded();
            }

            return ledger;
        }
    }

    [Fact]
    public async Task What_is_anothers_is_refused_as_what_does_not_exist_is()
    {
        await using var portal = await TestPortal.Start();
        var beta = portal.Api("beta");
        foreach (
            var (path, real, unreal) in new[]
            {
                ("/api/v1/months/2016-10/statements/", "ALPHA", "ALPHO"),
                ("/api/v1/months/2016-10/statements/BETA/explanation?facility=", "COAL", "COAX"),
                ("/api/v1/months/2016-10/statements/BETA/explanation?outage=", "O2", "O9"),
            }
        )
        {
            var (theirs, nobodys) = (await beta.Get(path + real), await beta.Get(path + unreal));
            Assert.InRange(theirs.Status, 400, 404);
            Assert.Equal(
                (nobodys.Status, nobodys["detail"].GetString()!.Replace(unreal, real, StringComparison.Ordinal)),
                (theirs.Status, theirs["detail"].GetString())
            );
        }
    }

    [Fact]
    public async Task A_script_or_a_formula_for_a_name_stays_text()
    {
        await using var portal = await TestPortal.Start();
        var (code, browser) = (Uri.EscapeDataString(TestPortal.Script), await portal.SignedIn("olive"));
        var dispute = (
            await portal
                .Api("script")
                .Post(
                    "/api/v1/disputes",
                    $$"""{"month":"2016-10","participant":"{{TestPortal.Script}}","""
                        + $$""" "line":"shared_cost","text":"{{TestPortal.Script}}"}"""
                )
        ).Is(201)["id"];
        string[] pages =
        [
            "/months/2016-10",
            "/users",
            "/log",
            $"/log/{dispute}",
            "/disputes",
            $"/disputes/{dispute}",
            $"/participants/{code}",
            $"/participants/{code}/2016-10",
            $"/participants/{code}/2016-10/explain",
            "/what-if?first=2016-10&against=pre-rc-2013-20",
        ];
        foreach (var page in pages)
        {
            Assert.DoesNotContain(
                "<script>",
                (await browser.Get(page)).Is(200, TestPortal.Script).Text,
                StringComparison.Ordinal
            );
        }

        var formula = $"/api/v1/months/2016-10/statements/{Uri.EscapeDataString(TestPortal.Formula)}";
        Assert.Equal(TestPortal.Formula, (await portal.Api("formula").Get(formula)).Is(200)["name"].GetString());
        (await portal.Api("formula").Get($"{formula}/statement.csv")).Is(200, "2016-10,'=1+1,0.00");
        Assert.Matches(
            @"^2016-10-v1-[\w.]+\.xlsx$",
            (await portal.Api("script").Get($"/api/v1/months/2016-10/statements/{code}/workbook.xlsx"))
                .Is(200)
                .ContentHeaders.ContentDisposition!.FileNameStar
        );
    }

    private sealed record Unlisted : IRequest<int>;
}
