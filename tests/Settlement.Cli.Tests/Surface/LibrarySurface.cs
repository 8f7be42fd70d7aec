using PublicApiGenerator;

namespace Settlement.Cli.Tests.Surface;

internal static class LibrarySurface
{
    /// <summary>Each declaration with its attributes, after the name of its type.</summary>
    public static IEnumerable<string> Describe()
    {
        foreach (var type in typeof(Engine.Market).Assembly.GetExportedTypes())
        {
            var api = type.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false })
                .ReplaceLineEndings("\n");
            var lines = api.Replace("]\n", "] ")
                .Split('\n')
                .Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
            foreach (
                var line in lines.Where(line =>
                    line is not ("" or "{" or "}") && !line.StartsWith("namespace ", StringComparison.Ordinal)
                )
            )
            {
                yield return $"{type.FullName}: {line}";
            }

            var required = type.GetProperties()
                .Where(property =>
                    property.IsDefined(typeof(System.Runtime.CompilerServices.RequiredMemberAttribute), inherit: false)
                );
            if (type.GetConstructors().Length > 0)
            {
                yield return $"{type.FullName}: requires {Promises.Listed(required.Select(property => property.Name))}";
            }
        }
    }
}
