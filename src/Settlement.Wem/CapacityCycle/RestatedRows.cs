namespace Settlement.Wem.CapacityCycle;

/// <summary>
/// Earlier releases kept no records of the cycle, and restated rows of <c>cycles</c>, <c>credits</c> and <c>costs</c> instead.
/// Their ledgers still hold such rows, and only a withdrawal takes one away.
/// </summary>
internal static class RestatedRows
{
    private const string DrawSource = "security drawn";

    // What those releases stored in place of the name of a file.
    private static readonly string[] Sources =
    [
        "benchmark notice in force from ",
        "auction, on the benchmark price of ",
        "special price arrangement ",
        DrawSource,
    ];

    /// <summary>
    /// A file would change a row that the capacity cycle restated under an earlier release, so its own is passed over.
    /// </summary>
    private static readonly FindingKind PassedOver = new(
        "cycle-row-out-of-date",
        Severity.Notice,
        "Bring the file up to date or, to replace the ledger's row, withdraw it first."
    );

    /// <summary>
    /// A replacement lacks a row that the capacity cycle restated under an earlier release, so the row is kept.
    /// </summary>
    private static readonly FindingKind Kept = new(
        "cycle-row-kept",
        Severity.Notice,
        "If it no longer holds, list it in a withdrawal."
    );

    public static bool IsDraw(Origin origin) => origin.Source.File == DrawSource;

    /// <summary>The changes that leave those rows alone, or that keep both prices of a row of <c>cycles</c>.</summary>
    public static List<RowChange> Guard(ProposedImport import)
    {
        var undoing = import.Changes.ToLookup(change => IsRestated(change.Before) && !KeepsPrices(change));
        foreach (var change in undoing[true])
        {
            var held =
                $"The ledger keeps this from {change.Before!.Origin}: "
                + $"{string.Join(',', change.Before.Values.Select(Cell.Text))}.";
            import.Problems.Add(
                change.After is null
                    ? Kept.At(change.Origin, $"the files lack {RowChange.Title(change.Row)}. {held}")
                    : PassedOver.At(change.Origin, $"{change.Row.Name} is passed over. {held}")
            );
        }

        return [.. undoing[false]];
    }

    private static bool IsRestated(Row? row) =>
        row is { Dataset.Name: "cycles" or "credits" or "costs" }
        && Array.Exists(Sources, start => row.Origin.Source.File.StartsWith(start, StringComparison.Ordinal));

    private static bool KeepsPrices(RowChange change) =>
        change is { Before: { } before, After: { } after }
        && change.Dataset == WemDatasets.Cycles
        && after.DifferencesFrom(before).All(column => column.Name is not ("brcp" or "auction_price"));
}
