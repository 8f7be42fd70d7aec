using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Web.Hosting;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Administration;

public sealed class SealingTests : IDisposable
{
    private readonly Scratch folder = new();

    private string Ledger => folder["settlement.db"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_copy_of_the_database_makes_a_cookie_until_the_keys_are_sealed_and_then_no_copy_does()
    {
        await TestPortal.Copy(folder);
        string before;
        await using (var open = await Serve())
        {
            before = await CookieFromACopy();
            Assert.True(await Admits(open, before));
        }

        await using var portal = await Serve(Certificate("first"));
        Assert.False(await Admits(portal, before));
        Assert.False(await Admits(portal, await CookieFromACopy()));
        Assert.True(await Admits(portal, await CookieAt(portal)));
        Assert.All(Keys(), xml => Assert.DoesNotContain("masterKey", xml, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_key_that_an_instance_without_the_certificate_stores_later_is_not_accepted()
    {
        await TestPortal.Copy(folder);
        await using var portal = await Serve(Certificate("first"));
        await using var behind = await Served.Start(Ledger, settings => settings);
        var cookie = await CookieAt(behind);
        Assert.Contains(Keys(), xml => xml.Contains("masterKey", StringComparison.Ordinal));

        Assert.False(await Admits(portal, cookie));
        Assert.Single(portal.App.Services.GetRequiredService<IKeyManager>().GetAllKeys());
    }

    [Fact]
    public async Task A_restart_keeps_sessions_and_a_new_certificate_ends_them_but_locks_no_authenticator_app_out()
    {
        await TestPortal.Copy(folder);
        var (first, second) = (Certificate("first"), Certificate("second"));
        TestApp app;
        string cookie;
        await using (var open = await Serve())
        {
            using var enrolling = new Caller(open.Url);
            (await enrolling.SignIn("alpha", TestPortal.Password)).Is(302);
            app = await TestApp.Enrol(enrolling);
        }

        await using (var portal = await Serve(first))
        {
            cookie = await CookieAt(portal);
        }

        await using (var restarted = await Serve(first))
        {
            Assert.True(await Admits(restarted, cookie));
        }

        await (await Serve(second, first)).DisposeAsync();
        await using var renewed = await Serve(second);
        Assert.False(await Admits(renewed, cookie));

        using var alpha = new Caller(renewed.Url);
        (await alpha.SignIn("alpha", TestPortal.Password)).Is(302);
        (await alpha.Submit("/sign-in/code", ("code", TestApp.Code(app.Key, TestApp.Now + 1)))).Is(302);
        (await alpha.Get("/account")).Is(200, "password and a code");
    }

    [Fact]
    public async Task Sealed_keys_need_their_certificate_unless_they_are_dropped()
    {
        await TestPortal.Copy(folder);
        await (await Serve(Certificate("first"))).DisposeAsync();
        var (keys, issued) = (Keys(), new Authority().Issue("elliptic"));
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        (await Run()).Refused("sealed with the certificate CN=first", "--drop-sealed-keys");
        (await Run("--sealing-certificate", Certificate("other"))).Refused("CN=first");
        (await Run("--sealing-certificate", folder.Write("ec.pem", issued.ChainPem + issued.KeyPem))).Refused("takes an RSA key");
        Assert.Equal(keys, Keys());

        // Listening is the last step, so one that fails only there has passed every check.
        (await Run("--drop-sealed-keys")).Refused("cannot listen there");
        Assert.Empty(Keys().Intersect(keys));

        Task<Outcome> Run(params string[] flags) =>
            Tool.Run(["serve", "--urls", $"http://{taken.LocalEndpoint}", "--ledger", Ledger, .. flags]);
    }

    private static async Task<string> CookieAt(Served portal)
    {
        using var browser = new Caller(portal.Url);
        (await browser.SignIn("olive", TestPortal.Password)).Is(302);
        return browser.Cookies.GetAllCookies()["settlement.session"].Value;
    }

    private static async Task<bool> Admits(Served portal, string cookie)
    {
        using var browser = new Caller(portal.Url);
        browser.Cookies.Add(portal.Url, new Cookie("settlement.session", cookie));
        return (await browser.Get("/log")).Status == 200;
    }

    /// <summary>
    /// What the holder of a backup can do: serve it with no certificate, and have that portal write an operator's cookie.
    /// </summary>
    private async Task<string> CookieFromACopy()
    {
        var copy = folder.Write($"{Guid.NewGuid()}.db", await File.ReadAllBytesAsync(Ledger));
        await using var own = await Served.Start(copy, settings => settings);
        return await CookieAt(own);
    }

    private string Certificate(string name) => folder.Write($"{name}.pem", Authority.SealingPem(name));

    private List<string> Keys()
    {
        using var db = new DatabaseAccounts(Database.At(Ledger), SystemClock.Instance).Open();
        return [.. db.DataProtectionKeys.OrderBy(row => row.Id).Select(row => row.Xml)];
    }

    private Task<Served> Serve(params string[] certificates) => Served.Start(Ledger, settings =>
        {
            var sealing = Sealing.With(certificates);
            CookieKeys.Prepare(settings.Accounts, sealing, dropsLost: false);
            return settings with { Sealing = sealing };
        });
}
