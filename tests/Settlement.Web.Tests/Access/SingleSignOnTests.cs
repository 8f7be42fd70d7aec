using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using NodaTime;
using Settlement.Web.Access;
using Settlement.Web.Hosting;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Access;

public class SingleSignOnTests
{
    [Theory]
    [InlineData("SETTLEMENT_OIDC_AUTHORITY", "http://login.example.invalid", "starting with https://")]
    [InlineData("SETTLEMENT_OIDC_AUTHORITY", "", "SETTLEMENT_OIDC_AUTHORITY must")]
    [InlineData("SETTLEMENT_OIDC_AUTHORITY", "https://login.example.invalid/.well-known/openid-configuration", "URL alone")]
    [InlineData("SETTLEMENT_OIDC_CLIENT_ID", " ", "SETTLEMENT_OIDC_CLIENT_ID must")]
    [InlineData("SETTLEMENT_OIDC_CLIENT_SECRET", "", "must hold the client's secret")]
    [InlineData("SETTLEMENT_OIDC_CLIENT_SECRET_FILE", TestProvider.Secret, "not both")]
    [InlineData("SETTLEMENT_OIDC_AUDITORS", "audit;desk", "more than one")]
    [InlineData("SETTLEMENT_OIDC_SESSION_MINUTES", "0", "from 1 to 1440")]
    [InlineData("SETTLEMENT_PORTAL_URL", "portal.example.invalid", "as its users reach it")]
    [InlineData("SETTLEMENT_SECOND_FACTOR", "true", "nobody, staff or everyone")]
    public void A_faulty_setting_is_refused_and_the_secret_is_not_quoted(string name, string value, string words)
    {
        var variables = TestProvider.Variables("https://login.example.invalid");
        variables[name] = value;

        var errors = string.Join(
            '\n',
            Assert.Throws<RefusedException>(() => SignInSettings.Read(variables.GetValueOrDefault)).Problems.Errors
        );

        Assert.Contains(words, errors, StringComparison.Ordinal);
        Assert.DoesNotContain(TestProvider.Secret, errors, StringComparison.Ordinal);
    }

    [Fact]
    public void It_is_off_unless_asked_for_and_its_secret_can_be_in_a_file()
    {
        using var folder = new Scratch();
        var variables = TestProvider.Variables("https://login.example.invalid");
        variables.Remove("SETTLEMENT_OIDC_CLIENT_SECRET");
        variables["SETTLEMENT_OIDC_CLIENT_SECRET_FILE"] = folder.Write("secret", "from a file\n");

        Assert.Equal(new SignInSettings(), SignInSettings.Read(_ => null));
        Assert.Equal("from a file", SignInSettings.Read(variables.GetValueOrDefault).Provider.Secret);
    }

    [ProviderFact]
    public async Task Claims_that_do_not_give_one_role_and_one_known_participant_give_no_access()
    {
        await using var site = await Site.Start();
        var head = site.Portal.Ledger.Head();
        (string[] Groups, object Participant, string Why)[] users =
        [
            ([], null, "no role"),
            (["Desk", "cn=settlers"], "ALPHA", "no role"),
            (["desk", "traders"], "ALPHA", "more than one role (operator, participant)"),
            (["traders"], null, "which participant"),
            (["traders"], new List<string> { "ALPHA", "BETA" }, "more than one participant"),
            (["traders"], "<b>ALPHO", "<b>ALPHO, which is not a participant"),
        ];
        foreach (var (groups, participant, why) in users)
        {
            site.Provider.Says("u1", "dana", groups, participant);
            var browser = site.Portal.Anonymous();
            var page = (await site.Provider.SignIn(browser, "u1")).Is(403, "You have no access.", why);
            Assert.DoesNotMatch("<b>|ALPHA", page.Text);
            (await browser.Get("/account")).Is(302);
        }

        (await site.Provider.SignIn(site.Portal.Anonymous(), subject: "")).Is(403, "cancelled");
        Assert.Equal(head, site.Portal.Ledger.Head());
    }

    [ProviderFact]
    public async Task An_account_follows_the_subject_and_never_the_name()
    {
        await using var site = await Site.Start();
        var (portal, provider) = (site.Portal, site.Provider);
        provider.Says("u1", "olive", ["traders", "other"], "alpha");
        provider.Says("u2", "olive", ["desk", "cn=settlers,ou=groups"]);
        var (trader, settler) = (await site.SignedIn("u1"), await site.SignedIn("u2"));
        var name = await NameOf(settler);

        Assert.Matches("^sso:olive:[0-9a-f]{8}$", name);
        Assert.NotEqual(name, await NameOf(trader));
        (await trader.Get("/participants/ALPHA")).Is(200);
        (await trader.Get("/participants/BETA")).Is(403);
        (await portal.Api("olive").Get("/api/v1/me")).Is(200, "\"olive\"", "operator");
        Assert.Equal("u2", portal.Ledger.Entries(EntryKind.Account, name).Single().Details["subject"]);
        (await portal.Command("users", "add", name, "--role", "operator")).Refused("letters, digits");

        // A new name at the provider does not make a second operator.
        (await settler.Submit("/users?handler=Policy", ("required", "true"))).Is(302);
        (await settler.Submit("/months/2016-10?handler=Approve", ("run", "5"))).Is(302);
        provider.Says("u2", "oscar", ["desk"]);
        var renamed = await site.SignedIn("u2");
        Assert.Equal(name, await NameOf(renamed));
        (await renamed.Submit("/months/2016-10?handler=Publish", ("run", "5"))).Is(400, "Another operator must approve");
        (await portal.Api("oscar").Post("/api/v1/months/2016-10/publications")).Is(200);
        (await portal.Command("verify")).Succeeded();
    }

    [ProviderFact]
    public async Task Access_ends_with_the_claim_or_by_an_operator_and_no_other_way_in_outlasts_it()
    {
        await using var site = await Site.Start();
        var (portal, provider) = (site.Portal, site.Provider);
        provider.Says("u1", "dana", ["desk"]);
        var asOperator = await site.SignedIn("u1");
        var name = await NameOf(asOperator);
        (await asOperator.Submit("/account?handler=Token")).Is(400, "only a local account has API tokens");
        (await portal.Command("users", "token", name)).Refused("single sign-on");
        (await portal.Command("users", "link", name)).Refused("single sign-on");
        (await portal.Anonymous().SignIn(name, "")).Is(400);

        provider.Says("u1", "dana", ["audit"]);
        var asAuditor = await site.SignedIn("u1");
        (await asOperator.Get("/import")).Is(302);
        (await asAuditor.Get("/log")).Is(200, $"Changed {name} to auditor");

        (await portal.Api("olive").Send("DELETE", $"/api/v1/users/{name}")).Is(200);
        (await asAuditor.Get("/log")).Is(302);
        (await provider.SignIn(asAuditor, "u1")).Is(403, "has disabled your account");
        (await portal.Command("users", "enable", name)).Succeeded();
        var back = await site.SignedIn("u1");

        provider.Says("u1", "dana", []);
        (await back.Get("/log")).Is(200);
        (await provider.SignIn(portal.Anonymous(), "u1")).Is(403, "no role");
        (await back.Get("/log")).Is(302);
    }

    [ProviderFact]
    public async Task A_session_ends_after_an_hour_however_much_it_is_used()
    {
        await using var site = await Site.Start();
        site.Provider.Says("u1", "dana", ["desk"]);
        var (dana, olive) = (await site.SignedIn("u1"), await site.Portal.SignedIn("olive"));
        var cookies = site
            .Portal.App.Services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>()
            .Get(Sessions.Cookie);

        foreach (var (minutes, status) in new[] { (40, 200), (55, 200), (61, 302) })
        {
            cookies.TimeProvider = StoppedClock.In(Duration.FromMinutes(minutes));
            (await dana.Get("/account")).Is(status);
            (await olive.Get("/account")).Is(200);
        }
    }

    [ProviderFact]
    public async Task The_answer_counts_once_in_its_own_browser_on_any_instance_and_leads_to_no_other_site()
    {
        await using var site = await Site.Start();
        var (portal, provider) = (site.Portal, site.Provider);
        provider.Says("u1", "dana", ["desk"]);
        await using var second = await portal.With(provider.Settings());
        var here = portal.Anonymous();
        using var there = new Caller(second.Url, cookies: here.Cookies);

        var answer = (await provider.Visit(here, "u1", "/sso?next=/log")).PathAndQuery;
        (await portal.Anonymous().Get(answer)).Is(400, "another browser");
        Assert.Equal("/log", (await there.Get(answer)).Is(302).Headers.Location.ToString());
        (await here.Get("/log")).Is(200);
        (await here.Get(answer)).Is(400);
        (await here.Get("/sso/callback?code=x&state=y")).Is(400);
        (await here.Get("/signout-oidc")).Is(404);
        foreach (
            var next in new[] { "//example.invalid", "/%5Cexample.invalid", "https://example.invalid", "~//example.invalid" }
        )
        {
            Assert.Equal("/", (await provider.SignIn(here, "u1", $"/sso?next={next}")).Is(302).Headers.Location.ToString());
        }
    }

    [ProviderFact]
    public async Task Behind_a_proxy_the_provider_answers_to_the_public_address()
    {
        using var provider = new TestProvider();
        await using var local = await TestPortal.Start();
        await using var forwarded = await local.With(provider.Settings());
        await using var told = await local.With(provider.Settings(("SETTLEMENT_PORTAL_URL", "https://told.example.invalid/")));
        provider.Serve(new Uri("http://forwarded.example.invalid"), new Uri("https://told.example.invalid"));
        provider.Says("u1", "dana", ["desk"]);

        foreach (var (portal, host) in new[] { (forwarded, "forwarded.example.invalid"), (told, "told.example.invalid") })
        {
            var browser = portal.Anonymous();
            browser.Http.DefaultRequestHeaders.Add("X-Forwarded-Host", "forwarded.example.invalid");
            var answer = await provider.Visit(browser, "u1");
            Assert.Equal(host, answer.Host);
            (await browser.Get(answer.PathAndQuery)).Is(302);
        }
    }

    [ProviderFact]
    public async Task A_provider_that_is_down_or_refuses_the_secret_is_said_to_be_and_local_accounts_go_on()
    {
        await using var site = await Site.Start();
        var (portal, provider) = (site.Portal, site.Provider);
        provider.Says("u1", "dana", ["desk"]);
        await using var mistaken = await portal.With(provider.Settings(("SETTLEMENT_OIDC_CLIENT_SECRET", "wrong")));
        (await mistaken.Anonymous().Get("/sso")).Is(503, "Local accounts still work");
        var (signedIn, halfWay) = (await site.SignedIn("u1"), portal.Anonymous());
        var answer = await provider.Visit(halfWay, "u1");

        provider.Stop();
        await using var startedSince = await portal.With(provider.Settings());

        (await halfWay.Get(answer.PathAndQuery)).Is(503, "could not be reached");
        (await portal.Anonymous().Get("/sso")).Is(503, "could not be reached");
        (await startedSince.Anonymous().Get("/sso")).Is(503, "could not be reached");
        (await signedIn.Get("/log")).Is(200);
        (await (await startedSince.SignedIn("olive")).Get("/log")).Is(200);
    }

    private static async Task<string> NameOf(Caller browser) => (await browser.Get("/api/v1/me")).Is(200)["name"].GetString();

    /// <summary>A portal that is registered at a provider.</summary>
    internal sealed record Site(TestProvider Provider, TestPortal Portal, TestPortal Local) : IAsyncDisposable
    {
        public static async Task<Site> Start()
        {
            var (provider, local) = (new TestProvider(), await TestPortal.Start());
            var portal = await local.With(provider.Settings());
            provider.Serve(portal.Url);
            return new Site(provider, portal, local);
        }

        public async Task<Caller> SignedIn(string subject)
        {
            var browser = Portal.Anonymous();
            (await Provider.SignIn(browser, subject)).Is(302);
            return browser;
        }

        public async ValueTask DisposeAsync()
        {
            await Portal.DisposeAsync();
            await Local.DisposeAsync();
            Provider.Dispose();
        }
    }
}
