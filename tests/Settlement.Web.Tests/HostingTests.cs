using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Settlement.Web.Hosting;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests;

public class HostingTests
{
    [Fact]
    public async Task Nothing_is_changed_on_the_strength_of_a_cookie_alone()
    {
        await using var portal = await TestPortal.Start();
        var olive = await portal.SignedIn("olive");

        (await olive.Send("POST", "/months/2016-10?handler=Publish", new FormUrlEncodedContent([new("run", "5")]))).Is(
            400,
            "reload it"
        );
        (await olive.Post("/api/v1/months/2016-10/publications")).Is(401);
        (await olive.Get("/api/v1/months/2016-10/statements/ALPHA/statement.csv")).Is(200);
        (await olive.Submit("/months/2016-10?handler=Unknown")).Is(405);
        Assert.Single(portal.Ledger.Publications());
    }

    [Fact]
    public async Task Signing_in_leads_only_to_this_portal_and_behind_TLS_the_cookie_is_secure()
    {
        await using var portal = await TestPortal.Start();
        foreach (var (next, expected) in new[] { ("/log", "/log"), ("//example.invalid", "/") })
        {
            Assert.Equal(
                expected,
                (await portal.Anonymous().Submit($"/sign-in?next={next}", ("name", "olive"), ("password", TestPortal.Password)))
                    .Is(302)
                    .Headers.Location!.ToString()
            );
        }

        var proxied = portal.Anonymous();
        var (name, value) = await proxied.FormToken();
        proxied.Http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        var answer = (
            await proxied.Send(
                "POST",
                "/sign-in",
                new FormUrlEncodedContent([new("name", "olive"), new("password", TestPortal.Password), new(name, value)])
            )
        ).Is(302);
        Assert.Matches(
            "^settlement.session=.*; secure; samesite=lax; httponly$",
            answer.Headers.GetValues("Set-Cookie").Single()
        );
        Assert.True(answer.Headers.Contains("Strict-Transport-Security"));
    }

    [Fact]
    public async Task Pages_and_errors_alike_have_a_strict_policy_and_are_not_cached()
    {
        await using var portal = await TestPortal.Start();
        foreach (
            var (path, status) in new[] { ("/market", 200), ("/nothing", 404), ("/market/soon", 400), ("/api/v1/months", 401) }
        )
        {
            var headers = (await portal.Anonymous().Get(path)).Is(status).Headers;
            Assert.StartsWith(
                "default-src 'none'; script-src 'self'; style-src 'self';",
                headers.GetValues("Content-Security-Policy").Single(),
                StringComparison.Ordinal
            );
            Assert.True(headers.CacheControl!.NoStore);
        }
    }

    [Fact]
    public async Task Too_much_or_too_often_is_refused_and_other_users_carry_on()
    {
        await using var portal = await TestPortal.Start(requestsAMinute: 10);
        var alpha = portal.Api("alpha");
        (
            await alpha.Send(
                "POST",
                "/api/v1/months/2016-10/statements/ALPHA/reconciliation",
                Caller.Upload("own.csv", new string('x', RequestLimits.ReconcileBytes + 1))
            )
        ).Is(413, "4 MiB");
        (await alpha.Send("POST", "/api/v1/months/2016-10/statements/ALPHA/reconciliation", Caller.Upload("own.zip", "x"))).Is(
            400,
            ".xlsx"
        );

        // Enough for two windows, in case one ends among them.
        var answers = await Task.WhenAll(Enumerable.Range(0, 21).Select(_ => alpha.Get("/api/v1/me")));
        Assert.NotNull(answers.First(answer => answer.Status == 429).Headers.RetryAfter);
        (await portal.Api("beta").Get("/api/v1/me")).Is(200);
    }

    [UnixFact]
    public async Task Verify_sees_bytes_that_were_changed_while_the_portal_held_the_file_open()
    {
        await using var portal = await TestPortal.Start();
        var audrey = portal.Api("audrey");
        Assert.True((await audrey.Get("/api/v1/verification")).Is(200)["intact"].GetBoolean());

        File.WriteAllText(
            portal.Location,
            File.ReadAllText(portal.Location, Encoding.Latin1).Replace("Alpha Power", "Alpha Tower", StringComparison.Ordinal),
            Encoding.Latin1
        );
        Assert.False((await audrey.Get("/api/v1/verification")).Is(200, "altered")["intact"].GetBoolean());
    }

    [UnixFact]
    public async Task A_ledger_that_cannot_be_read_fails_the_health_check_and_is_not_named()
    {
        await using var portal = await TestPortal.Start();
        var browser = await portal.SignedIn("alpha");
        (await browser.Get("/health")).Is(200);
        File.WriteAllBytes(portal.Location, []);

        foreach (var path in new[] { "/health", "/disputes", "/api/v1/public/months" })
        {
            Assert.DoesNotContain(
                "settlement.db",
                (await browser.Get(path)).Is(503, "cannot be read").Text,
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public async Task An_address_that_cannot_be_served_is_refused_in_plain_words()
    {
        using var folder = new Scratch();
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var ledger = await TestPortal.Copy(folder);

        (await Tool.Run("serve", "--urls", $"http://{taken.LocalEndpoint}", "--ledger", ledger)).Refused("cannot listen there");
        Assert.All(["5000", "ftp://127.0.0.1:0", "http://localhots:5000", "http://127.0.0.1:0/portal"], url =>
            Assert.Throws<Core.Findings.RefusedException>(() => Listening.Check(url))
        );
        Assert.Contains("not encrypted", Assert.Single(Listening.Check("http://0.0.0.0:5000")).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Serve_takes_a_ledger_of_either_version_and_only_a_rulebook_that_fits_it()
    {
        using var folder = new Scratch();
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        var (months, weeks) = (await TestPortal.Copy(folder), folder["weeks.db"]);
        (await Tool.Run("import", Path.Join(Places.Case("week-example"), "input"), "--ledger", weeks)).Succeeded();

        // Listening is the last step, so one that fails only there has passed every check.
        (await Serve(weeks)).Refused("cannot listen there");
        (await Serve(weeks, "--rules", "wem-2023")).Refused("cannot listen there");
        (await Serve(folder["empty.db"], "--rules", "wem-2023")).Refused("cannot listen there");
        (await Serve(weeks, "--rules", "rc-2013-20")).Refused("holds the weekly WEM");
        (await Serve(months, "--rules", "wem-2023")).Refused("needs a ledger of the weekly WEM");
        (await Serve(months, "--rules", "pjm-2018")).Refused("needs a ledger of PJM");
        (await Serve(months, "--rules", "ontario-screens-2006")).Refused("settles no market");

        Task<Outcome> Serve(string ledger, params string[] flags) =>
            Tool.Run(["serve", "--urls", $"http://{taken.LocalEndpoint}", "--ledger", ledger, .. flags]);
    }

    [UnixFact]
    public async Task After_demo_a_newcomer_signs_in_and_a_stop_waits_for_an_import_under_way()
    {
        using var folder = new Scratch();
        var demo = (
            await Tool.Run(
                "demo",
                folder["demo"],
                "--facilities",
                "8",
                "--participants",
                "4",
                "--months",
                "1",
                "--format",
                "json"
            )
        )
            .Succeeded()
            .Json;
        var ledger = demo.GetProperty("ledger").GetString();
        var token = (await Tool.Run("users", "token", "operator", "--ledger", ledger)).Succeeded().Output.Trim();
        using var server = Process.Start(Tool.Process("serve", "--urls", "http://127.0.0.1:0", "--ledger", ledger))!;
        try
        {
            var (log, url) = (
                server.StandardError.ReadToEndAsync(),
                new Uri((await server.StandardOutput.ReadLineAsync())!.Split(' ')[^1])
            );
            var accounts = demo.GetProperty("accounts")
                .EnumerateArray()
                .ToDictionary(row => row.GetProperty("name").GetString(), row => row.GetProperty("password").GetString());
            Assert.Equal(["operator", "auditor", "participant"], accounts.Keys);
            foreach (var (name, password) in accounts)
            {
                using var browser = new Caller(url);
                (await browser.SignIn(name, password)).Is(302);
                (await browser.Get((await browser.Get("/")).Headers.Location!.ToString())).Is(200, "2016-10");
            }

            using var api = new Caller(url, token);
            using var upload = new MultipartFormDataContent
            {
                { new SentAfter(() => Stop(server, url), "holiday,name\n2031-01-01,New Year\n"), "files", "late.csv" },
            };
            (await api.Send("POST", "/api/v1/imports", upload)).Is(200);
            await server.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));

            Assert.Equal(0, server.ExitCode);
            Assert.Contains("late.csv", (await Tool.Run("log", "--ledger", ledger)).Succeeded().Output, StringComparison.Ordinal);
            var events = (await log)
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonSerializer.Deserialize<JsonElement>(line).GetProperty("State"));
            Assert.Contains(events, state =>
                state.TryGetProperty("Command", out var command)
                && (command.GetString(), state.GetProperty("User").GetString()) == ("ImportUploads", "operator")
            );
            Assert.All(accounts.Values.Append(token), secret =>
                Assert.DoesNotContain(secret, log.Result, StringComparison.Ordinal)
            );
        }
        finally
        {
            server.Kill();
        }
    }

    /// <summary>Returns once the server has stopped taking new requests.</summary>
    private static async Task Stop(Process server, Uri url)
    {
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {server.Id}"]);
        using var monitor = new Caller(url);
        for (var tries = 0; tries < 600 && await Record.ExceptionAsync(() => monitor.Get("/health")) is null; tries++)
        {
            await Task.Delay(100);
        }
    }

    /// <summary>
    /// A part whose bytes are held back. The client asks for them only when the server has accepted the request.
    /// </summary>
    private sealed class SentAfter(Func<Task> first, string text) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext context)
        {
            await first();
            await stream.WriteAsync(Encoding.UTF8.GetBytes(text));
        }

        protected override bool TryComputeLength(out long length) => (length = text.Length) > 0;
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() =>
            Skip = OperatingSystem.IsWindows() ? "Needs SIGTERM, and files that can be changed while they are open." : null;
    }
}
