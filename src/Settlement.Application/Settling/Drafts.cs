using System.Reflection;

namespace Settlement.Application.Settling;

/// <summary>Makes the entries of draft runs.</summary>
/// <param name="Position">The last entry whose facts they knew.</param>
internal sealed record Drafts(long Position, string RulebookName, string RulebookYaml)
{
    /// <summary>The release, and the commit that it was built from where that is known.</summary>
    public static string ProductVersion { get; } =
        typeof(Drafts).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";

    public NewEntry EntryFor(IPeriodResult result) =>
        new(EntryKind.Run, result.Period.ToString(), $"Draft of {result.Period} under {RulebookName}, with {result.Headline}")
        {
            Run = (new StoredRun(0, result.Period, Position, RulebookName, ProductVersion), RulebookYaml, result),
        };
}
