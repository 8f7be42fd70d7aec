using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Settlement.Web.Access;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests;

/// <summary>
/// Every endpoint against every role. The endpoints come from the running portal, so a new one fails here until it is given a
/// line.
/// </summary>
public partial class AccessMatrixTests
{
    // Every address is about ALPHA, so beta stands for any other participant.
    private const string Anyone = "nobody beta alpha audrey olive";
    private const string Users = "beta alpha audrey olive";
    private const string Owner = "alpha audrey olive";
    private const string Staff = "audrey olive";
    private const string Operator = "olive";

    private const string SignInPage = "/sign-in?next=";

    private const string Figures = "participant,settlement_amount\nALPHA,1\n";

    private static readonly Dictionary<string, Rule> Rules = new()
    {
        ["GET /"] = new(Anyone),
        ["GET /assets/{name}"] = new(Anyone) { Path = "/assets/portal.css" },
        ["GET /error"] = new("") { Refusal = 404 },
        ["GET /health"] = new(Anyone),
        ["GET /openapi/{documentName}.json"] = new(Anyone),
        ["GET /progress"] = new(Users),
        ["GET /market"] = new(Anyone),
        ["GET /market/{month}"] = new(Anyone),
        ["GET /sign-in"] = new(Anyone),
        ["POST /sign-in"] = new(Anyone) { Form = "name=nobody&password=wrong", Status = 400 },
        ["GET /sign-in/code"] = new(Anyone),
        ["POST /sign-in/code"] = new(Anyone) { Form = "code=123456" },
        ["GET /sso"] = new(Anyone) { Status = 404 },
        ["GET /account/second-factor"] = new(Users),
        ["POST /account/second-factor?handler=Enrol"] = new(Users) { Form = "password=wrong", Status = 400 },
        ["POST /account/second-factor?handler=Remove"] = new(Users) { Form = "password=wrong", Status = 400 },
        ["GET /welcome"] = new(Anyone),
        ["POST /welcome"] = new(Anyone) { Form = "password=x", Status = 400 },
        ["GET /account"] = new(Users),
        ["POST /account?handler=Token"] = new(Users),
        ["POST /account?handler=Revoke"] = new(Users) { Form = "id=unknown", Status = 404 },
        ["POST /account?handler=Password"] = new(Users) { Form = "present=wrong", Status = 400 },
        ["GET /rules"] = new(Users),
        ["GET /glossary"] = new(Anyone),
        ["GET /api/v1/public/glossary"] = new(Anyone),
        ["GET /participants/{participant}"] = new(Owner),
        ["GET /participants/{participant}/{month}"] = new(Owner),
        ["GET /participants/{participant}/{month}/explain"] = new(Owner),
        ["GET /participants/{participant}/{month}/reconcile"] = new(Owner),
        ["POST /participants/{participant}/{month}/reconcile"] = new(Owner) { File = Figures },
        ["GET /participants/{participant}/{month}/dispute"] = new("alpha"),
        ["POST /participants/{participant}/{month}/dispute"] = new("alpha") { Form = "line=shared_cost&text=Why" },
        ["GET /invoices"] = new(Users),
        ["POST /invoices"] = new(Operator) { Form = "invoice=INV-000001&payment=A&date=2016-12-12&amount=1" },
        ["GET /balances"] = new(Users),
        ["GET /api/v1/invoices"] = new(Users),
        ["GET /api/v1/invoices.csv"] = new(Users),
        ["POST /api/v1/invoices/{invoice}/payments"] = new(Operator)
        {
            Path = "/api/v1/invoices/INV-000002/payments",
            Json = """{"payment":"B","date":"2016-12-12"}""",
        },
        ["GET /api/v1/payments"] = new(Users),
        ["GET /api/v1/balances"] = new(Users),
        ["GET /api/v1/balances.csv"] = new(Users),
        ["GET /api/v1/journal"] = new(Staff),
        ["GET /api/v1/journal.csv"] = new(Staff),
        ["GET /api/v1/months/{month}/draft-invoices/{participant}"] = new(Staff),
        ["GET /disputes"] = new(Users),
        ["GET /disputes/{id:long}"] = new(Owner) { Refusal = 404 },
        ["POST /disputes/{id:long}"] = new("alpha olive") { Form = "text=More", Refusal = 404 },
        ["GET /today"] = new(Staff),
        ["GET /stale"] = new(Operator),
        ["POST /stale"] = new(Operator) { Form = "plan=none", Status = 400 },
        ["POST /stale?handler=Approve"] = new(Operator) { Form = "run=2", Status = 400 },
        ["GET /months"] = new(Staff),
        ["GET /months/{month}"] = new(Staff),
        ["POST /months/{month}?handler=Replay"] = new(Staff),
        ["POST /months/{month}?handler=Approve"] = new(Operator) { Form = "run=5" },
        ["POST /months/{month}?handler=Accept"] = new(Operator) { Form = "run=5&code=none&note=Why", Status = 400 },
        ["POST /months/{month}?handler=Publish"] = new(Operator) { Form = "run=2", Status = 400 },
        ["GET /what-if"] = new(Staff) { Path = "/what-if?first=2016-10&against=pre-rc-2013-20" },
        ["GET /log"] = new(Staff),
        ["POST /log"] = new(Staff),
        ["GET /log/{entry:long}"] = new(Staff),
        ["GET /market/peaks"] = new(Anyone),
        ["GET /loads"] = new(Staff),
        ["POST /loads?handler=Ircr"] = new(Operator) { Form = "month=2016-10", Status = 400 },
        ["POST /loads?handler=Demand"] = new(Operator) { Form = "from=2016-10-04", Status = 400 },
        ["GET /loads/{entry:long}"] = new(Staff) { Status = 404 },
        ["POST /loads/{entry:long}"] = new(Operator) { Status = 404, Refusal = 404 },
        ["GET /participants/{participant}/meters"] = new(Owner),
        ["GET /participants/{participant}/meters/{meter}"] = new(Owner)
        {
            Path = "/participants/ALPHA/meters/MILL",
            Status = 404,
        },
        ["GET /api/v1/public/peaks"] = new(Anyone),
        ["GET /api/v1/participants/{participant}/meters"] = new(Owner),
        ["GET /api/v1/participants/{participant}/meters.csv"] = new(Owner),
        ["GET /api/v1/participants/{participant}/meters/{meter}"] = new(Owner)
        {
            Path = "/api/v1/participants/ALPHA/meters/MILL",
            Status = 404,
        },
        ["GET /api/v1/input-drafts"] = new(Staff),
        ["POST /api/v1/input-drafts/ircr"] = new(Operator) { Json = """{"month":"2016-10"}""", Status = 400 },
        ["POST /api/v1/input-drafts/relevant-demand"] = new(Operator) { Json = """{"from":"2016-10-04"}""", Status = 400 },
        ["POST /api/v1/input-drafts/{entry:long}/adoption"] = new(Operator) { Status = 404 },
        ["GET /api/v1/shedding"] = new(Staff) { Path = "/api/v1/shedding?month=2016-10&meter=MILL&mw=1", Status = 400 },
        ["GET /data"] = new(Staff),
        ["GET /data/{dataset}"] = new(Staff) { Path = "/data/outages" },
        ["GET /import"] = new(Operator),
        ["POST /import"] = new(Operator) { File = TestPortal.Correction },
        ["POST /months"] = new(Operator) { Form = "first=2016-10" },
        ["GET /months/{month}/adjust"] = new(Operator),
        ["POST /months/{month}/adjust"] = new(Operator),
        ["GET /users"] = new(Staff),
        ["POST /users?handler=Add"] = new(Operator) { Form = "name=new&role=auditor" },
        ["POST /users?handler=Link"] = new(Operator) { Form = "user=script" },
        ["POST /users?handler=Revoke"] = new(Operator) { Form = "user=script" },
        ["POST /users?handler=Disable"] = new(Operator) { Form = "user=script" },
        ["POST /users?handler=Enable"] = new(Operator) { Form = "user=script", Status = 400 },
        ["POST /users?handler=Reset"] = new(Operator) { Form = "user=alpha", Status = 400 },
        ["POST /users?handler=Policy"] = new(Operator) { Form = "required=false" },
        ["POST /users?handler=Strict"] = new(Operator) { Form = "strict=false" },
        ["GET /cycle"] = new(Anyone),
        ["GET /cycle/benchmark"] = new(Operator),
        ["POST /cycle/benchmark?handler=Step"] = new(Operator) { Form = "year=2017/18&step=draft&brcp=1" },
        ["POST /cycle/benchmark?handler=Review"] = new(Operator) { Form = "completed=2013-09-30" },
        ["GET /cycle/auction"] = new(Operator),
        ["POST /cycle/auction"] = new(Operator) { File = Figures, Status = 400 },
        ["GET /cycle/security"] = new(Staff),
        ["POST /cycle/security?handler=Require"] = new(Operator) { Form = "certified=GAS&year=2016/17&mw=1" },
        ["POST /cycle/security?handler=Move"] = new(Operator) { Form = "facility=GAS&movement=lodged&amount=1" },
        ["POST /cycle/security?handler=Reverse"] = new(Operator) { Form = "draw=1", Status = 400 },
        ["GET /cycle/special-price"] = new(Operator),
        ["POST /cycle/special-price"] = new(Operator) { Form = "facility=GAS&year=2016/17&mw=1&capital=1", Status = 400 },
        ["GET /forecast"] = new(Anyone),
        ["GET /forecast/new"] = new(Operator),
        ["POST /forecast/new"] = new(Operator) { File = CapacityCycle.CycleApiTests.Load },
        ["GET /exposure"] = new(Users),
        ["POST /account?handler=SignOut"] = new(Users),

        ["GET /api/v1/public/months"] = new(Anyone),
        ["GET /api/v1/public/months.csv"] = new(Anyone),
        ["GET /api/v1/public/months/{month}/intervals"] = new(Anyone),
        ["GET /api/v1/public/months/{month}/intervals.csv"] = new(Anyone),
        ["GET /api/v1/public/cycle"] = new(Anyone),
        ["GET /api/v1/public/cycle/files/{sha256}"] = new(Anyone) { Status = 404 },
        ["GET /api/v1/public/forecast"] = new(Anyone) { Status = 404 },
        ["GET /api/v1/public/forecast.csv"] = new(Anyone) { Status = 404 },
        ["GET /api/v1/exposure"] = new(Owner)
        {
            Path = "/api/v1/exposure?facility=coal&start=2016-10-20T12:00&hours=1",
            Refusal = 400,
        },
        ["GET /api/v1/cycle/security"] = new(Staff),
        ["GET /api/v1/cycle/security/amount"] = new(Staff) { Path = "/api/v1/cycle/security/amount?year=2016/17&mw=1" },
        ["POST /api/v1/cycle/security"] = new(Operator) { Json = """{"facility":"GAS","movement":"lodged","amount":1}""" },
        ["GET /api/v1/cycle/security/draws"] = new(Staff),
        ["POST /api/v1/cycle/security/reversals"] = new(Operator) { Json = """{"entry":1}""", Status = 400 },
        ["POST /api/v1/cycle/special-prices"] = new(Operator)
        {
            Json = """{"facility":"GAS","year":"2016/17","mw":1,"capital_cost":1,"store":false}""",
            Status = 400,
        },
        ["POST /api/v1/cycle/reviews"] = new(Operator) { Json = """{"completed":"2013-09-30"}""" },
        ["POST /api/v1/cycle/benchmark-steps"] = new(Operator) { File = Figures, Status = 400 },
        ["POST /api/v1/cycle/auctions"] = new(Operator) { File = Figures, Status = 400 },
        ["POST /api/v1/forecasts"] = new(Operator) { File = Figures, Status = 400 },
        ["GET /api/v1/me"] = new(Users),
        ["GET /api/v1/months/{month}/rules"] = new(Users),
        ["GET /api/v1/months/{month}/statements"] = new(Users),
        ["GET /api/v1/months/{month}/invoices"] = new(Users),
        ["GET /api/v1/participants/{participant}/statements"] = new(Owner),
        ["GET /api/v1/months/{month}/statements/{participant}"] = new(Owner),
        ["GET /api/v1/months/{month}/statements/{participant}/statement.csv"] = new(Owner),
        ["GET /api/v1/months/{month}/statements/{participant}/facility-amounts.csv"] = new(Owner),
        ["GET /api/v1/months/{month}/statements/{participant}/resource-amounts.csv"] = new(Owner) { Status = 404, Refusal = 404 },
        ["GET /api/v1/months/{month}/statements/{participant}/daily-amounts.csv"] = new(Owner) { Status = 404 },
        ["GET /api/v1/months/{month}/statements/{participant}/invoice.pdf"] = new(Owner),
        ["GET /api/v1/months/{month}/statements/{participant}/workbook.xlsx"] = new(Owner),
        ["GET /api/v1/months/{month}/statements/{participant}/explanation"] = new(Owner),
        ["POST /api/v1/months/{month}/statements/{participant}/reconciliation"] = new(Owner) { File = Figures },
        ["GET /api/v1/disputes"] = new(Users),
        ["POST /api/v1/disputes"] = new("alpha")
        {
            Json = """{"month":"2016-10","participant":"ALPHA","line":"shared_cost","text":"Why"}""",
        },
        ["GET /api/v1/disputes/{id:long}"] = new(Owner) { Refusal = 404 },
        ["POST /api/v1/disputes/{id:long}/replies"] = new("alpha olive") { Json = """{"text":"More"}""", Refusal = 404 },
        ["POST /api/v1/disputes/{id:long}/attachments"] = new("alpha olive") { File = Figures, Refusal = 404 },
        ["GET /api/v1/disputes/{id:long}/attachments/{sha256}"] = new(Owner) { Status = 404, Refusal = 404 },
        ["GET /api/v1/months"] = new(Staff),
        ["GET /api/v1/public/deadlines"] = new(Anyone),
        ["GET /api/v1/public/deadlines.ics"] = new(Anyone),
        ["GET /api/v1/status"] = new(Staff),
        ["GET /api/v1/stale-adjustments"] = new(Staff),
        ["POST /api/v1/stale-adjustments"] = new(Operator) { Json = """{"plan":"none"}""", Status = 400 },
        ["GET /api/v1/months/{month}/runs"] = new(Staff),
        ["GET /api/v1/months/{month}/runs/{run:long}"] = new(Staff),
        ["GET /api/v1/months/{month}/runs/{run:long}/{file}"] = new(Staff),
        ["GET /api/v1/months/{month}/replay"] = new(Staff),
        ["POST /api/v1/months/{month}/comparisons"] = new(Staff) { Json = """{"set":["refund_factor.maximum=5"]}""" },
        ["GET /api/v1/verification"] = new(Staff),
        ["GET /api/v1/data"] = new(Staff),
        ["GET /api/v1/data/{dataset}"] = new(Staff) { Path = "/api/v1/data/metering?code=COAL" },
        ["GET /api/v1/log.csv"] = new(Staff),
        ["GET /api/v1/log"] = new(Staff),
        ["GET /api/v1/log/{entry:long}/files/{sha256}"] = new(Staff),
        ["POST /api/v1/months/{month}/acceptances"] = new(Operator)
        {
            Json = """{"run":5,"code":"none","note":"Why"}""",
            Status = 400,
        },
        ["GET /api/v1/findings-policy"] = new(Staff),
        ["PUT /api/v1/findings-policy"] = new(Operator) { Json = """{"is_strict":false}""" },
        ["GET /api/v1/approval-policy"] = new(Staff),
        ["GET /api/v1/users"] = new(Staff),
        ["GET /api/v1/users/{name}/tokens"] = new(Owner),
        ["POST /api/v1/users/{name}/tokens"] = new("alpha"),
        ["DELETE /api/v1/users/{name}/tokens/{id}"] = new("alpha olive") { Status = 404 },
        ["POST /api/v1/users"] = new(Operator) { Json = """{"name":"newer","role":"auditor"}""" },
        ["POST /api/v1/users/{name}/link"] = new(Operator),
        ["DELETE /api/v1/users/{name}"] = new(Operator) { Path = "/api/v1/users/formula" },
        ["DELETE /api/v1/users/{name}/second-factor"] = new(Operator) { Status = 400 },
        ["POST /api/v1/users/{name}/reinstatement"] = new(Operator) { Status = 400 },
        ["PUT /api/v1/approval-policy"] = new(Operator) { Json = """{"is_required":false}""" },
        ["POST /api/v1/imports"] = new(Operator) { File = TestPortal.Correction },
        ["POST /api/v1/months/{month}/runs"] = new(Operator),
        ["POST /api/v1/months/{month}/adjustments"] = new(Operator),
        ["POST /api/v1/months/{month}/approvals"] = new(Operator) { Json = """{"run":2}""", Status = 400 },
        ["POST /api/v1/months/{month}/publications"] = new(Operator),
    };

    [Fact]
    public async Task Every_endpoint_admits_its_roles_and_no_other()
    {
        await using var portal = await TestPortal.Start();
        Assert.Equal(Rules.Keys.Order(), Endpoints(portal).Order());

        var callers = await Callers(portal);
        foreach (var (endpoint, rule, method, path, isApi) in await Requests(portal))
        {
            foreach (var (user, browser, api) in callers)
            {
                var head = portal.Ledger.Head();
                var answer = await Ask(isApi ? api : browser, isApi, method, path, rule);
                var wasSentToSignIn = WasSentTo(answer, SignInPage);
                var said = $"{endpoint} as {user} gave {answer.Status}.\n{answer.Text}";
                if (rule.Who.Split(' ').Contains(user))
                {
                    Assert.True(
                        rule.Status is { } status ? answer.Status == status : answer.Status < 400 && !wasSentToSignIn,
                        said
                    );
                }
                else
                {
                    Assert.True(
                        wasSentToSignIn
                            || answer.Status == (user == "nobody" && isApi ? 401 : 403)
                            || answer.Status == rule.Refusal,
                        said
                    );
                    Assert.Equal(head, portal.Ledger.Head());
                }

                AssertNothingLeaks(user, answer);
            }
        }
    }

    [Fact]
    public async Task A_read_only_token_reads_as_its_user_does_and_changes_nothing()
    {
        await using var portal = await TestPortal.Start();
        var requests = await Requests(portal);
        var head = portal.Ledger.Head();

        // Between them, these two may do everything.
        foreach (var user in new[] { "alpha", "olive" })
        {
            var caller = portal.Bearing(await portal.Accounts.NewToken(await portal.Accounts.Find(user), isReadOnly: true));
            foreach (
                var (endpoint, rule, method, path, isApi) in requests.Where(request =>
                    request.Rule.Who.Contains(user, StringComparison.Ordinal)
                )
            )
            {
                var answer = await Ask(caller, isApi, method, path, rule);
                var said = $"{endpoint} as {user} gave {answer.Status}.\n{answer.Text}";
                if (!isApi)
                {
                    Assert.True(rule.Who == Anyone || WasSentTo(answer, SignInPage), said);
                }
                else if (method == "GET" || path.Split('/')[^1] is "reconciliation" or "comparisons")
                {
                    Assert.True(answer.Status == (rule.Status ?? 200), said);
                }
                else
                {
                    answer.Is(403, "read-only");
                }
            }
        }

        Assert.Equal(head, portal.Ledger.Head());
    }

    [Fact]
    public async Task A_user_who_must_set_up_a_second_factor_can_only_do_that_or_sign_in_or_out()
    {
        await using var local = await TestPortal.Start();
        await using var portal = await local.With(new SignInSettings(SecondFactorFor.Staff));
        var (olive, requests, reached) = (await portal.SignedIn("olive"), await Requests(portal), new List<string>());
        var head = portal.Ledger.Head();
        foreach (
            var (endpoint, rule, method, path, isApi) in requests.OrderBy(request =>
                request.Endpoint.EndsWith("SignOut", StringComparison.Ordinal)
            )
        )
        {
            var answer = await Ask(olive, isApi, method, path, rule);
            if (!WasSentTo(answer, TestApp.Page) && answer.Status is not (401 or 403 or 404))
            {
                reached.Add(endpoint);
            }
        }

        Assert.Equal(head, portal.Ledger.Head());
        Assert.Equal(
            [
                "GET /assets/{name}",
                "GET /sign-in",
                "POST /sign-in",
                "GET /sign-in/code",
                "POST /sign-in/code",
                "GET /account/second-factor",
                "POST /account/second-factor?handler=Enrol",
                "POST /account/second-factor?handler=Remove",
                "POST /account?handler=SignOut",
            ],
            reached
        );
    }

    /// <summary>
    /// Another market has its own pages at the same addresses. Those who are let in only read, as the bodies above are not for
    /// it.
    /// </summary>
    [Theory]
    [InlineData("2023-10-01", "ALPHA", "BETA", "Alpha Energy")]
    [InlineData("2022-01", "ASPEN", "G2", "G3")]
    public async Task Every_endpoint_is_guarded_in_the_other_markets(string period, string owner, string other, string secret)
    {
        using var emergency = new SmallEmergency();
        emergency.NameOwners();
        var (ledger, isPjm) = (emergency.Folder["ledger.db"], owner == "ASPEN");
        string[][] commands =
        [
            ["import", isPjm ? emergency.Input : Path.Join(Places.Case("week-example"), "input")],
            ["run", period, "--rules", isPjm ? SmallEmergency.Rules : "wem-2023"],
            ["publish", period],
        ];
        foreach (var command in commands)
        {
            (await Tool.Run([.. command, "--ledger", ledger])).Succeeded();
        }

        await using var portal = await TestPortal.On(ledger);
        (string, Role, string)[] users =
        [
            ("olive", Role.Operator, null),
            ("audrey", Role.Auditor, null),
            ("alpha", Role.Participant, owner),
            ("beta", Role.Participant, other),
        ];
        foreach (var (name, role, participant) in users)
        {
            portal.Tokens[name] = await portal.Accounts.NewToken(
                await portal.Accounts.Add(name, role, participant, TestPortal.Password)
            );
        }

        Assert.Equal(Rules.Keys.Order(), Endpoints(portal).Order());
        (await portal.Api("alpha").Get($"/api/v1/months/{period}/statements/{owner}")).Is(200, secret);
        var (callers, requests) = (await Callers(portal), await Requests(portal, period, owner));
        var head = portal.Ledger.Head();
        foreach (var (endpoint, rule, method, path, isApi) in requests)
        {
            foreach (
                var (user, browser, api) in callers.Where(caller =>
                    method == "GET" || !rule.Who.Contains(caller.Name, StringComparison.Ordinal)
                )
            )
            {
                var answer = await Ask(isApi ? api : browser, isApi, method, path, rule);
                var said = $"{endpoint} as {user} gave {answer.Status}.\n{answer.Text}";
                var wasDenied = WasSentTo(answer, SignInPage) || answer.Status is 401 or 403;
                Assert.True(answer.Status < 500, said);
                Assert.True(
                    rule.Who.Contains(user, StringComparison.Ordinal) ? !wasDenied : wasDenied || answer.Status is 400 or 404,
                    said
                );
                Assert.False(user is "nobody" or "beta" && Tells(answer, secret), said);
            }
        }

        Assert.Equal(head, portal.Ledger.Head());
    }

    /// <summary>A short code can turn up by chance within a form's random token.</summary>
    private static bool Tells(Answer answer, string secret) => Regex.IsMatch(answer.Text, $@"(?<![\w-]){secret}(?![\w-])");

    private static bool WasSentTo(Answer answer, string page) =>
        answer.Headers.Location?.ToString().Contains(page, StringComparison.Ordinal) == true;

    private static async Task<List<(string Name, Caller Browser, Caller Api)>> Callers(TestPortal portal)
    {
        var callers = new List<(string, Caller, Caller)> { ("nobody", portal.Anonymous(), portal.Anonymous()) };
        foreach (var user in Users.Split(' '))
        {
            callers.Add((user, await portal.SignedIn(user), portal.Api(user)));
        }

        return callers;
    }

    /// <summary>A request for each rule. It first raises the dispute that some of them name.</summary>
    private static async Task<List<(string Endpoint, Rule Rule, string Method, string Path, bool IsApi)>> Requests(
        TestPortal portal,
        string period = "2016-10",
        string owner = "ALPHA"
    )
    {
        var line = Keyword.Of(portal.Ledger.Market.Statements.Lines[0]);
        var dispute = $$"""{"month":"{{period}}","participant":"{{owner}}","line":"{{line}}","text":"Why"}""";
        var values = new Dictionary<string, string>
        {
            ["month"] = period,
            ["participant"] = owner,
            ["name"] = "alpha",
            ["run"] = $"{portal.Ledger.Runs()[^1].Id}",
            ["file"] = "statements.csv",
            ["entry"] = "1",
            ["sha256"] = portal.Ledger.Files()[0].Sha256,
            ["documentName"] = "v1",
            ["id"] = (await portal.Api("alpha").Post("/api/v1/disputes", dispute)).Is(201)["id"].ToString(),
        };
        return
        [
            .. from pair in Rules
            let words = pair.Key.Split(' ')
            let path = pair.Value.Path?.Replace("ALPHA", owner, StringComparison.Ordinal)
                ?? Parameter().Replace(words[1], match => values[match.Groups[1].Value])
            select (pair.Key, pair.Value, words[0], path, path.StartsWith("/api/", StringComparison.Ordinal)),
        ];
    }

    private static void AssertNothingLeaks(string user, Answer answer)
    {
        string[] alphas = ["COAL", "Alpha Power", .. Forms(7_040_763.20m), .. Forms(105_625m), .. Forms(6_400_693.82m)];
        string[] betas = ["PEAK", "Beta Generation", .. Forms(19_555_674.45m), .. Forms(387_386.55m), .. Forms(17_777_885.86m)];
        var draft = Forms(-TestPortal.DraftRefund);
        string[] secrets = user switch
        {
            "nobody" => [.. alphas, .. betas, .. draft],
            "alpha" => [.. betas, .. draft],
            "beta" => [.. alphas, .. draft],
            _ => [],
        };
        var text = answer.Bytes is [(byte)'P', (byte)'K', ..] ? Unzipped(answer.Bytes) : answer.Text;
        Assert.All(secrets, secret =>
            Assert.False(text.Contains(secret, StringComparison.Ordinal), $"{answer.Asked} tells {user} of {secret}.")
        );

        static string[] Forms(decimal amount) =>
            [amount.ToString("F2", CultureInfo.InvariantCulture), amount.ToString("N2", CultureInfo.InvariantCulture)];
    }

    private static string Unzipped(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        return string.Concat(archive.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }

    private static async Task<Answer> Ask(Caller caller, bool isApi, string method, string path, Rule rule) =>
        rule.File is { } file
            ? await caller.Send(method, path, Caller.Upload("file.csv", file, isApi ? [] : [await caller.FormToken()]))
        : isApi || method == "GET" ? await caller.Send(method, path, Caller.Json(rule.Json))
        : await caller.Submit(
            path,
            [
                .. rule
                    .Form.Split('&', StringSplitOptions.RemoveEmptyEntries)
                    .Select(field => (field.Split('=')[0], field.Split('=')[1])),
            ]
        );

    private static IEnumerable<string> Endpoints(TestPortal portal) =>
        from endpoint in ((IEndpointRouteBuilder)portal.App)
            .DataSources.SelectMany(source => source.Endpoints)
            .OfType<RouteEndpoint>()
        let path = "/" + endpoint.RoutePattern.RawText!.Trim('/')
        from name in endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is { } page
            ? page
                .HandlerMethods.Select(handler =>
                    $"{handler.HttpMethod.ToUpperInvariant()} {path}{(handler.Name is null ? "" : $"?handler={handler.Name}")}"
                )
                .DefaultIfEmpty($"ANY {path}")
            : (endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["ANY"]).Select(method => $"{method} {path}")
        select name;

    [GeneratedRegex(@"\{(\w+)[^}]*\}")]
    private static partial Regex Parameter();

    /// <param name="Who">The users who are let in.</param>
    private sealed record Rule(string Who)
    {
        public string Path { get; init; }

        public string Json { get; init; }

        public string Form { get; init; } = "";

        public string File { get; init; }

        /// <summary>What those who are let in get, where the request is one that must then fail.</summary>
        public int? Status { get; init; }

        /// <summary>What the others may get instead of 403, so as not to learn that the thing exists.</summary>
        public int? Refusal { get; init; }
    }
}
