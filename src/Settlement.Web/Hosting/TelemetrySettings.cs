using System.Collections;

namespace Settlement.Web.Hosting;

/// <summary>Where one kind of telemetry is sent.</summary>
internal sealed record Collector(Uri Endpoint, bool IsGrpc, string? Headers)
{
    /// <summary>Without its query, which may hold a key.</summary>
    public override string ToString() => Endpoint.GetLeftPart(UriPartial.Path) + (IsGrpc ? " by gRPC" : "");
}

/// <summary>
/// OpenTelemetry's standard variables. The endpoints are worked out here, because the library sends to localhost when one is
/// missing or mistyped.
/// </summary>
internal sealed record TelemetrySettings(Collector? Traces, Collector? Metrics, IReadOnlyDictionary<string, string?> Variables)
{
    private const string Prefix = "OTEL_EXPORTER_OTLP";

    /// <summary>Null if nothing is to be sent.</summary>
    public static TelemetrySettings? Read(IDictionary environment)
    {
        var variables = environment
            .Keys.OfType<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal) && environment[name] is string { Length: > 0 })
            .ToDictionary(name => name, name => environment[name] as string);
        if (string.Equals(variables.GetValueOrDefault("OTEL_SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var (traces, metrics) = (CollectorOf("TRACES", variables), CollectorOf("METRICS", variables));
        return (traces ?? metrics) is null ? null : new TelemetrySettings(traces, metrics, variables);
    }

    private static Collector? CollectorOf(string signal, Dictionary<string, string?> variables)
    {
        var (endpoint, protocol, exporter) = (NameOf("ENDPOINT"), NameOf("PROTOCOL"), $"OTEL_{signal}_EXPORTER");
        if (!variables.TryGetValue(endpoint, out var address) || OneOf(exporter, "otlp", "none") == "none")
        {
            return null;
        }

        if (!Uri.TryCreate(address, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
        {
            throw new RefusedException($"{endpoint} must be a URL that starts with http:// or https://.");
        }

        if (uri.UserInfo.Length > 0)
        {
            throw new RefusedException($"{endpoint} takes no user or password. Give the collector's key in {Prefix}_HEADERS.");
        }

        var isGrpc = OneOf(protocol, "http/protobuf", "grpc") == "grpc";
        if (!isGrpc && endpoint == $"{Prefix}_ENDPOINT")
        {
            uri = new UriBuilder(uri) { Path = $"{uri.AbsolutePath.TrimEnd('/')}/v1/{signal.ToLowerInvariant()}" }.Uri;
        }

        var headers = variables.GetValueOrDefault(NameOf("HEADERS"));
        return headers?.Split(',').All(header => header.Contains('=')) == false
            ? throw new RefusedException($"{NameOf("HEADERS")} must be name=value, with commas between several.")
            : new Collector(uri, isGrpc, headers);

        string NameOf(string setting) =>
            variables.ContainsKey($"{Prefix}_{signal}_{setting}") ? $"{Prefix}_{signal}_{setting}" : $"{Prefix}_{setting}";

        string OneOf(string name, string usual, string other)
        {
            var value = variables.GetValueOrDefault(name)?.ToLowerInvariant() ?? usual;
            return value == usual || value == other ? value : throw new RefusedException($"{name} must be {usual} or {other}.");
        }
    }
}
