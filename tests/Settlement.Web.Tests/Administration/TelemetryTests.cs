using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Settlement.Web.Hosting;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Administration;

public class TelemetryTests
{
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";

    [LinuxFact]
    public async Task A_collector_gets_requests_use_cases_and_measures_and_nothing_of_a_user_or_a_participant()
    {
        using var folder = new Scratch();
        await using var collector = await TestCollector.Start(HttpProtocols.Http1);
        var (ledger, authority) = (await TestPortal.Copy(folder), new Authority());
        var issued = authority.Issue("portal");
        var token = (await Tool.Run("users", "token", "alpha", "--ledger", ledger)).Succeeded().Output.Trim();
        var link = Regex.Match((await Tool.Run("users", "link", "beta", "--ledger", ledger)).Output, @"/welcome\?link=(\S+)");
        var start = Tool.Process(
            "serve",
            "--urls",
            "https://127.0.0.1:0",
            "--certificate",
            folder.Write("tls.pem", issued.ChainPem + issued.KeyPem),
            "--ledger",
            ledger
        );
        (start.Environment[Endpoint], start.Environment["OTEL_EXPORTER_OTLP_HEADERS"]) = (
            $"{collector.Url}/otlp",
            "x-key=collector-secret"
        );
        (start.Environment["OTEL_SERVICE_NAME"], start.Environment["OTEL_RESOURCE_ATTRIBUTES"]) = ("portal-one", "site=basement");
        using var server = await ServerProcess.Start(start);

        using var browser = new Caller(server.Url, trust: authority.Trust);
        using var api = new Caller(server.Url, token, trust: authority.Trust);
        (await browser.Get(link.Value)).Is(200);
        (await browser.SignIn("olive", TestPortal.Password)).Is(302);
        (await api.Get("/api/v1/months/2016-10/statements/ALPHA/statement.csv?claim=105625")).Is(200, "105625");
        (await api.Get("/api/v1/months/2016-10/statements/BETA")).Is(403);
        (await browser.Get("/market/typed-by-a-user")).Is(400, "typed-by-a-user");
        (await browser.Send("typed-by-a-user", "/typed-by-a-user")).Is(404);
        var log = await server.Stop();

        var (traces, metrics) = (collector.TextAt("/otlp/v1/traces"), collector.TextAt("/otlp/v1/metrics"));
        AllIn(
            traces,
            "portal-one",
            "basement",
            "GET /welcome",
            "POST /sign-in",
            "GET /market/{month}",
            "GET /api/v1/months/{month}/statements/{participant}",
            nameof(SignIn),
            "denied"
        );
        AllIn(
            metrics,
            "http.server.request.duration",
            "market/{month}",
            "settlement.use_case.duration",
            nameof(SignIn),
            "settlement.ledger.readable",
            "settlement.ledger.entries",
            "settlement.certificate.remaining"
        );
        Assert.All(
            [link.Groups[1].Value, token, TestPortal.Password, "105625", "ALPHA", "BETA", "olive", "alpha", "typed-by-a-user"],
            secret => Assert.DoesNotContain(secret, traces + metrics, StringComparison.Ordinal)
        );
        Assert.All(collector.Received, request => Assert.Equal("collector-secret", request.Key));
        Assert.DoesNotContain("collector-secret", log, StringComparison.Ordinal);
    }

    [LinuxFact]
    public async Task Without_an_endpoint_the_library_is_not_even_loaded()
    {
        using var folder = new Scratch();
        var start = Tool.Process("serve", "--urls", "http://127.0.0.1:0", "--ledger", await TestPortal.Copy(folder));
        start.Environment["OTEL_SERVICE_NAME"] = "portal-one";
        start.Environment.Remove(Endpoint);
        using var server = await ServerProcess.Start(start);
        using var browser = new Caller(server.Url);
        (await browser.Get("/market")).Is(200);

        var loaded = await File.ReadAllTextAsync($"/proc/{server.Id}/maps");
        Assert.Contains("Settlement.Web.dll", loaded, StringComparison.Ordinal);
        Assert.DoesNotContain("OpenTelemetry", loaded, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Metrics_alone_can_go_by_grpc_and_a_collector_that_fails_is_logged_once_and_stops_nothing()
    {
        using var folder = new Scratch();
        await using var collector = await TestCollector.Start(HttpProtocols.Http2, status: 404);
        var telemetry = Read(
            $"OTEL_EXPORTER_OTLP_METRICS_ENDPOINT={collector.Url} OTEL_EXPORTER_OTLP_PROTOCOL=grpc "
                + "OTEL_METRIC_EXPORT_INTERVAL=100"
        );
        await using var portal = await Served.Start(await TestPortal.Copy(folder), settings =>
            settings with
            {
                Telemetry = telemetry,
            }
        );
        using var browser = new Caller(portal.Url);

        await Served.Until(() => collector.Received.Count >= 3);
        (await browser.Get("/health")).Is(200);
        AllIn(collector.TextAt("/opentelemetry.proto.collector.metrics.v1.MetricsService/Export"), "settlement.ledger.readable");
        Assert.Single(portal.Lines, line => line == $"Telemetry cannot be sent to {collector.Url}/ by gRPC: it answered 404");
    }

    [Theory]
    [InlineData("OTEL_SERVICE_NAME=a OTEL_TRACES_EXPORTER=otlp OTEL_EXPORTER_OTLP_PROTOCOL=grpc", null, null)]
    [InlineData($"{Endpoint}=", null, null)]
    [InlineData($"{Endpoint}=http://a.invalid OTEL_SDK_DISABLED=TRUE", null, null)]
    [InlineData($"{Endpoint}=http://a.invalid/b/?key=secret", "http://a.invalid/b/v1/traces", "http://a.invalid/b/v1/metrics")]
    [InlineData($"{Endpoint}=http://a.invalid OTEL_METRICS_EXPORTER=none", "http://a.invalid/v1/traces", null)]
    [InlineData("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=https://a.invalid/in", "https://a.invalid/in", null)]
    public void A_signal_is_sent_only_to_an_endpoint_that_was_given_for_it(string variables, string? traces, string? metrics) =>
        Assert.Equal((traces, metrics), (Read(variables)?.Traces?.ToString(), Read(variables)?.Metrics?.ToString()));

    [Theory]
    [InlineData($"{Endpoint}=http://me:secret@a.invalid", "takes no user or password")]
    [InlineData($"{Endpoint}=a.invalid:4318", "starts with http://")]
    [InlineData($"{Endpoint}=http://a.invalid OTEL_EXPORTER_OTLP_PROTOCOL=http/json", "http/protobuf or grpc")]
    [InlineData($"{Endpoint}=http://a.invalid OTEL_TRACES_EXPORTER=zipkin", "otlp or none")]
    [InlineData($"{Endpoint}=http://a.invalid OTEL_EXPORTER_OTLP_HEADERS=secret", "name=value")]
    public void A_setting_that_is_not_understood_is_refused(string variables, string words) =>
        AllIn(Assert.Throws<RefusedException>(() => Read(variables)).Message, words);

    private static TelemetrySettings Read(string variables) =>
        TelemetrySettings.Read(
            variables.Split(' ').Select(pair => pair.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1])
        );

    private static void AllIn(string text, params string[] words) =>
        Assert.All(words, word => Assert.Contains(word, text, StringComparison.Ordinal));

    /// <summary>It keeps each body as text, in which the strings of a protobuf message stand as they are.</summary>
    private sealed class TestCollector(WebApplication app) : IAsyncDisposable
    {
        public string Url => app.Urls.Single();

        public ConcurrentQueue<(string Path, string Key, string Body)> Received { get; } = [];

        public static async Task<TestCollector> Start(HttpProtocols protocols, int status = 200)
        {
            var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
            builder
                .WebHost.UseKestrelCore()
                .ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = protocols));
            var app = builder.Build();
            var collector = new TestCollector(app);
            app.Run(async context =>
            {
                using var body = new StreamReader(context.Request.Body, Encoding.Latin1);
                collector.Received.Enqueue(
                    (context.Request.Path.Value, context.Request.Headers["x-key"], await body.ReadToEndAsync())
                );
                context.Response.StatusCode = status;
            });
            await app.StartAsync();
            return collector;
        }

        public string TextAt(string path) =>
            string.Concat(Received.Where(request => request.Path == path).Select(request => request.Body));

        public ValueTask DisposeAsync() => app.DisposeAsync();
    }
}
