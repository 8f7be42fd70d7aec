using System.Security.Cryptography;

namespace Settlement.Web.Hosting;

/// <summary>
/// The style sheet, script and icon. They are packed into the assembly, so the installed tool serves them from any folder.
/// </summary>
internal static class Assets
{
    private static readonly Dictionary<string, Asset> All = new[]
    {
        ("portal.css", "text/css; charset=utf-8"),
        ("portal.js", "text/javascript; charset=utf-8"),
        ("icon.svg", "image/svg+xml"),
    }.ToDictionary(file => file.Item1, file => Load(file.Item1, file.Item2));

    /// <summary>It changes with the content, so a browser can keep what it fetches.</summary>
    public static string Href(string name) => All[name].Href;

    public static void MapAssets(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/assets/{name}", (string name, HttpResponse response) =>
            {
                if (!All.TryGetValue(name, out var asset))
                {
                    return Results.NotFound();
                }

                response.Headers.CacheControl = "public, max-age=31536000, immutable";
                return Results.Bytes(asset.Content, asset.Type);
            })
            .AllowAnonymous()
            .DisableRateLimiting()
            .ExcludeFromDescription();

    private static Asset Load(string name, string type)
    {
        using var resource = typeof(Assets).Assembly.GetManifestResourceStream($"assets/{name}")!;
        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        return new Asset($"/assets/{name}?v={Convert.ToHexStringLower(SHA256.HashData(content), 0, 6)}", type, content);
    }

    private sealed record Asset(string Href, string Type, byte[] Content);
}
