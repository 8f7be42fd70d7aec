using System.Net;
using System.Security.Authentication;
using Settlement.Web.Hosting;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Administration;

public sealed class TlsTests : IDisposable
{
    private const string Variable = ServerCertificate.PasswordVariable;

    private readonly Scratch folder = new();
    private readonly Authority authority = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("two files")]
    [InlineData("one file")]
    [InlineData("encrypted key")]
    [InlineData("pfx")]
    [InlineData("pfx with its password in a file")]
    public async Task The_whole_chain_is_sent_from_each_form_of_file(string form)
    {
        var issued = authority.Issue("portal");
        var files = form switch
        {
            "two files" => Files(issued.ChainPem, issued.KeyPem),
            "one file" => Files(issued.KeyPem + "\n" + issued.ChainPem, null),
            "encrypted key" => Given(Files(issued.ChainPem, issued.EncryptedKeyPem("open up")), Variable, "open up"),
            "pfx" => Given(Pfx(issued.Pfx("open up")), Variable, "open up"),
            _ => Given(Pfx(issued.Pfx("open up")), $"{Variable}_FILE", folder.Write("password", "open up\n")),
        };

        await using var portal = await Serve(files);
        Assert.Equal("CN=portal", await authority.NameShownAt(portal.Url));
    }

    [Fact]
    public async Task Without_the_intermediate_a_client_refuses_so_the_tests_do_see_the_chain()
    {
        var issued = authority.Issue("portal");
        await using var portal = await Serve(Files(issued.Certificate.ExportCertificatePem(), issued.KeyPem));
        await Assert.ThrowsAsync<AuthenticationException>(() => authority.NameShownAt(portal.Url));
    }

    [Fact]
    public async Task Over_TLS_every_cookie_is_secure_and_browsers_are_told_to_keep_to_it_except_on_localhost()
    {
        var issued = authority.Issue("portal");
        await using var portal = await Serve(Files(issued.ChainPem, issued.KeyPem));
        using var olive = new Caller(portal.Url, trust: authority.Trust);

        var signedIn = (await olive.SignIn("olive", TestPortal.Password)).Is(302);
        (await olive.Submit("/months/2016-10?handler=Publish", ("run", $"{TestPortal.DraftRun}"))).Is(302);
        Assert.Equal("max-age=31536000", signedIn.Headers.GetValues("Strict-Transport-Security").Single());
        Assert.Equal([true, true, true], olive.Cookies.GetAllCookies().Select(cookie => cookie.Secure));

        using var head = new HttpRequestMessage(HttpMethod.Head, "/health")
        {
            Version = HttpVersion.Version20,
            VersionPolicy = HttpVersionPolicy.RequestVersionExact,
            Headers = { { "X-Forwarded-Host", "localhost:8443" } },
        };
        using var answer = await olive.Http.SendAsync(head);
        Assert.Equal((HttpStatusCode.OK, ""), (answer.StatusCode, await answer.Content.ReadAsStringAsync()));
        Assert.False(answer.Headers.Contains("Strict-Transport-Security"));
    }

    [LinuxFact]
    public async Task A_renewal_is_taken_up_once_it_is_whole_also_when_links_are_turned_to_it()
    {
        var (first, second, third) = (authority.Issue("first"), authority.Issue("second"), authority.Issue("third", lastDay: 3));
        Link("chain.pem", folder.Write("archive/chain1.pem", first.ChainPem));
        Link("key.pem", folder.Write("archive/key1.pem", first.KeyPem));
        await using var portal = await Serve(new CertificateFiles(folder["chain.pem"], folder["key.pem"], Variable));

        Link("chain.pem", folder.Write("archive/chain2.pem", second.ChainPem));
        await Shows("first", "is not that of CN=second");
        Link("key.pem", folder.Write("archive/key2.pem", second.KeyPem));
        await Shows("second", "is now CN=second");

        folder.Write("archive/key2.pem", third.KeyPem);
        folder.Write("archive/chain2.pem", third.ChainPem[..^100]);
        await Shows("second", "cut off or damaged. The portal keeps the certificate that it had: CN=second");
        File.Delete(folder["archive/chain2.pem"]);
        await Shows("second", "There is no file");
        folder.Write("archive/chain2.pem", third.ChainPem);
        await Shows("third", "is valid only until");

        Assert.Single(portal.Lines, line =>
            line.Contains("is not that of CN=second", StringComparison.Ordinal)
            && line.Contains("had: CN=first", StringComparison.Ordinal)
        );

        void Link(string name, string target)
        {
            File.CreateSymbolicLink(folder["link"], target);
            File.Move(folder["link"], folder[name], overwrite: true);
        }

        async Task Shows(string name, string logged)
        {
            await portal.UntilLogged(logged);
            Assert.Equal($"CN={name}", await authority.NameShownAt(portal.Url));
        }
    }

    [Fact]
    public void A_certificate_that_cannot_be_used_is_refused_with_its_cause()
    {
        var (good, other) = (authority.Issue("portal"), authority.Issue("other"));
        var (expired, early, client) = (
            authority.Issue("a", -9, -2),
            authority.Issue("b", 2),
            authority.Issue("c", use: "1.3.6.1.5.5.7.3.2")
        );
        var pfx = good.Pfx("open up");

        Refused(new CertificateFiles(folder["none.pem"], null, Variable), "There is no file");
        Refused(new CertificateFiles(folder.Root, null, Variable), "is a folder");
        Refused(Files(good.ChainPem, other.KeyPem), "is not that of CN=portal");
        Refused(Files(good.ChainPem, Authority.SealingPem("rsa")), "is not that of CN=portal");
        Refused(Files(good.ChainPem, null), "holds no private key");
        Refused(Files(good.KeyPem, good.ChainPem), "holds no certificate");
        Refused(Files(good.ChainPem, ""), "is empty");
        Refused(Files(good.ChainPem, good.EncryptedKeyPem("open up")), $"needs a password. Put it in {Variable}");
        Refused(Given(Files(good.ChainPem, good.EncryptedKeyPem("open up")), Variable, "guess"), "is wrong");
        Refused(Files(expired.ChainPem, expired.KeyPem), "expired at");
        Refused(Files(early.ChainPem, early.KeyPem), "is not valid until");
        Refused(Files(client.ChainPem, client.KeyPem), "not issued for a TLS server");
        Refused(Pfx(pfx), "needs a password");
        Refused(Given(Pfx(pfx), Variable, "guess"), "does not open");
        Refused(Given(Pfx(pfx), $"{Variable}_FILE", folder["none.txt"]), "There is no file");
        Refused(Pfx(pfx) with { Key = "key.pem" }, "holds its own key");
        Refused(Given(Pfx(pfx[..^100]), Variable, "open up"), "nor a whole PFX");

        static void Refused(CertificateFiles files, string words)
        {
            var message = Assert.Throws<RefusedException>(() => new ServerCertificate(files)).Message;
            Assert.Contains(words, message, StringComparison.Ordinal);
            Assert.DoesNotContain("guess", message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("--urls https://127.0.0.1:0", "needs a certificate")]
    [InlineData("--urls http://127.0.0.1:0 --certificate chain.pem", "nothing would be encrypted")]
    [InlineData("--urls https://127.0.0.1:0 --key key.pem", "--key needs --certificate")]
    [InlineData("--urls https://127.0.0.1:0 --certificate none.pem", "There is no file none.pem")]
    [InlineData("--urls http://127.0.0.1:0 --sealing-certificate none.pem", "There is no file none.pem")]
    public async Task Serve_refuses_flags_that_do_not_fit_before_it_makes_a_ledger(string flags, string words)
    {
        (await Tool.Run(["serve", "--ledger", folder["new.db"], .. flags.Split(' ')])).Refused(words);
        Assert.False(File.Exists(folder["new.db"]));
    }

    private static CertificateFiles Given(CertificateFiles files, string variable, string value) =>
        files with
        {
            Variables = name => name == variable ? value : null,
        };

    private CertificateFiles Files(string chain, string key) =>
        new(folder.Write("chain.pem", chain), key is null ? null : folder.Write("key.pem", key), Variable);

    private CertificateFiles Pfx(byte[] bytes) => new(folder.Write("portal.pfx", bytes), null, Variable);

    private async Task<Served> Serve(CertificateFiles files) =>
        await Served.Start(await TestPortal.Copy(folder), settings => settings with { Urls = "https://127.0.0.1:0", Certificate =
                    new ServerCertificate(files) { Pause = TimeSpan.FromMilliseconds(50) } });
}
