namespace Settlement.Application.Importing;

internal sealed record DatasetCount(Dataset Dataset, long New, long Changed, long Unchanged, long Withdrawn);

/// <summary>A batch set against what the ledger holds: what would change, and the facts as they would then stand.</summary>
internal sealed class ImportPlan
{
    /// <param name="ledger">Null if it is empty.</param>
    /// <param name="isGuarded">
    /// False where one of the market's own commands states the rows, and so may restate another's.
    /// </param>
    public ImportPlan(IMarket market, InputBatch batch, ILedger? ledger, long head, bool withdraw, bool isGuarded = true)
    {
        var standing = ledger?.RowsAt(head, MonthRange.None) ?? new Facts();
        Market = market;
        Listed = FactBuilder.From(batch, market, standing);
        After = ledger is null ? new Facts() : Held(ledger, head, standing, withdraw);

        var rows = withdraw
            ? Listed.Rows.Where(row => After.Find(row) is not null).Select(row => new RowChange(row, null))
            : RowChange.IfImported(After, Listed);
        if (ledger is not null && isGuarded && !withdraw)
        {
            rows = market.Guard(new ProposedImport(ledger, head, After, Listed, rows, batch.Problems));
        }

        var readings = Listed.Metering.SelectMany(meter =>
            ReadingChange.IfImported(
                meter.Dataset,
                meter.Code,
                After.MetersOf(meter.Dataset).GetValueOrDefault(meter.Code),
                meter.Meter,
                withdraw
            )
        );
        Changes = [.. rows, .. readings, .. SeriesChange.IfImported(After.Series, Listed.Series, withdraw)];
        if (withdraw)
        {
            batch.Problems.AddRange(Listed.Rows.Select(NotAsHeld).OfType<Problem>());
        }

        foreach (var change in Changes)
        {
            change.ApplyTo(After);
        }

        Counts =
        [
            .. batch
                .Tables.Where(table => table.Dataset != CommonDatasets.Aliases)
                .GroupBy(table => table.Dataset)
                .Select(tables => Count(tables.Key, tables.Sum(table => table.Taken), withdraw)),
        ];
    }

    public IMarket Market { get; }

    /// <summary>What the files say.</summary>
    public Facts Listed { get; }

    /// <summary>As much of the ledger as the batch bears on, with the changes made.</summary>
    public Facts After { get; }

    public IReadOnlyList<FactChange> Changes { get; }

    public IReadOnlyList<DatasetCount> Counts { get; }

    /// <summary>The datasets of readings or series that are kept by the codes of another.</summary>
    public IEnumerable<Dataset> SeriesUsing(Dataset defining) =>
        Market.Datasets.Where(dataset =>
            (dataset.IsMetered || dataset.IsSeries) && dataset.Columns[0].RefersTo(null) == defining.Name
        );

    private Facts Held(ILedger ledger, long head, Facts standing, bool withdraw)
    {
        // A code can be withdrawn only if nothing in any month still uses it.
        var withdrawn = withdraw ? Listed.Rows.Where(row => row.Dataset.DefinesCodes).ToList() : [];

        // A row that is cut short bears on the months that it no longer covers.
        var days = Listed
            .Rows.Concat(Listed.Rows.Select(standing.Find).OfType<Row>())
            .Select(row => row.Dataset.Span(row))
            .Where(span => span != DayRange.Always)
            .Aggregate(DayRange.None, (a, b) => a.Span(b));
        var held = ledger.RowsAt(head, withdrawn.Count > 0 ? MonthRange.All : MonthRange.Of(days), Listed.Rows);
        foreach (
            var month in Listed
                .Metering.SelectMany(each => each.Meter.Days)
                .Select(day => day.Day)
                .Distinct()
                .Select(day => day.Month)
                .Union(SeriesChange.Months(Listed.Series))
        )
        {
            ledger.LoadReadings(held, head, new MonthRange(month, month));
        }

        var keys =
            from row in withdrawn
            from dataset in SeriesUsing(row.Dataset)
            select SeriesKey.Of(dataset, row.Text(row.Dataset.Columns[0].Name));
        foreach (var key in keys.Distinct())
        {
            ledger.LoadReadings(held, head, MonthRange.All, key);
        }

        return held;
    }

    private Problem? NotAsHeld(Row row)
    {
        if (After.Find(row) is not { } held)
        {
            return Problem.Warning(
                $"{row.Name} is not in the ledger's {row.Dataset.Name}, so there is nothing to withdraw.",
                row.Origin
            );
        }

        return row.DifferencesFrom(held).FirstOrDefault() is { } column
            ? Problem.Warning(
                $"the ledger has another value here, from {held.Origin}. The row is withdrawn all the same.",
                row.Origin,
                column.Name
            )
            : null;
    }

    private DatasetCount Count(Dataset dataset, long listed, bool withdraw)
    {
        long differing = 0,
            added = 0;
        foreach (var change in Changes.Where(change => change.Dataset == dataset))
        {
            var (rows, fresh) = change switch
            {
                ReadingChange readings => (readings.Count, readings.Days.Sum(day => day.Added)),
                SeriesChange series => (series.Intervals.Count, series.Added),
                RowChange { Before: null } => (1, 1),
                _ => (1L, 0),
            };
            differing += rows;
            added += fresh;
        }

        return withdraw
            ? new DatasetCount(dataset, 0, 0, listed - differing, differing)
            : new DatasetCount(dataset, added, differing - added, listed - differing, 0);
    }
}
