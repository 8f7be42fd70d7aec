using System.Text;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using OtpNet;
using Settlement.Web.Access;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Access;

public class SecondFactorTests
{
    private const string Refused = "wrong or has been used";

    /// <summary>Appendix B of RFC 6238, for SHA-1. A code of six digits is the last six of the eight there.</summary>
    [Theory]
    [InlineData(59, 0x1, "94287082")]
    [InlineData(1111111109, 0x23523EC, "07081804")]
    [InlineData(1111111111, 0x23523ED, "14050471")]
    [InlineData(1234567890, 0x273EF07, "89005924")]
    [InlineData(2000000000, 0x3F940AA, "69279037")]
    [InlineData(20000000000, 0x27BC86AA, "65353130")]
    public void A_code_is_that_of_RFC_6238_and_holds_for_one_step_either_side(long seconds, long step, string digits)
    {
        var (protection, key, code) = (
            new ServiceCollection().AddDataProtection(),
            "12345678901234567890"u8.ToArray(),
            digits[2..]
        );
        using var folder = new Scratch();
        using var services = protection.PersistKeysToFileSystem(new DirectoryInfo(folder.Root)).Services.BuildServiceProvider();
        var sealedKey = At(0).Seal("dana", key);

        Assert.Equal(code, TestApp.Code(key, step));
        Assert.All([-30, 0, 30], offset => Assert.Equal(step, At(offset).StepOf("dana", sealedKey, code)));
        Assert.Null(At(60).StepOf("dana", sealedKey, code));
        Assert.Null(At(0).StepOf("dana", sealedKey, TestApp.Code(key, step + 2)));
        Assert.Null(At(0).StepOf("lee", sealedKey, code));
        Assert.All(["", code[1..], digits], wrong => Assert.Null(At(0).StepOf("dana", sealedKey, wrong)));

        services.GetRequiredService<IKeyManager>().RevokeAllKeys(DateTimeOffset.UtcNow.AddSeconds(1));
        Assert.Equal(step, At(0).StepOf("dana", sealedKey, $"{code[..3]} {code[3..]}"));

        Authenticator At(int offset) =>
            new(services.GetDataProtectionProvider(), new StoppedClock(Instant.FromUnixTimeSeconds(seconds + offset)));
    }

    [Fact]
    public async Task A_password_is_not_enough_and_a_code_works_once_on_any_instance()
    {
        await using var portal = await TestPortal.Start();
        var (here, elsewhere) = (await portal.SignedIn("alpha"), await portal.SignedIn("alpha"));
        var app = await TestApp.Enrol(here);
        await using var second = await portal.With(new SignInSettings());
        (await here.Get("/account")).Is(200, "password and a code");
        (await elsewhere.Get("/account")).Is(302);

        Caller[] browsers = [await portal.SignedIn("alpha"), await second.SignedIn("alpha")];
        (await browsers[0].Get("/account")).Is(302);
        (await browsers[0].Get("/api/v1/me")).Is(401);
        (await Give(browsers[0], TestApp.Code(app.Key, app.FirstStep))).Is(400, Refused);
        Assert.Equal("/sign-in", (await Give(portal.Anonymous(), app.Next)).Headers.Location.ToString());

        var answers = await Task.WhenAll(browsers.Select(browser => Give(browser, app.Next)));
        Assert.Equal([302, 400], answers.Select(answer => answer.Status).Order());
        (await browsers[answers[0].Status == 302 ? 0 : 1].Get("/account")).Is(200);
    }

    [Fact]
    public async Task A_recovery_code_works_once_and_no_secret_is_stored_as_it_was_shown()
    {
        await using var portal = await TestPortal.Start();
        var app = await TestApp.Enrol(await portal.SignedIn("alpha"));
        var stored = Encoding.Latin1.GetString(File.ReadAllBytes(portal.Location));
        string[] secrets =
        [
            Base32Encoding.ToString(app.Key),
            Encoding.Latin1.GetString(app.Key),
            app.RecoveryCodes[0],
            app.RecoveryCodes[0].Replace("-", "", StringComparison.Ordinal),
        ];

        Assert.Equal(10, app.RecoveryCodes.Distinct().Count());
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, stored, StringComparison.OrdinalIgnoreCase));
        (await Give(await portal.SignedIn("alpha"), $" {secrets[3].ToUpperInvariant()}")).Is(302);
        (await Give(await portal.SignedIn("alpha"), app.RecoveryCodes[0])).Is(400, Refused);
        (await Give(await portal.SignedIn("alpha"), app.RecoveryCodes[9])).Is(302);
        Assert.Equal(
            ["Set up a second factor for alpha", "Used a recovery code of alpha", "Used a recovery code of alpha"],
            portal.Ledger.Entries(EntryKind.Account).Select(entry => entry.Summary)
        );
        (await portal.Command("verify")).Succeeded();
    }

    [Theory]
    [InlineData(4, 302)]
    [InlineData(5, 400)]
    public async Task Wrong_codes_lock_an_account_and_the_right_password_does_not_clear_them(int guesses, int status)
    {
        await using var portal = await TestPortal.Start();
        var app = await TestApp.Enrol(await portal.SignedIn("alpha"));
        var browser = portal.Anonymous();
        for (var guess = 0; guess < guesses; guess++)
        {
            (await browser.SignIn("alpha", TestPortal.Password)).Is(302);
            (await Give(browser, "12345")).Is(400, Refused);
        }

        (await browser.SignIn("alpha", TestPortal.Password)).Is(status);
        (await Give(browser, app.Next)).Is(status);
    }

    [Fact]
    public async Task A_password_link_does_not_get_round_the_code_and_a_reset_does()
    {
        await using var portal = await TestPortal.Start();
        var olive = await portal.SignedIn("olive");
        var app = await TestApp.Enrol(olive);
        var (halfWay, browser) = (await portal.SignedIn("olive"), portal.Anonymous());
        var link = (await portal.Api("oscar").Post("/api/v1/users/olive/link")).Is(200, "password_and_code")["link"].GetString();

        (await browser.Submit(link, ("password", TestPortal.Password), ("again", TestPortal.Password))).Is(302);
        (await browser.Get("/account")).Is(302);
        (await Give(halfWay, app.Next)).Is(400, "has changed");
        (await Give(browser, app.Next)).Is(302);
        (await browser.Submit("/users?handler=Reset", ("user", "OLIVE"))).Is(403);

        (await portal.Command("users", "reset-second-factor", "olive")).Succeeded();
        (await browser.Get("/account")).Is(302);
        (await (await portal.SignedIn("olive")).Get("/log")).Is(200, "Removed the second factor of olive");
        (await portal.Command("users", "reset-second-factor", "olive")).Refused("no second factor");
    }

    [Fact]
    public async Task Setting_it_up_or_removing_it_takes_the_password_and_a_code()
    {
        await using var portal = await TestPortal.Start();
        var (alpha, beta) = (await portal.SignedIn("alpha"), await portal.SignedIn("beta"));
        var (key, sealedKey) = TestApp.Offered(await alpha.Get(TestApp.Page));
        var code = TestApp.Code(key, TestApp.Now);

        Assert.Equal(
            key,
            TestApp.Offered((await Send(alpha, "Enrol", TestPortal.Password, "12345")).Is(400, "not the code")).Key
        );
        (await Send(alpha, "Enrol", "a wrong password", code)).Is(400, "password is wrong");
        (await Send(beta, "Enrol", TestPortal.Password, code)).Is(400, "not the code");
        Assert.NotEqual(key, TestApp.Offered(await alpha.Get($"{TestApp.Page}?key={sealedKey}")).Key);

        var app = await TestApp.Enrol(alpha);
        (await Send(alpha, "Enrol", TestPortal.Password, code)).Is(400, "already");
        (await Send(alpha, "Remove", TestPortal.Password, "12345")).Is(400, Refused);
        (await Send(alpha, "Remove", "a wrong password", app.Next)).Is(400, "password is wrong");
        (await Send(alpha, "Remove", TestPortal.Password, app.Next)).Is(302);
        (await alpha.Get("/account")).Is(200, "password alone");

        Task<Answer> Send(Caller browser, string handler, string password, string given) =>
            browser.Submit($"{TestApp.Page}?handler={handler}", ("password", password), ("key", sealedKey), ("code", given));
    }

    [Theory]
    [InlineData("staff", 200)]
    [InlineData("Everyone", 302)]
    public async Task A_setting_requires_it_even_of_a_session_that_has_begun(string setting, int participantGets)
    {
        await using var before = await TestPortal.Start();
        var cookies = (await before.SignedIn("audrey")).Cookies;
        await using var portal = await before.With(
            SignInSettings.Read(name => name == SignInSettings.SecondFactorVariable ? setting : null)
        );
        using var audrey = new Caller(portal.Url, cookies: cookies);

        (await (await portal.SignedIn("alpha")).Get("/account")).Is(participantGets);
        Assert.Equal(TestApp.Page, (await audrey.Get("/log")).Is(302).Headers.Location.ToString());
        (await portal.Api("audrey").Get("/api/v1/log")).Is(200);
        (await portal.Api("audrey").Post("/api/v1/users/audrey/tokens")).Is(403, "second factor");

        await TestApp.Enrol(audrey);
        (await audrey.Get("/log")).Is(200);
        (await portal.Api("audrey").Post("/api/v1/users/audrey/tokens")).Is(200);
    }

    private static Task<Answer> Give(Caller browser, string code) => browser.Submit("/sign-in/code", ("code", code));
}
