namespace Settlement.Application.Importing;

/// <summary>Finds the corrections that are more probably mistakes.</summary>
/// <param name="worth">About how many dollars rest on a row, or null if that cannot be said simply.</param>
internal sealed class CorrectionChecks(ImportPlan plan, InputBatch batch, Func<Row, Money?> worth)
{
    /// <summary>
    /// A correction moves a row to another facility, participant, zone or period. A reference may have been used twice.
    /// </summary>
    private static readonly FindingKind Moved = new(
        "row-moved",
        Severity.Serious,
        "If these are two different things, import the held row again, and give the new one a reference of its own."
    );

    /// <summary>A correction leaves a held value blank, or its file lacks that optional column.</summary>
    private static readonly FindingKind Cleared = new(
        "value-cleared",
        Severity.Serious,
        "If the value still holds, import the row again with it."
    );

    /// <summary>A new row overlaps a held row of the same holder that the files do not have, so both count.</summary>
    private static readonly FindingKind Overlaps = new(
        "overlaps-held-row",
        Severity.Serious,
        "If the new row corrects the held one, withdraw the held one, or import the file as a replacement."
    );

    /// <summary>
    /// A row, or a month's corrected readings, go back to values that a later entry had corrected or withdrawn.
    /// </summary>
    private static readonly FindingKind Undoes = new(
        "undoes-correction",
        Severity.Serious,
        "If this file is the older download, import the newer one again."
    );

    private readonly List<RowChange> stated =
    [
        .. plan.Changes.OfType<RowChange>().Where(change => change is { After: not null, IsRestored: false }),
    ];

    private IEnumerable<(Row Before, Row After)> Corrections =>
        stated.Where(change => change.Before is not null).Select(change => (change.Before!, change.Row));

    /// <summary>One finding for each kind, dataset and column.</summary>
    /// <param name="mayUndo">Whether the user has asked to go back to an earlier file.</param>
    public IEnumerable<Problem> All(ILedger ledger, bool mayUndo) =>
        from doubt in Moves()
            .Concat(ClearedCells())
            .Concat(ClearedQuantities())
            .Concat(Overlapping())
            .Concat(mayUndo ? [] : UndoneRows(ledger).Concat(UndoneIntervals(ledger)))
        group doubt by (doubt.Kind, doubt.Dataset, doubt.Column) into alike
        let first = alike.First()
        select first.Kind.At(
            first.Origin,
            first.Cause + Alike.Others(alike.Select(doubt => doubt.Name)),
            first.Column,
            alike.All(doubt => doubt.AtStake is null) ? null : alike.Total(doubt => doubt.AtStake?.Size ?? Money.Zero)
        ) with
        {
            OtherRow = alike.Count() == 1 ? first.OtherRow : null,
        };

    /// <summary>Whose a row is and of what sort: the codes that it refers to, and the keywords that identify it.</summary>
    private static string Holder(Row row) =>
        string.Join(
            '\n',
            row.Dataset.Columns.Where(column =>
                    column.RefersTo(row) is not null || column is { IsIdentity: true, Kind: ColumnKind.Keyword }
                )
                .Select(column => Cell.Text(row[column.Name]))
                .Prepend(row.Dataset.Name)
        );

    private static bool CanOverlap(Row row) =>
        row.Dataset is { DefinesCodes: false, IsSettled: true }
        && row.Dataset.Columns.Any(column => column.RefersTo(row) is not null)
        && row.Dataset.Columns.Any(column => !column.IsIdentity);

    /// <summary>In intervals if the row has a start and an end, and otherwise in days.</summary>
    private static (int First, int Last) Extent(Row row) =>
        row.Values.OfType<TradingInterval>().ToList() is [var start, var end]
            ? (start.Number, end.Number - 1)
            : (row.Dataset.Span(row).First.Number, row.Dataset.Span(row).Last.Number);

    private static Doubt Of(FindingKind kind, Row row, string? column, string cause, Money? atStake) =>
        new(kind, row.Dataset, row.Name, row.Origin, column, cause, atStake);

    private IEnumerable<Doubt> Moves()
    {
        foreach (var (before, after) in Corrections)
        {
            var moves = after
                .DifferencesFrom(before)
                .Where(column =>
                    column.RefersTo(after) is not null && before[column.Name] is not null && after[column.Name] is not null
                )
                .Select(column => $"from {column.Name} {before[column.Name]} to {after[column.Name]}")
                .ToList();
            var (from, to) = (after.Dataset.Span(before).First, after.Dataset.Span(after).First);
            if (from != to && PeriodOf(from) != PeriodOf(to))
            {
                moves.Add($"from {PeriodOf(from)} to {PeriodOf(to)}");
            }

            if (moves.Count > 0)
            {
                var cause =
                    $"this moves {after.Dataset.Name} {after.Name} {string.Join(" and ", moves)}, in place of {before.Origin}.";
                yield return Of(Moved, after, null, cause, worth(before));
            }
        }

        TradingPeriod PeriodOf(TradingDay day) => TradingPeriod.Containing(day, plan.Market.Periods);
    }

    private IEnumerable<Doubt> ClearedCells() =>
        from change in Corrections
        from column in change.After.DifferencesFrom(change.Before)
        where change.After[column.Name] is null || IsAbsent(column, change.After.Origin)
        select Of(
            Cleared,
            change.After,
            column.Name,
            Clearing(
                column,
                change.After.Origin,
                RowChange.Title(change.After),
                change.Before[column.Name],
                change.Before.Origin
            ),
            worth(change.Before) - worth(change.After)
        );

    private IEnumerable<Doubt> ClearedQuantities() =>
        from change in plan.Changes.OfType<SeriesChange>().Where(change => change.Before.Count > 0)
        from quantity in change.Dataset.Columns.TakeLast(change.After.Width).Index()
        from interval in change.Intervals.Where(interval => IsCleared(change, interval, quantity.Index, quantity.Item)).Take(1)
        let origin = change.After.OriginOf(interval)
        let name = $"{change.Code} {interval}".TrimStart()
        let old = SeriesSet.Quantity(change.Before[interval][quantity.Index])
        select new Doubt(
            Cleared,
            change.Dataset,
            name,
            origin,
            quantity.Item.Name,
            Clearing(quantity.Item, origin, $"{change.Dataset.Name} {name}", old, change.Before.OriginOf(interval))
        );

    private bool IsCleared(SeriesChange change, TradingInterval interval, int index, Column column) =>
        !change.Before[interval].IsEmpty
        && change.After.OriginOf(interval) is { Source.Import: null } origin
        && change.After[interval][index] != change.Before[interval][index]
        && (change.After[interval][index] == IntervalSeries.Blank || IsAbsent(column, origin));

    private bool IsAbsent(Column column, Origin? origin) =>
        batch.Tables.Any(table => table.Source == origin?.Source && table.AbsentColumns.Contains(column.Name));

    private string Clearing(Column column, Origin? origin, string title, object? old, Origin? held) =>
        $"{(IsAbsent(column, origin) ? $"the file has no {column.Name} column" : $"{column.Name} is blank")}, so {title} loses "
        + $"the value {RowChange.Shown(old)} that it has from {held}.";

    private IEnumerable<Doubt> Overlapping()
    {
        var added = stated.Where(change => change.Before is null && CanOverlap(change.Row)).ToLookup(change => change.Dataset);
        var held = plan.Unlisted.Where(row => added.Contains(row.Dataset)).ToLookup(Holder, row => (Row: row, Time: Extent(row)));
        return from change in added.SelectMany(changes => changes)
            let time = Extent(change.Row)
            from other in held[Holder(change.Row)]
                .Where(each => each.Time.First <= time.Last && time.First <= each.Time.Last)
                .Take(1)
            select Of(
                Overlaps,
                change.Row,
                null,
                $"{RowChange.Title(change.Row)} is new, and overlaps {other.Row.Name} from {other.Row.Origin}, "
                    + "which the files do not have. Both now count.",
                worth(other.Row)
            ) with
            {
                OtherRow = other.Row.Origin,
            };
    }

    private IEnumerable<Doubt> UndoneRows(ILedger ledger)
    {
        var history = ledger.EveryVersionOf(stated.Select(change => change.Row)).ToLookup(row => (row.Dataset, row.Identity));
        return from change in stated
            from old in history[(change.Dataset, change.Row.Identity)]
                .Where(old => !old.DifferencesFrom(change.Row).Any())
                .Take(1)
            select Of(
                Undoes,
                change.Row,
                null,
                $"this puts {RowChange.Title(old)} back as it stood in {old.Origin}, which "
                    + (change.Before is { } held ? $"{held.Origin} corrected." : "a later entry withdrew."),
                worth(change.Row) - (change.Before is null ? Money.Zero : worth(change.Before))
            );
    }

    /// <summary>
    /// A month of a meter or series is undone if each held value that the files change goes back to the one before it.
    /// </summary>
    private IEnumerable<Doubt> UndoneIntervals(ILedger ledger)
    {
        foreach (var change in plan.Changes.Where(change => change is ReadingChange or SeriesChange && change.Tally.Changed > 0))
        {
            var (code, month, corrections) = change switch
            {
                ReadingChange readings => (readings.Code, readings.Month, CorrectionsIn(readings)),
                SeriesChange series => (series.Code, series.Month, CorrectionsIn(series)),
                _ => throw new InvalidOperationException("A change is of a row, of readings or of a series."),
            };
            foreach (
                var entry in corrections
                    .Where(each => each.Origin?.Source.Import is null)
                    .GroupBy(each => each.Held?.Source.Import)
            )
            {
                if (entry.Key is > 1 and var sequence && entry.First() is var first)
                {
                    var earlier = new Facts();
                    ledger.LoadReadings(earlier, sequence - 1, new MonthRange(month, month), SeriesKey.Of(change.Dataset, code));
                    var name = $"{code} {month}".TrimStart();
                    var cause =
                        $"this puts {Cell.Count(entry.Count(), "value")} of {change.Dataset.Name} {name} back as before the "
                        + $"correction in {first.Held}.";
                    if (entry.All(each => each.IsIn(earlier)))
                    {
                        yield return new Doubt(Undoes, change.Dataset, name, first.Origin, null, cause);
                    }
                }
            }
        }
    }

    private static IEnumerable<IntervalCorrection> CorrectionsIn(ReadingChange change) =>
        from day in change.Days
        from i in day.Differing
        where !day.After.Readings[i].IsMissing
        select new IntervalCorrection(day.After.OriginOf(i), day.Before.OriginOf(i), facts =>
            facts.MeterOf(change.Dataset, change.Code)[day.After.First + i] == day.After.Readings[i]
        );

    private static IEnumerable<IntervalCorrection> CorrectionsIn(SeriesChange change) =>
        from interval in change.Intervals
        where !change.After[interval].IsEmpty
        select new IntervalCorrection(change.After.OriginOf(interval), change.Before.OriginOf(interval), facts =>
            facts.Series.Of(change.Dataset, change.Code)[interval].SequenceEqual(change.After[interval])
        );

    /// <param name="IsIn">Whether some facts have the new value.</param>
    private sealed record IntervalCorrection(Origin? Origin, Origin? Held, Func<Facts, bool> IsIn);

    private sealed record Doubt(
        FindingKind Kind,
        Dataset Dataset,
        string Name,
        Origin? Origin,
        string? Column,
        string Cause,
        Money? AtStake = null
    )
    {
        public Origin? OtherRow { get; init; }
    }
}
