using System.Text.Json;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests;

public class ApiTests
{
    private const string Month = "/api/v1/months/2016-10";

    [Fact]
    public async Task Statements_and_intervals_are_those_of_the_worked_example_digit_for_digit()
    {
        await using var portal = await TestPortal.Start();
        var statements = (await portal.Api("audrey").Get($"{Month}/statements"))
            .Is(200)
            .Items.Where(row => char.IsLetter(row.GetProperty("participant").GetString()![0]));
        var intervals = (await portal.Anonymous().Get("/api/v1/public/months/2016-10/intervals")).Is(200).Items;

        AssertRows("statements.csv", int.MaxValue, statements);
        AssertRows("intervals.csv", 3, intervals);
        Assert.Equal(["interval", "spare_mw", "dynamic_factor"], intervals[0].EnumerateObject().Select(member => member.Name));

        static void AssertRows(string file, int columns, IEnumerable<JsonElement> rows)
        {
            var lines = File.ReadAllLines(Path.Join(Places.WorkedExample, "expected", "rc-2013-20", "2016-10", file))
                .Select(line => line.Split(',').Take(columns).ToList())
                .ToList();
            Assert.Equal(lines.Skip(1), rows.Select(row => lines[0].ConvertAll(name => row.GetProperty(name).ToString())));
        }
    }

    [Fact]
    public async Task Pages_follow_one_another_to_the_end()
    {
        await using var portal = await TestPortal.Start();
        var (caller, seen) = (portal.Anonymous(), new List<string>());
        for (var next = "/api/v1/public/months/2016-10/intervals?limit=496"; next is not null; )
        {
            var page = (await caller.Get(next)).Is(200);
            Assert.Equal((31 * 48, 496), (page["total"].GetInt32(), page.Items.Count));
            seen.AddRange(page.Items.Select(row => row.GetProperty("interval").GetString()));
            next = page["next"].GetString();
        }

        Assert.Equal(31 * 48, seen.Distinct().Count());
        (await caller.Get("/api/v1/public/months?limit=0")).Is(400, "limit is from 1");
    }

    [Fact]
    public async Task An_explanation_opens_step_by_step_down_to_a_line_of_input()
    {
        await using var portal = await TestPortal.Start();
        var alpha = portal.Api("alpha");
        var step = (await alpha.Get($"{Month}/statements/ALPHA/explanation?line=capacity_cost_refund")).Is(200);
        while (
            step["parts"].EnumerateArray().ToList() is [var largest, ..] parts
            && largest.GetProperty("open").GetString() is { } next
        )
        {
            Assert.Equal(step["amount"].GetDecimal(), parts.Sum(part => part.GetProperty("amount").GetDecimal()));
            step = (await alpha.Get(next)).Is(200);
        }

        // All 1,500 MW of COAL's credits, at the highest factor of 6 and $10 a MW.
        Assert.Equal(-1500 * 6 * 10m, step["amount"].GetDecimal());
        Assert.Contains("""{"file":"outages.csv","sheet":null,"line":4,"ledger_entry":1}""", step.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_import_reports_every_problem_and_a_dry_run_stores_nothing()
    {
        await using var portal = await TestPortal.Start();
        var (olive, head) = (portal.Api("olive"), portal.Ledger.Head());
        var good = TestPortal.Correction.Replace("300", "250", StringComparison.Ordinal);

        var refused = (
            await olive.Send(
                "POST",
                "/api/v1/imports",
                Caller.Upload(
                    "new.csv",
                    good
                        + "O8,COAX,forced,2016-10-12 09:00,2016-10-12 09:30,5\nO9,COAL,forced,2016-10-12 "
                        + "09:10,2016-10-12 09:30,5\n"
                )
            )
        ).Is(400);
        Assert.Equal(
            [("new.csv", 3), ("new.csv", 4)],
            refused["problems"]
                .EnumerateArray()
                .Select(problem => (problem.GetProperty("file").GetString(), problem.GetProperty("line").GetInt32()))
                .Order()
        );
        var tried = (await olive.Send("POST", "/api/v1/imports", Caller.Upload("new.csv", good, ("dry_run", "true")))).Is(200);
        Assert.Equal(
            (1, "2016-10"),
            (tried["datasets"][0].GetProperty("changed").GetInt32(), tried["touched_months"][0].GetProperty("month").GetString())
        );
        (await olive.Send("POST", "/api/v1/imports", Caller.Upload("new.csv", good, ("dryrun", "true")))).Is(
            400,
            "dryrun is not understood"
        );
        var replacing = (
            await olive.Send("POST", "/api/v1/imports", Caller.Upload("new.csv", good, ("dry_run", "true"), ("replace", "true")))
        ).Is(200);
        Assert.Equal("2016-10-01 to 2016-10-31", replacing["covered"][0].GetProperty("time").GetString());
        Assert.Equal(
            ["changed", "withdrawn", "withdrawn", "withdrawn"],
            replacing["changes"].EnumerateArray().Select(change => change.GetProperty("change").GetString())
        );
        (await olive.Send("POST", "/api/v1/imports?dry_run=true", Caller.Upload("new.csv", good))).Is(400, "as form fields");
        Assert.Equal(head, portal.Ledger.Head());

        var entry = (await olive.Send("POST", "/api/v1/imports", Caller.Upload("new.csv", good))).Is(200)["entry"];
        var logged = (await olive.Get("/api/v1/log?kind=import")).Is(200).Items[^1];
        Assert.Equal("olive", logged.GetProperty("actor").GetString());
        Assert.Equal(
            good,
            (await olive.Get($"/api/v1/log/{entry}/files/{logged.GetProperty("files")[0].GetProperty("sha256")}")).Is(200).Text
        );
    }

    [Fact]
    public async Task A_dispute_is_decided_by_the_operator_and_kept_in_the_chain()
    {
        await using var portal = await TestPortal.Start();
        var (alpha, olive) = (portal.Api("alpha"), portal.Api("olive"));
        var raised = (
            await alpha.Post(
                "/api/v1/disputes",
                """{"month":"2016-10","participant":"alpha","line":"capacity_cost_refund","text":"O2 was 300 MW."}"""
            )
        ).Is(201);
        var replies = $"{raised.Headers.Location}/replies";

        Assert.Equal((-105_625m, "open"), (raised["amount"].GetDecimal(), raised["state"].GetString()));
        Assert.Empty((await portal.Api("beta").Get("/api/v1/disputes")).Is(200).Items);
        (await alpha.Post(replies, """{"text":"I win.","outcome":"upheld"}""")).Is(403);
        (await alpha.Post(replies, """{"text":" "}""")).Is(400, "Give your reasons");
        (await olive.Post(replies, """{"text":"Agreed.","outcome":"upheld"}""")).Is(200);
        var followed = (await alpha.Post(replies, """{"text":"Thank you."}""")).Is(200);
        Assert.Equal("upheld", followed["state"].GetString());
        Assert.Equal(
            ["alpha", "olive", "alpha"],
            followed["messages"].EnumerateArray().Select(message => message.GetProperty("by").GetString())
        );
        Assert.Equal(["dispute", "reply", "reply"], portal.Ledger.Entries().TakeLast(3).Select(entry => entry.Kind));
        Assert.True((await olive.Get("/api/v1/verification")).Is(200)["intact"].GetBoolean());
    }

    [Fact]
    public async Task Every_error_is_problem_details()
    {
        await using var portal = await TestPortal.Start();
        var olive = portal.Api("olive");
        Answer[] answers =
        [
            (await portal.Bearing("wrong").Get($"{Month}/statements")).Is(401),
            (await olive.Get("/api/v1/months/2016-13/statements")).Is(400, "2016-13"),
            (await olive.Get($"{Month}/statements?version=two")).Is(400),
            (await olive.Get($"{Month}/statements/NOBODY")).Is(404),
            (await olive.Get("/api/v1/months/2016-11/runs/5")).Is(404),
            (await olive.Get("/api/v1/nothing")).Is(404),
            (await olive.Send("DELETE", $"{Month}/statements")).Is(405),
            (await olive.Post($"{Month}/publications", """{"dat":"2017-03-08"}""")).Is(400, "$.dat"),
            (await olive.Post($"{Month}/publications", "{")).Is(400),
            (await olive.Post("/api/v1/users", """{"name":null,"role":"auditor"}""")).Is(400),
            (await olive.Post("/api/v1/imports", "{}")).Is(415),
            (await olive.Send("POST", $"{Month}/publications", new FormUrlEncodedContent([new("date", "2017-03-08")]))).Is(415),
        ];

        Assert.All(answers, answer =>
            Assert.Equal(
                ("application/problem+json", answer.Status),
                (answer.ContentHeaders.ContentType!.MediaType, answer["status"].GetInt32())
            )
        );
        Assert.Single(portal.Ledger.Publications());
    }

    [Fact]
    public async Task OpenAPI_describes_each_route_and_says_which_need_a_token()
    {
        await using var portal = await TestPortal.Start();
        var document = (await portal.Anonymous().Get("/openapi/v1.json")).Is(200);
        var operations = document["paths"]
            .EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject().Select(method => (Path: path.Name, Operation: method.Value)))
            .ToList();

        Assert.Contains(operations, found => found.Path == "/api/v1/months/{month}/statements/{participant}");
        Assert.All(operations, found =>
        {
            Assert.NotEmpty(found.Operation.GetProperty("summary").GetString());
            Assert.Equal(
                found.Path != "/health" && !found.Path.Contains("/public/", StringComparison.Ordinal),
                found.Operation.TryGetProperty("security", out _)
            );
        });
        var statement = document["components"].GetProperty("schemas").GetProperty("Statement").GetProperty("properties");
        Assert.Equal(
            ("number", "string"),
            (
                statement.GetProperty("settlement_amount").GetProperty("type").GetString(),
                statement.GetProperty("month").GetProperty("type").GetString()
            )
        );
    }
}
