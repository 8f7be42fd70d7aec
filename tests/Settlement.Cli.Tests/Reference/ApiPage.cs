using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Settlement.Cli.Tests.Surface;
using Settlement.Pjm;
using Settlement.Web.Api;
using static Settlement.Cli.Tests.Reference.Markdown;
using static Settlement.Cli.Tests.Surface.ApiSurface;

namespace Settlement.Cli.Tests.Reference;

internal static class ApiPage
{
    /// <summary>The access matrix is what the portal is tested against, so who may call a route is read from there.</summary>
    private static readonly string Matrix = File.ReadAllText(
        Path.Join(Places.Root, "tests", "Settlement.Web.Tests", "AccessMatrixTests.cs")
    );

    private static readonly Dictionary<string, string> Callers = new()
    {
        ["Anyone"] = "anyone, with no token",
        ["Users"] = "any user",
        ["Owner"] = "the one whom it concerns, auditors and operators",
        ["Staff"] = "auditors and operators",
        ["Operator"] = "operators",
        ["\"alpha\""] = "the one whom it concerns, and nobody else",
        ["\"alpha olive\""] = "the one whom it concerns, and operators",
    };

    public static async Task<Dictionary<string, string>> Parts()
    {
        var wem = Routes(await ApiSurface.Document());
        var pjm = Routes(
            await ApiSurface.Document(new KnownMarkets([.. Tool.Markets.All.OrderBy(market => market is not PjmMarket)]))
        );
        var groups = wem.UnionBy(pjm, route => route.Name).GroupBy(route => (string)route.Operation["tags"][0]).ToList();
        return new()
        {
            ["index"] = $"The routes are grouped as {Wording.Listed(groups.Select(group => Link(group.Key, group.Key)))}.",
            ["routes"] = Blocks(
                groups.Select(group =>
                    Blocks([
                        $"## {group.Key}",
                        Table(group, ("Route", route => Link(Code(route.Title), route.Title)), ("Who", Who)),
                        .. group.Select(route => Describe(route, Only(route))),
                    ])
                )
            ),
        };

        string Only(Route route) =>
            (wem.Exists(other => other.Name == route.Name), pjm.Exists(other => other.Name == route.Name)) switch
            {
                (true, false) => "Only the WEM has it.",
                (false, true) => "Only PJM has it.",
                _ => "",
            };
    }

    private static List<Route> Routes(JsonNode document) =>
        [
            .. from path in Members(document["paths"])
            from method in Members(path.Value)
            select new Route($"{method.Key.ToUpperInvariant()} {path.Key}", method.Value),
        ];

    private static string Describe(Route route, string only)
    {
        var body = Members(route.Operation["requestBody"]?["content"]).FirstOrDefault();
        var bodyPlace = body.Key == "application/json" ? "JSON" : "form";
        (string Name, string Place, JsonNode Schema, bool IsRequired, string Meaning)[] inputs =
        [
            .. from parameter in Items(route.Operation["parameters"])
            select (
                (string)parameter["name"],
                (string)parameter["in"],
                parameter["schema"],
                (bool?)parameter["required"] == true,
                (string)parameter["description"]
            ),
            .. from part in Objects(body.Value?["schema"])
            from member in Members(part["properties"])
            select (
                member.Key,
                bodyPlace,
                member.Value,
                Items(part["required"]).Any(name => (string)name == member.Key),
                (string)member.Value["description"]
            ),
        ];
        return Blocks(
            $"### {route.Title}",
            Sentences(Described((string)route.Operation["summary"]), $"It is for {Who(route)}.", only),
            Table(
                inputs,
                ("Parameter", input => Code(input.Name)),
                ("In", input => input.Place),
                ("Type", input => Holds(input.Schema)),
                ("Needed", input => Needed(input.IsRequired, input.Place)),
                ("Meaning", input => Described(input.Meaning))
            ),
            Gives(Members(route.Operation["responses"]).First(response => response.Key[0] is '2' or '3').Value)
        );
    }

    /// <summary>The document does not say which fields of a form are needed.</summary>
    private static string Needed(bool isRequired, string place) =>
        (isRequired, place) switch
        {
            (true, _) => "yes",
            (_, "form") => "",
            _ => "no",
        };

    private static string Who(Route route)
    {
        // The matrix is of the WEM, whose facilities are PJM's resources.
        var name = Regex.Escape(route.Name.Replace("resource-amounts", "facility-amounts", StringComparison.Ordinal));
        var line = Regex.Match(Matrix.Replace(":long}", "}", StringComparison.Ordinal), $@"\[""{name}""\] = new\(([^)]*)\)");
        return Described(Callers.GetValueOrDefault(line.Groups[1].Value));
    }

    private static string Gives(JsonNode response)
    {
        var (type, content) = Members(response["content"]).FirstOrDefault();
        if (type != "application/json")
        {
            return type is null ? "The answer has no body." : $"The answer is a file of type {Code(type)}.";
        }

        var schema = Resolved(content["schema"]);
        if (schema["properties"]?["offset"] is not null)
        {
            return $"The answer is a page of items, each with {Names(schema["properties"]["items"]["items"])}.";
        }
        return schema["items"] is { } item
            ? $"The answer is an array of items, each with {Names(item)}."
            : $"The answer has {Names(schema)}.";

        static string Names(JsonNode schema) =>
            Codes(Objects(schema).SelectMany(part => Members(part["properties"])).Select(member => member.Key));
    }

    private static string Holds(JsonNode node)
    {
        var schema = Objects(node).Last();
        if (schema["enum"] is JsonArray choices)
        {
            return Codes(choices.OfType<JsonNode>().Select(choice => (string)choice));
        }
        if (schema["items"] is { } item)
        {
            return (string)Resolved(item)["format"] == "binary" ? "files" : $"array of {Holds(item)}";
        }
        return schema["type"] is JsonArray types ? (string)types.First(type => (string)type != "null") : (string)schema["type"];
    }

    /// <summary>A schema and those that it is made of.</summary>
    private static IEnumerable<JsonNode> Objects(JsonNode node)
    {
        if (node is null)
        {
            return [];
        }
        var schema = Resolved(node);
        var parts = Items(schema["allOf"] ?? schema["oneOf"]).Where(part => part["type"]?.ToString() != "null");
        return parts.SelectMany(Objects).Prepend(schema);
    }

    private static JsonNode Resolved(JsonNode schema) =>
        (string)schema["$ref"] is { } reference ? schema.Root["components"]["schemas"][reference.Split('/')[^1]] : schema;

    private sealed record Route(string Name, JsonNode Operation)
    {
        public string Title => Name.Replace(ApiRoutes.Root, "", StringComparison.Ordinal);
    }
}
