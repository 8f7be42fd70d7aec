using System.Net;
using System.Text;
using Microsoft.EntityFrameworkCore;
using NodaTime;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests;

public class AccountTests
{
    private const string NewPassword = "a long new password";

    [Theory]
    [InlineData("settlement.db")]
    [InlineData("postgres://127.0.0.1/settlement")]
    [InlineData("sqlserver://127.0.0.1/settlement")]
    public async Task The_model_matches_its_migrations_and_is_in_the_script(string location)
    {
        using var db = new AccountsContext(Database.At(location).Options<AccountsContext>());
        var script = (await Tool.Run("migrate", "--script", "--ledger", location)).Succeeded().Output;

        Assert.False(db.Database.HasPendingModelChanges());
        Assert.All(db.Model.GetEntityTypes(), table => Assert.Matches($"CREATE TABLE .{table.GetTableName()}. ", script));
    }

    [Fact]
    public async Task A_link_sets_a_password_once_and_only_in_time()
    {
        await using var portal = await TestPortal.Start();
        var link = (await portal.Command("users", "add", "dana", "--role", "auditor", "--format", "json"))
            .Succeeded()
            .Json.GetProperty("link")
            .GetString();
        var late = new DatabaseAccounts(Database.At(portal.Location), StoppedClock.In(Duration.FromHours(73)));
        var browser = portal.Anonymous();

        Assert.Null(await late.SetPassword(link!.Split('=')[1], NewPassword));
        (await portal.Bearing(link.Split('=')[1]).Get("/api/v1/me")).Is(401);
        (await browser.Submit($"/welcome?link={portal.Tokens["olive"]}", ("password", NewPassword), ("again", NewPassword))).Is(
            400,
            "used or is out of date"
        );
        (await browser.Submit(link, ("password", "short"), ("again", "short"))).Is(400, "12 to 200 characters");
        (await browser.Submit(link, ("password", NewPassword), ("again", NewPassword))).Is(302);
        (await browser.Get("/log")).Is(200, "Added dana as auditor");
        (await portal.Anonymous().Submit(link, ("password", "some other password"), ("again", "some other password"))).Is(
            400,
            "used or is out of date"
        );
        (await portal.Anonymous().SignIn("DANA", NewPassword)).Is(302);
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_an_account_even_when_sent_together()
    {
        await using var portal = await TestPortal.Start();
        await Guess(4);
        Assert.NotNull(await portal.Accounts.SignIn("alpha", TestPortal.Password));
        await Guess(5);

        (await portal.Anonymous().SignIn("alpha", TestPortal.Password)).Is(400, "locked");
        Assert.Matches(@"alpha +participant +ALPHA +locked", (await portal.Command("users", "list")).Succeeded().Output);

        Task Guess(int times) =>
            Task.WhenAll(
                Enumerable
                    .Range(0, times)
                    .Select(i => Task.Run(async () => Assert.Null(await portal.Accounts.SignIn("alpha", $"guess {i}"))))
            );
    }

    [Fact]
    public async Task A_token_is_printed_alone_kept_hashed_and_can_be_revoked()
    {
        await using var portal = await TestPortal.Start();
        var printed = (await portal.Command("users", "token", "alpha")).Succeeded();
        var (token, stored) = (printed.Output.TrimEnd('\n'), Encoding.Latin1.GetString(File.ReadAllBytes(portal.Location)));

        Assert.Matches("^[0-9a-f]{72}$", token);
        Assert.Equal("", printed.Errors);
        Assert.All([token[8..], TestPortal.Password], secret => Assert.DoesNotContain(secret, stored, StringComparison.Ordinal));
        (await portal.Bearing(token).Get("/api/v1/me")).Is(200, "ALPHA");
        (await portal.Command("users", "revoke", "alpha", "--token", token[..8])).Succeeded();
        (await portal.Bearing(token).Get("/api/v1/me")).Is(401);
        (await portal.Api("alpha").Get("/api/v1/me")).Is(200);
    }

    [Fact]
    public async Task Disabling_a_user_or_signing_out_ends_their_sessions_at_once()
    {
        await using var portal = await TestPortal.Start();
        var (alpha, beta) = (await portal.SignedIn("alpha"), await portal.SignedIn("beta"));
        var copied = new CookieContainer();
        copied.Add(beta.Cookies.GetAllCookies());
        using var copy = new Caller(portal.Url, cookies: copied);
        (await copy.Get("/account")).Is(200);

        (await portal.Command("users", "disable", "alpha")).Succeeded();
        (await beta.Submit("/account?handler=SignOut")).Is(302);

        (await alpha.Get("/account")).Is(302);
        (await copy.Get("/account")).Is(302);
        (await portal.Api("alpha").Get("/api/v1/me")).Is(401);
        (await portal.Anonymous().SignIn("alpha", TestPortal.Password)).Is(400);
        (await portal.Command("users", "token", "alpha")).Refused("disabled");
    }

    [Fact]
    public async Task A_faulty_user_is_refused_and_nothing_is_logged()
    {
        await using var portal = await TestPortal.Start();
        var head = portal.Ledger.Head();

        (await portal.Command("users", "add", "lee", "--role", "participant")).Refused("which participant");
        (await portal.Command("users", "add", "lee", "--role", "participant", "--participant", "ALPHO")).Refused(
            "Did you mean ALPHA?"
        );
        (await portal.Command("users", "add", "lee", "--role", "auditor", "--participant", "ALPHA")).Refused(
            "Only a user with the role participant"
        );
        (await portal.Command("users", "add", "OLIVE", "--role", "auditor")).Refused("already a user named olive");
        (await portal.Command("users", "add", "<b>", "--role", "auditor")).Refused("letters, digits");
        (await portal.Command("users", "token", "oliv")).Refused("Did you mean olive?");
        (await portal.Api("olive").Post("/api/v1/users", """{"name":"lee","role":"command_line"}""")).Is(
            400,
            "operator, auditor or participant"
        );
        Assert.Equal(head, portal.Ledger.Head());
    }

    [PostgresFact]
    public async Task Two_instances_on_PostgreSQL_share_their_logins_and_their_ledger()
    {
        using var database = new TestDatabase(Provider.PostgreSql);
        (await Tool.Run("users", "list", "--ledger", database.Location)).Refused("settlement migrate");
        (await Tool.Run("migrate", "--ledger", database.Location)).Succeeded();
        (await Tool.Run("import", Path.Join(Places.WorkedExample, "input"), "--ledger", database.Location)).Succeeded();
        await using var first = await TestPortal.On(database.Location);
        await using var second = await TestPortal.On(database.Location);
        var link = (await first.Command("users", "add", "dana", "--role", "operator", "--format", "json"))
            .Succeeded()
            .Json.GetProperty("link")
            .GetString();
        var here = first.Anonymous();
        using var there = new Caller(second.Url, cookies: here.Cookies);

        (await here.Submit(link, ("password", NewPassword), ("again", NewPassword))).Is(302);
        var form = await here.FormToken();
        (
            await there.Send("POST", "/months", new FormUrlEncodedContent([new("first", "2016-10"), new(form.Name, form.Value)]))
        ).Is(302);
        (await here.Get("/months/2016-10")).Is(200, "6,400,693.82");
        (await there.Submit("/account?handler=SignOut")).Is(302);
        (await here.Get("/months")).Is(302);

        await Task.WhenAll(
            new[] { first, second, first, second, first }.Select(portal =>
                Task.Run(() => portal.Accounts.SignIn("dana", "a wrong guess"))
            )
        );
        (await there.SignIn("dana", NewPassword)).Is(400, "locked");
        (await there.SignIn("da\0na", NewPassword)).Is(400);
    }
}
