using System.Text.Json.Nodes;
using Settlement.Cli.Output;
using Settlement.Web.Hosting;

namespace Settlement.Cli.Tests.Surface;

/// <summary>The OpenAPI document of a running portal, less its prose.</summary>
internal static class ApiSurface
{
    /// <param name="markets">The document is that of the first. Null stands for those that the product ships.</param>
    public static async Task<JsonNode> Document(KnownMarkets markets = null)
    {
        using var scratch = new Scratch();
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null), markets)
        {
            LedgerFlag = scratch["settlement.db"],
        };
        session.Ledger.Migrate();
        var rulebooks = new OfferedRulebooks(session.Rulebooks, session.Ledger);
        await using var portal = Portal.Build(
            new PortalSettings("http://127.0.0.1:0", session.Ledger, session.Accounts, rulebooks) { Logging = _ => { } }
        );
        await portal.StartAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        return JsonNode.Parse(await client.GetStringAsync(new Uri($"{portal.Urls.Single()}/openapi/v1.json")));
    }

    public static async Task<IEnumerable<string>> Describe()
    {
        var document = await Document();

        var sent = Members(document["paths"])
            .SelectMany(path => Members(path.Value))
            .Select(method => method.Value["requestBody"]?.ToJsonString())
            .ToList();
        return
        [
            .. Members(document["paths"])
                .SelectMany(path =>
                    Members(path.Value)
                        .SelectMany(method => Operation($"{path.Key} {method.Key.ToUpperInvariant()}", method.Value))
                ),
            .. Members(document["components"]["schemas"])
                .SelectMany(schema =>
                    Schema(
                        schema.Key,
                        schema.Value,
                        isSent: sent.Exists(body => body?.Contains($"/{schema.Key}\"", StringComparison.Ordinal) == true)
                    )
                ),
        ];
    }

    private static IEnumerable<string> Operation(string route, JsonNode operation)
    {
        var (parameters, body) = (Items(operation["parameters"]), operation["requestBody"]);
        string[] required =
        [
            .. parameters.Where(parameter => (bool?)parameter["required"] == true).Select(parameter => (string)parameter["name"]),
            .. (bool?)body?["required"] == true ? ["a body"] : Array.Empty<string>(),
            .. Items(operation["security"]).SelectMany(Members).Select(scheme => $"a {scheme.Key}"),
        ];
        return
        [
            $"{route} requires {Promises.Listed(required)}",
            .. parameters.SelectMany(parameter =>
                Schema($"{route} {parameter["in"]} {parameter["name"]}", parameter["schema"], isSent: true)
            ),
            .. Members(body?["content"])
                .SelectMany(content => Schema($"{route} takes {content.Key}", content.Value["schema"], isSent: true)),
            .. Members(operation["responses"])
                .SelectMany(response =>
                    Members(response.Value["content"])
                        .SelectMany(content =>
                            Schema($"{route} gives {response.Key} {content.Key}", content.Value["schema"], isSent: false)
                        )
                        .DefaultIfEmpty($"{route} gives {response.Key}")
                ),
        ];
    }

    /// <param name="isSent">Whether callers send it. One more required field is then a break, as it is not in a response.</param>
    private static IEnumerable<string> Schema(string name, JsonNode node, bool isSent)
    {
        var schema = node as JsonObject;
        var required = Items(schema?["required"]).Select(field => (string)field).ToList();
        var facts = Members(schema)
            .Where(member => member.Key is "type" or "format" or "$ref" or "default")
            .Select(member =>
                member.Value is JsonArray types
                    ? string.Join('|', types)
                    : $"{(member.Key == "default" ? "default " : "")}{member.Value}".Replace("#/components/schemas/", "")
            );
        return
        [
            $"{name}: {string.Join(' ', facts.DefaultIfEmpty("any"))}",
            .. isSent && schema?["properties"] is not null
                ? [$"{name} requires {Promises.Listed(required)}"]
                : Array.Empty<string>(),
            .. Items(schema?["enum"]).Select(choice => $"{name} may be {choice ?? "null"}"),
            .. Members(schema?["properties"])
                .SelectMany(field =>
                    Schema($"{name}.{field.Key}{(isSent || required.Contains(field.Key) ? "" : "?")}", field.Value, isSent)
                ),
            .. Members(schema)
                .Where(member => member is { Key: "items" or "additionalProperties", Value: JsonObject })
                .SelectMany(member => Schema(name + (member.Key == "items" ? "[]" : ".*"), member.Value, isSent)),
            .. Members(schema)
                .Where(member => member.Key is "oneOf" or "anyOf" or "allOf")
                .SelectMany(member => Items(member.Value).SelectMany(part => Schema($"{name} {member.Key}", part, isSent))),
        ];
    }

    public static IEnumerable<KeyValuePair<string, JsonNode>> Members(JsonNode node) => node as JsonObject ?? [];

    public static IEnumerable<JsonNode> Items(JsonNode node) => node as JsonArray ?? [];
}
