using System.Collections.Concurrent;

namespace Settlement.Files.Rulebooks;

/// <summary>The rulebooks packed into the program, and users' own.</summary>
/// <param name="sections">Every section that a rulebook may have.</param>
internal sealed class RulebookFiles(IEnumerable<RuleSection> sections) : IRulebooks
{
    private const string ResourcePrefix = "rules/";

    private readonly ConcurrentDictionary<string, Lazy<Rulebook>> loaded = [];

    public IReadOnlyList<string> ShippedNames { get; } =
    [
        .. typeof(RulebookFiles)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Select(name => name[ResourcePrefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>A shipped rulebook never changes, so it is read once.</summary>
    public Rulebook Load(string nameOrPath) =>
        ShippedNames.Contains(nameOrPath) ? loaded.GetOrAdd(nameOrPath, name => new(() => Read(name))).Value : Read(nameOrPath);

    public Rulebook With(Rulebook rulebook, IReadOnlyList<RuleSetting> settings) =>
        RuleSetting.Apply(settings, rulebook, [.. sections]);

    public string ToYaml(Rulebook rulebook) => RulebookYaml.Write(rulebook);

    public Rulebook FromYaml(string yaml) => RulebookYaml.Read(yaml, new Source("the stored rulebook"), YearOf).Rulebook;

    /// <summary>A shipped rulebook as it was written, comments and all, for a user to copy.</summary>
    public static string? ShippedText(string name)
    {
        using var stream = typeof(RulebookFiles).Assembly.GetManifestResourceStream(ResourcePrefix + name.ToLowerInvariant());
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }

    /// <summary>
    /// A section that has no year of its own to date its entries by takes that of the first section that has one.
    /// </summary>
    private YearKind? YearOf(string name) =>
        sections
            .Where(section => section.Year is { DatesRules: true })
            .OrderBy(section => section.Name != name)
            .FirstOrDefault()
            ?.Year;

    private Rulebook Read(string nameOrPath)
    {
        var rulebook = Resolve(nameOrPath, folder: "", namedAt: null, chain: []);
        rulebook.Check(sections).RefuseOnError();
        return rulebook;
    }

    private Rulebook Resolve(string reference, string folder, Origin? namedAt, List<string> chain)
    {
        var shipped = ShippedText(reference);
        var path = shipped is null ? Path.Combine(folder, reference) : $"{reference.ToLowerInvariant()}.yaml";
        if (shipped is null && !File.Exists(path))
        {
            throw new RefusedException(
                $"{reference} is neither a file nor a shipped rulebook.{Spelling.Suggest(reference, ShippedNames)}",
                namedAt
            );
        }

        var identity = shipped is null ? Path.GetFullPath(path) : path;
        if (chain.Contains(identity) || chain.Count >= Limits.RulebookDepth)
        {
            var cause = chain.Contains(identity)
                ? "extends goes round in a cycle"
                : $"extends goes deeper than the limit of {Limits.RulebookDepth} levels";
            throw new RefusedException(
                $"{cause}: {string.Join(" extends ", chain.Append(identity).Select(Path.GetFileName))}.",
                namedAt
            );
        }

        var (rulebook, extends) = RulebookYaml.Read(shipped ?? YamlFile.Text(path), new Source(path), YearOf);
        var parent = extends?.Text is { } name
            ? Resolve(name, Path.GetDirectoryName(path) ?? "", extends.Origin, [.. chain, identity])
            : new Rulebook("", "", []);
        return parent.ReformedBy(rulebook);
    }
}
