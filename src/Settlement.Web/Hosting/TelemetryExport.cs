using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Settlement.Web.Hosting;

/// <summary>
/// Sends <see cref="Telemetry"/> by OTLP. It alone uses OpenTelemetry's library, which is not loaded otherwise.
/// </summary>
internal sealed partial class TelemetryExport(
    PortalSettings settings,
    TelemetrySettings telemetry,
    IMeterFactory meters,
    ILoggerFactory logs
) : IHostedService
{
    public static void AddTo(WebApplicationBuilder builder, PortalSettings settings, TelemetrySettings telemetry)
    {
        // The library reads its other variables, such as the sampler and the service's name, from here.
        builder.Configuration.AddInMemoryCollection(telemetry.Variables);
        builder.Services.AddHostedService(provider =>
            ActivatorUtilities.CreateInstance<TelemetryExport>(provider, settings, telemetry)
        );
        var library = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource
                    .AddService("settlement", serviceVersion: typeof(Portal).Assembly.GetName().Version?.ToString(3))
                    .AddEnvironmentVariableDetector()
            );
        if (telemetry.Traces is { } traces)
        {
            Aim(nameof(traces), traces);
            library.WithTracing(spans =>
                spans.AddSource(Telemetry.Name, "Microsoft.AspNetCore").AddOtlpExporter(nameof(traces), configure: null)
            );
        }

        if (telemetry.Metrics is { } metrics)
        {
            Aim(nameof(metrics), metrics);
            library.WithMetrics(measures =>
                measures
                    .AddMeter(
                        Telemetry.Name,
                        "Microsoft.AspNetCore.Hosting",
                        "Microsoft.AspNetCore.Server.Kestrel",
                        "System.Runtime"
                    )
                    .AddOtlpExporter(nameof(metrics), configure: null)
            );
        }

        void Aim(string name, Collector collector) =>
            builder
                .Services.AddOptions<OtlpExporterOptions>(name)
                .Configure<ILoggerFactory>(
                    (options, logs) =>
                    {
                        (options.Endpoint, options.Headers) = (collector.Endpoint, collector.Headers);
                        options.Protocol = collector.IsGrpc ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;

                        // Only the library's own client uses the certificates that the variables name.
                        if (
                            !telemetry.Variables.Keys.Any(variable => variable.EndsWith("_CERTIFICATE", StringComparison.Ordinal))
                        )
                        {
                            options.HttpClientFactory = () =>
                                new HttpClient(new Watch(collector, logs.CreateLogger(PortalLog.Category)))
                                {
                                    Timeout = TimeSpan.FromMilliseconds(options.TimeoutMilliseconds),
                                };
                        }
                    }
                );
    }

    public Task StartAsync(CancellationToken cancellationToken)
    {
        Telemetry.Observe(meters.Create(Telemetry.Name), settings);
        var log = logs.CreateLogger(PortalLog.Category);
        Sending(log, telemetry.Traces, telemetry.Metrics);
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    [LoggerMessage(22, LogLevel.Information, "Traces go to {Traces} and metrics to {Metrics}")]
    private static partial void Sending(ILogger log, Collector? traces, Collector? metrics);

    [LoggerMessage(23, LogLevel.Warning, "Telemetry cannot be sent to {Collector}: {Cause}")]
    private static partial void NotSent(ILogger log, Collector collector, string cause);

    /// <summary>Logs a failure when it begins, as the library fails in silence. It follows no redirect.</summary>
    private sealed class Watch(Collector collector, ILogger log)
        : DelegatingHandler(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        private string? lastCause;

        protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken) =>
            SendAsync(request, cancellationToken).GetAwaiter().GetResult();

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellationToken
        )
        {
            try
            {
                var response = await base.SendAsync(request, cancellationToken);
                Note(response.IsSuccessStatusCode ? null : $"it answered {(int)response.StatusCode}");
                return response;
            }
            catch (Exception fault) when (fault is HttpRequestException or OperationCanceledException)
            {
                Note(fault is HttpRequestException ? fault.GetBaseException().Message : "it did not answer in time");
                throw;
            }
        }

        private void Note(string? cause)
        {
            if (cause is not null && cause != lastCause)
            {
                NotSent(log, collector, cause);
            }

            lastCause = cause;
        }
    }
}
