using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Administration;

/// <summary>They take every command, statement and file from the text of the administrator's guide.</summary>
public class GuideTests
{
    [LinuxFact("bash", "openssl", "psql", "systemd-analyze", NeedsPostgres = true)]
    public async Task The_guide_leads_to_a_TLS_portal_on_PostgreSQL_whose_backup_can_be_restored()
    {
        using var machine = new Machine();
        var authority = new Authority();
        var issued = authority.Issue("portal");
        machine.Folder.Write("fullchain.pem", issued.ChainPem);
        machine.Folder.Write("privkey.pem", issued.KeyPem);

        var link = Regex.Match(await machine.Follow(Guide.Under("Make the database")), @"/welcome\?link=\S+").Value;
        await machine.Follow(Guide.Under("Start the portal"));
        using var portal = await ServerProcess.Start(machine.Commands("settlement-portal").Single());
        using var dana = new Caller(portal.Url, trust: authority.Trust);
        (await dana.Send("HEAD", "/health")).Is(200);
        (await dana.Submit(link, ("password", TestPortal.Password), ("again", TestPortal.Password))).Is(302);
        (await dana.SignIn("dana", TestPortal.Password)).Is(302);

        // The service's role is enough for a month's work and for the accounts, and cannot change the ledger.
        string[][] work =
        [
            ["import", Path.Join(Places.WorkedExample, "input")],
            ["run", "2016-10"],
            ["publish", "2016-10", "--date", "2016-12-08"],
            ["users", "add", "alpha", "--role", "participant", "--participant", "ALPHA"],
            ["users", "disable", "alpha"],
        ];
        foreach (var command in work)
        {
            (await Tool.Run([.. command, "--ledger", machine.Ledger])).Succeeded();
        }

        (await dana.Get("/api/v1/months/2016-10/statements/ALPHA/statement.csv")).Is(200, "-105625.00");
        Assert.Contains("permission denied", (await Sql(machine, "DELETE FROM \"Invoices\"")).Errors, StringComparison.Ordinal);
        Assert.Contains("encryptedSecret", (await Sql(machine, "TABLE \"DataProtectionKeys\"")).Output, StringComparison.Ordinal);

        var backups = Guide.Under("Back up, and prove it");
        await machine.Follow(backups[..^1]);
        var old = machine.Folder.Write("var/lib/settlement/2016-01-01T020000.db", "");
        File.SetLastWriteTime(old, DateTime.Now.AddDays(-40));
        foreach (var command in machine.Commands("settlement-backup"))
        {
            (await Tool.Run(command)).Succeeded();
        }

        Assert.NotEqual(old, Assert.Single(Directory.GetFiles(Path.GetDirectoryName(old))));
        var head = Regex.Match((await Tool.Run("verify", "--ledger", machine.Ledger)).Succeeded().Output, "[0-9a-f]{64}").Value;
        Assert.Equal([head, head], Regex.Matches(await machine.Follow(backups[^1..]), "[0-9a-f]{64}").Select(hash => hash.Value));
        await portal.Stop();

        Assert.Equal(
            ["enable --now settlement-portal", "enable --now settlement-backup.timer", "start settlement-backup"],
            machine.Asked
        );
        string[] units = ["settlement-portal.service", "settlement-backup.service", "settlement-backup.timer"];
        var verified = await Run("systemd-analyze", ["verify", .. units.Select(machine.Unit)]);
        Assert.DoesNotContain("settlement", verified.Succeeded().Errors, StringComparison.Ordinal);
    }

    [LinuxFact("nginx")]
    public async Task Behind_the_guides_nginx_cookies_are_secure_links_are_https_and_a_large_import_passes()
    {
        await using var portal = await TestPortal.Start();
        using var folder = new Scratch();
        var (authority, url) = (new Authority(), new Uri($"https://127.0.0.1:{FreePort()}"));
        var issued = authority.Issue("proxy");
        folder.Write("fullchain.pem", issued.ChainPem);
        folder.Write("privkey.pem", issued.KeyPem);
        var site = Guide
            .Under("Behind a proxy")
            .Single()
            .Text.With("listen 443", $"listen {url.Authority}")
            .With("127.0.0.1:5000", portal.Url.Authority)
            .With("/etc/settlement", folder.Root);
        string[] buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var settings = folder.Write(
            "nginx.conf",
            "daemon off; master_process off; pid nginx.pid; events {} http { "
                + string.Concat(buffers.Select(name => $"{name}_temp_path {name}; "))
                + site
                + "}"
        );

        using var nginx = Process.Start(
            new ProcessStartInfo(LinuxFactAttribute.Find("nginx"), ["-p", folder.Root, "-c", settings, "-e", "errors.log"])
        );
        try
        {
            // It writes its id once it is listening.
            await Served.Until(() => nginx.HasExited || File.Exists(folder["nginx.pid"]));
            Assert.False(nginx.HasExited, File.ReadAllText(folder["errors.log"]));
            using var browser = new Caller(url, trust: authority.Trust);
            browser.Http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "http");

            Assert.Equal(new Uri(url, "/sign-in?next=%2Flog"), (await browser.Get("/log")).Is(302).Headers.Location);
            Assert.True(
                (await browser.SignIn("olive", TestPortal.Password)).Is(302).Headers.Contains("Strict-Transport-Security")
            );
            Assert.Equal([true, true], browser.Cookies.GetAllCookies().Select(cookie => cookie.Secure));
            (await browser.Get("/log")).Is(200);

            // Left to itself, nginx refuses a body of over 1 MiB.
            using var api = new Caller(url, portal.Tokens["olive"], trust: authority.Trust);
            using var upload = Caller.Upload("holidays.csv", "holiday,name\n2031-01-01,New Year\n" + new string('\n', 1 << 20));
            (await api.Send("POST", "/api/v1/imports", upload)).Is(200, "holidays");
        }
        finally
        {
            nginx.Kill();
            await nginx.WaitForExitAsync();
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static Task<Outcome> Sql(Machine machine, string statement) => Run("psql", [machine.Ledger, "--command", statement]);

    private static Task<Outcome> Run(string program, string[] arguments) =>
        Tool.Run(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["LC_ALL"] = "C" },
            }
        );
}
