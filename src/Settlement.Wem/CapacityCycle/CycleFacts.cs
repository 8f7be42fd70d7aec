using static Settlement.Wem.Input.WemDatasets;

namespace Settlement.Wem.CapacityCycle;

/// <summary>
/// Notices, auctions, draws and nominations state rows that the operator's files also hold, and those files may not know of them.
/// This keeps an import from undoing such a row, or from counting its money or MW a second time.
/// </summary>
/// <param name="held">The ledger's rows before the import.</param>
internal sealed class CycleFacts(ILedger ledger, long head, Facts held)
{
    private static readonly FindingKind PassedOver = new("cycle-row-out-of-date", Severity.Notice, "Bring the file up to date.");

    private static readonly FindingKind Kept = new(
        "cycle-row-kept",
        Severity.Notice,
        "If it no longer holds, list it in a withdrawal."
    );

    private static readonly FindingKind NotAsNotified = new(
        "benchmark-not-as-notified",
        Severity.Serious,
        "Check the price against the notice."
    );

    private static readonly FindingKind AddsToDraw = new(
        "security-added-to-draw",
        Severity.Serious,
        "If it is the same security, withdraw this row."
    );

    private readonly Dictionary<string, List<LedgerEntry>> entries = [];
    private readonly Dictionary<(long, MonthRange), Facts> earlier = [];

    public static bool IsSecurity(Row row) =>
        row.Dataset == Costs && row["item"] is CostItem.SecurityOther or CostItem.SecuritySupplementary;

    /// <summary>Whether two rows of <c>costs</c> could be the same security.</summary>
    public static bool MayRepeat(Row row, Row other) =>
        IsSecurity(row)
        && IsSecurity(other)
        && Equals(row["month"], other["month"])
        && Equals(row["participant"] ?? other["participant"], other["participant"] ?? row["participant"]);

    /// <summary>
    /// The changes to make. A row as it stood before the cycle restated it is left out, and any other that clashes is an error.
    /// A row that the cycle stated is not withdrawn merely because the files lack it.
    /// </summary>
    public List<RowChange> Guard(IEnumerable<RowChange> proposed, Facts listed, Problems problems)
    {
        var changes = proposed.ToList();
        var kept = changes.FindAll(change => change.After is null && StatedBy(change.Row) is not null);
        problems.AddRange(
            kept.Select(change =>
                Kept.At(
                    change.Origin,
                    $"the files lack {RowChange.Title(change.Row)}, but it is kept, as the cycle's own record stated it: "
                        + $"{Line(change.Row)}."
                )
            )
        );
        changes.RemoveAll(kept.Contains);
        var outOfDate = changes.FindAll(change => IsFromFiles(change) && IsOutOfDate(change));
        problems.AddRange(
            outOfDate.Select(change =>
                PassedOver.At(
                    change.Origin,
                    $"this is {change.Row.Name} as it stood before {change.Before?.Origin}, so it is passed over. "
                        + $"The ledger has: {Line(change.Before)}."
                )
            )
        );
        changes.RemoveAll(outOfDate.Contains);
        problems.AddRange(changes.Where(IsFromFiles).SelectMany(Clashes));
        return changes;

        IEnumerable<Problem> Clashes(RowChange change)
        {
            if (change.Dataset == Cycles)
            {
                return OfCycle(change);
            }

            if (change.Dataset == Credits)
            {
                return OfCredits(change, IsListed);
            }

            return IsSecurity(change.Row) ? OfSecurity(change) : [];
        }

        bool IsListed(Row row) => listed.Find(row) is { } stated && !outOfDate.Exists(change => change.After == stated);
    }

    private static bool IsFromFiles(RowChange change) => change is { After: not null, IsRestored: false };

    private static string Line(Row? row) => string.Join(',', row?.Values.Select(Cell.Text) ?? []);

    private bool IsOutOfDate(RowChange change)
    {
        for (var row = change.Before; row is not null && StatedBy(row) is { } entry; )
        {
            row = Before(entry, row.FiledUnder).Find(row);
            if (row is not null && !change.Row.DifferencesFrom(row).Any())
            {
                // Once its arrangement is withdrawn, an old row of credits can come back wherever it doubles nothing.
                return change.Dataset != Credits
                    || Nominated(change.Row)
                        .Any(other => other["arrangement"] is not null || other.Days.Overlaps(change.Row.Days));
            }
        }

        return false;
    }

    private IEnumerable<Problem> OfCycle(RowChange change)
    {
        var (row, year) = (change.Row, change.Row.Get<CapacityYear>("capacity_year"));
        if (
            Entries(CycleEntries.Benchmark)
                .Select(BenchmarkRecord.Of)
                .LastOrDefault(step => step.Year == year && step.Step == BenchmarkStep.InForce)
                is { } notice
            && !notice.Brcp.Equals(row["brcp"])
        )
        {
            var set =
                $"the notice in entry {notice.Entry.Sequence} put {Money.Round(notice.Brcp)} in force for {year} (clause 4.16.8)";
            yield return notice.Brcp.Equals(change.Before?["brcp"])
                ? row.Error(
                    "brcp",
                    $"{set}. Write that here. To change it, take a new value through \"cycle benchmark\", or withdraw "
                        + "the row first."
                )
                : NotAsNotified.At(row.Origin, $"{set}, and this value takes its place.", "brcp");
        }

        if (
            Entries(CycleEntries.Auction).FindLast(entry => entry.Year() == year) is { } auction
            && auction.Details.ContainsKey("auction_price")
            && auction.Number("auction_price") is var price
            && price.Equals(change.Before?["auction_price"])
            && !price.Equals(row["auction_price"])
        )
        {
            yield return row.Error(
                "auction_price",
                $"the auction in entry {auction.Sequence} priced {year} at {Money.Round(price)}. Write that here. "
                    + "To change it, run \"cycle auction\" again, or withdraw the row first."
            );
        }
    }

    /// <summary>
    /// Rows of credits add up, so a file that lacks a nomination's rows cannot mean the total that it would give.
    /// </summary>
    private IEnumerable<Problem> OfCredits(RowChange change, Func<Row, bool> isListed)
    {
        var row = change.Row;
        var isMoreCredits = change.Before is null && row["arrangement"] is null;
        var isAccepted = change.Before is not null && IsAccepted(row);
        return
            isMoreCredits
            || isAccepted
            || Nominated(row).Where(other => other.Days.Overlaps(row.Days) && !isListed(other)).ToList() is not [_, ..] missing
            ? []
            :
            [
                Problem.Error(
                    $"a special price arrangement restated the credits of {row["facility"]} on these days, and this row "
                        + "would add to rows that the import does not have. "
                        + "Put those in the same file, and take their MW out of this row: "
                        + $"{string.Join("; ", missing.Select(Line))}",
                    row.Origin
                ),
            ];
    }

    private IEnumerable<Problem> OfSecurity(RowChange change)
    {
        var row = change.Row;
        if (change.Before is { } drawn && StatedBy(drawn) is { } draw)
        {
            return
            [
                row.Error(
                    "amount",
                    $"the ledger has {Money.Round(drawn.Get<decimal>("amount"))} here since the draw in entry "
                        + $"{draw.Sequence}. To replace it, withdraw the row first."
                ),
            ];
        }

        if (
            held[Costs].Where(other => MayRepeat(row, other) && StatedBy(other) is not null).ToList() is not [var first, ..] draws
        )
        {
            return [];
        }

        var (month, total) = (Cell.Text(row["month"]), draws.Sum(other => other.Get<decimal>("amount")));
        var added = row.Get<decimal>("amount") - (change.Before?.Get<decimal>("amount") ?? 0);
        var isRepeat =
            added == total
            || draws.Exists(other => added.Equals(other["amount"]))
            || Entries(CycleEntries.Security)
                .Exists(entry => entry.Details.GetValueOrDefault("month") == month && entry.Number("amount") == added);
        var has = $"{month} already has {Money.Round(total)} from {first.Origin}";
        return
        [
            isRepeat
                ? row.Error("amount", $"{has}, and this would count {Money.Round(added)} of it again. Leave it out.")
                : AddsToDraw.At(row.Origin, $"{has}. This amount is added to that.", "amount", Money.Round(added)),
        ];
    }

    /// <summary>The facility's other rows of credits that come from a nomination.</summary>
    private IEnumerable<Row> Nominated(Row row) =>
        Entries(CycleEntries.SpecialPrice).Count == 0
            ? []
            : held[Credits]
                .Where(other =>
                    Equals(other["facility"], row["facility"])
                    && other.Identity != row.Identity
                    && (StatedBy(other) is not null || IsAccepted(other))
                );

    private bool IsAccepted(Row credits) =>
        Entries(CycleEntries.SpecialPrice)
            .Exists(entry =>
                entry.Details["facility"] == credits.Text("facility")
                && entry.Details["arrangement"].Equals(credits["arrangement"] as string, StringComparison.OrdinalIgnoreCase)
            );

    /// <summary>The cycle's entry that last stated a row; null if an import did.</summary>
    private LedgerEntry? StatedBy(Row row)
    {
        string[] kinds = row switch
        {
            _ when row.Dataset == Cycles => [CycleEntries.Benchmark, CycleEntries.Auction],
            _ when row.Dataset == Credits => [CycleEntries.SpecialPrice],
            _ => IsSecurity(row) ? [CycleEntries.Security] : [],
        };
        return kinds.SelectMany(Entries).FirstOrDefault(entry => entry.Sequence == row.Origin.Source.Import);
    }

    private List<LedgerEntry> Entries(string kind) =>
        entries.TryGetValue(kind, out var found)
            ? found
            : entries[kind] = [.. ledger.Entries(kind).Where(entry => entry.Sequence <= head)];

    private Facts Before(LedgerEntry entry, MonthRange months) =>
        earlier.TryGetValue((entry.Sequence, months), out var facts)
            ? facts
            : earlier[(entry.Sequence, months)] = ledger.RowsAt(entry.Sequence - 1, months);
}
