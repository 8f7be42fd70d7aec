using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Http.Features;
using Meter = System.Diagnostics.Metrics.Meter;

namespace Settlement.Web.Hosting;

/// <summary>
/// What the portal measures and traces, which is nothing until something listens. A span is given names from the code alone: a
/// route's pattern and a use case's type, never a path, a query, a user or a fault's message.
/// </summary>
internal static class Telemetry
{
    public const string Name = "Settlement";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);

    private static readonly Histogram<double> UseCases = Meter.CreateHistogram(
        "settlement.use_case.duration",
        "s",
        "How long each use case took, by its name and outcome.",
        advice: new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300],
        }
    );

    public static Counter<long> MailFailures { get; } =
        Meter.CreateCounter<long>("settlement.mail.failures", "{failure}", "Each time that mail could not be sent.");

    public static Activity? StartUseCase(string name) => Source.StartActivity(name);

    public static void EndUseCase(Activity? span, string name, string outcome, TimeSpan took)
    {
        span?.SetTag("settlement.outcome", outcome)
            .SetStatus(outcome == "failed" ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
        UseCases.Record(took.TotalSeconds, new("settlement.use_case", name), new("settlement.outcome", outcome));
    }

    /// <summary>Describes the span that the server opened for a request.</summary>
    public static async Task Request(HttpContext context, RequestDelegate next)
    {
        // A caller can send any word as the method.
        var method = context.Request.Method is "GET" or "HEAD" or "POST" or "PUT" or "PATCH" or "DELETE" or "OPTIONS"
            ? context.Request.Method
            : "_OTHER";
        await next(context);
        if (context.Features.Get<IHttpActivityFeature>()?.Activity is not { IsAllDataRequested: true } span)
        {
            return;
        }

        foreach (var (name, _) in span.TagObjects.ToList())
        {
            span.SetTag(name, null);
        }

        var route = context.GetEndpoint() is RouteEndpoint endpoint ? $"/{endpoint.RoutePattern.RawText?.TrimStart('/')}" : null;
        span.DisplayName = $"{method} {route}".TrimEnd();
        span.SetTag("http.request.method", method)
            .SetTag("http.route", route)
            .SetTag("url.scheme", context.Request.IsHttps ? "https" : "http")
            .SetTag("http.response.status_code", context.Response.StatusCode)
            .SetTag("settlement.request", context.TraceIdentifier)
            .SetStatus(
                context.Response.StatusCode >= StatusCodes.Status500InternalServerError
                    ? ActivityStatusCode.Error
                    : ActivityStatusCode.Unset
            );
    }

    /// <summary>Adds the measures that are read at each export.</summary>
    public static void Observe(Meter meter, PortalSettings settings)
    {
        meter.CreateObservableGauge(
            "settlement.ledger.readable",
            () => Head(settings.Ledger) is null ? 0 : 1,
            description: "1 if the ledger can be read, and 0 if not."
        );
        meter.CreateObservableGauge<long>(
            "settlement.ledger.entries",
            () => Head(settings.Ledger) is { } head ? [new Measurement<long>(head)] : [],
            "{entry}",
            "The entries in the ledger. It falls only if the ledger is replaced or cut short."
        );
        if (settings.Certificate is { } certificate)
        {
            meter.CreateObservableGauge(
                "settlement.certificate.remaining",
                () => (long)certificate.Remaining.TotalSeconds,
                "s",
                "The time until the TLS certificate expires."
            );
        }
    }

    private static long? Head(ILedger ledger)
    {
        try
        {
            return ledger.Exists ? ledger.Head() : null;
        }
        catch (Exception fault) when (fault is LedgerUnavailableException or RefusedException)
        {
            return null;
        }
    }
}
