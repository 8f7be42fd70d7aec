using System.Reflection;
using Settlement.Application.Ledger;
using Settlement.Domain.Amounts;

namespace Settlement.Application.Publishing;

internal static class Drafts
{
    /// <summary>The release, and the commit that it was built from where that is known.</summary>
    public static string ProductVersion { get; } = typeof(Drafts).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "";

    public static NewEntry EntryFor(MonthResult result, long position, string rulebookName, string rulebookYaml) =>
        new(EntryKind.Run, result.Month.ToString(), $"Draft of {result.Month} under {rulebookName}, with refunds of {result.Totals.CapacityCostRefunds}")
        {
            Run = (new StoredRun(0, result.Month, position, rulebookName, ProductVersion), rulebookYaml, result),
        };
}
