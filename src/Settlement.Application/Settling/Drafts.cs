using System.Reflection;
using Settlement.Pjm.Charges;
using Settlement.Wem.Amounts;

namespace Settlement.Application.Settling;

/// <summary>Makes the entries of draft runs, in either market.</summary>
/// <param name="Position">The last entry whose facts they knew.</param>
internal sealed record Drafts(long Position, string RulebookName, string RulebookYaml)
{
    /// <summary>The release, and the commit that it was built from where that is known.</summary>
    public static string ProductVersion { get; } =
        typeof(Drafts).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";

    public NewEntry EntryFor(MonthResult result) =>
        Entry(result.Month, $"refunds of {result.Totals.CapacityCostRefunds}") with
        {
            Run = (Run(result.Month), RulebookYaml, result),
        };

    public NewEntry EntryFor(PjmResult result) =>
        Entry(result.Month, $"charges of {result.Charges}") with
        {
            PerformanceRun = (Run(result.Month), RulebookYaml, result),
        };

    private NewEntry Entry(TradingMonth month, string total) =>
        new(EntryKind.Run, month.ToString(), $"Draft of {month} under {RulebookName}, with {total}");

    private StoredRun Run(TradingMonth month) => new(0, month, Position, RulebookName, ProductVersion);
}
