using NodaTime;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Access;

public class TokenTests
{
    private const string Tokens = "/api/v1/users/alpha/tokens";

    [Fact]
    public async Task A_token_stops_when_its_days_are_up_and_one_without_days_never_does()
    {
        await using var portal = await TestPortal.Start();
        var token = (await portal.Command("users", "token", "alpha", "--days", "2", "--read-only")).Succeeded().Output.Trim();

        Assert.True((await After(47).FindByToken(token)).Token.IsReadOnly);
        Assert.Null(await After(48).FindByToken(token));
        Assert.NotNull(await After(24 * 365 * 50).FindByToken(portal.Tokens["alpha"]));
        Assert.Contains(
            token[..8],
            (await portal.Command("users", "show", "alpha")).Succeeded().Output,
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "Issued a read-only API token for alpha, until ",
            portal.Ledger.Entries(EntryKind.Account)[^1].Summary,
            StringComparison.Ordinal
        );
        (await portal.Command("users", "token", "alpha", "--days", "0")).Refused("1 to 3650 days");

        var expired = await portal.Accounts.NewToken(
            await portal.Accounts.Find("alpha"),
            SystemClock.Instance.GetCurrentInstant()
        );
        (await portal.Bearing(expired).Get("/api/v1/me")).Is(401);

        DatabaseAccounts After(int hours) => new(Database.At(portal.Location), StoppedClock.In(Duration.FromHours(hours)));
    }

    [Fact]
    public async Task A_token_cannot_make_one_that_outlasts_it()
    {
        await using var portal = await TestPortal.Start();
        var first = (await portal.Api("alpha").Post(Tokens, """{"days":2}""")).Is(200);
        var caller = portal.Bearing(first["token"].GetString());
        var end = first["expires"].GetString();

        Assert.Equal(end, (await caller.Post(Tokens)).Is(200)["expires"].GetString());
        Assert.Equal(end, (await caller.Post(Tokens, """{"days":3}""")).Is(200)["expires"].GetString());
        Assert.NotEqual(end, (await caller.Post(Tokens, """{"days":1}""")).Is(200)["expires"].GetString());
    }

    [Fact]
    public async Task A_limit_is_never_passed_over_and_an_empty_form_asks_for_none()
    {
        await using var portal = await TestPortal.Start();
        var (api, browser) = (portal.Api("alpha"), await portal.SignedIn("alpha"));

        (await api.Post(Tokens, """{"read_only":true}""")).Is(400);
        (await api.Send("POST", Tokens, new FormUrlEncodedContent([new("days", "1")]))).Is(415);
        (await api.Send("POST", Tokens, new FormUrlEncodedContent([]))).Is(200, "\"expires\":null", "\"is_read_only\":false");
        (await browser.Submit("/account?handler=Token", ("days", "soon"))).Is(400);
        (await browser.Submit("/account?handler=Token", ("days", "7"), ("readOnly", "true"))).Is(200);
        var limited = Assert.Single(await portal.Accounts.Tokens(await portal.Accounts.Find("alpha")), token => token.IsReadOnly);
        Assert.InRange((limited.Expires.Value - limited.Made).TotalDays, 6.99, 7);
    }
}
