using Settlement.Pjm.Input;
using Settlement.Wem.Input;

namespace Settlement.Application.Markets;

/// <summary>
/// The two markets that are settled. Files are known by their datasets to be the WEM's or PJM's, and never both.
/// </summary>
internal static class KnownMarkets
{
    public static IReadOnlyList<Dataset> Datasets { get; } = [.. WemDatasets.All, .. PjmDatasets.All];

    /// <summary>Whether the files are of Capacity Performance. A mixture is refused.</summary>
    public static bool IsPerformance(InputBatch batch)
    {
        var performance = batch.Tables.FirstOrDefault(table => PjmDatasets.All.Contains(table.Dataset));
        if (performance is not null && batch.Tables.FirstOrDefault(table => WemDatasets.All.Contains(table.Dataset)) is { } wem)
        {
            throw new Core.Findings.RefusedException(
                $"These files are of two markets: {wem.Source} is the WEM's {wem.Dataset.Name}, and {performance.Source} "
                    + $"is PJM's {performance.Dataset.Name}. Keep each market in a folder of its own."
            );
        }

        return performance is not null;
    }
}
