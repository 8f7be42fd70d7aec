using Settlement.Pjm.Input;
using Settlement.Wem.CapacityCycle;
using Settlement.Wem.Input;

namespace Settlement.Application.Importing;

internal sealed record DatasetCount(Dataset Dataset, long New, long Changed, long Unchanged, long Withdrawn);

/// <summary>A batch set against what the ledger holds: what would change, and the facts as they would then stand.</summary>
internal sealed class ImportPlan
{
    /// <param name="ledger">Null if it is empty.</param>
    /// <param name="isFromCycle">Whether one of the cycle's own commands states the rows, and so may restate another's.</param>
    public ImportPlan(InputBatch batch, ILedger? ledger, long head, bool withdraw, bool isFromCycle = false)
    {
        var standing = ledger?.RowsAt(head, MonthRange.None) ?? new Facts();
        Listed = FactBuilder.From(batch, standing);
        After = ledger is null ? new Facts() : Held(ledger, head, standing, withdraw);
        var rows =
            withdraw ? Listed.Rows.Where(row => After.Find(row) is not null).Select(row => new RowChange(row, null))
            : ledger is null || isFromCycle ? RowChange.IfImported(After, Listed)
            : new CycleFacts(ledger, head, After).Guard(RowChange.IfImported(After, Listed), Listed, batch.Problems);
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
                .Tables.Where(table => table.Dataset != WemDatasets.Aliases)
                .GroupBy(table => table.Dataset)
                .Select(tables => Count(tables.Key, tables.Sum(table => table.Taken), withdraw)),
        ];
    }

    /// <summary>What the files say.</summary>
    public Facts Listed { get; }

    /// <summary>As much of the ledger as the batch bears on, with the changes made.</summary>
    public Facts After { get; }

    public IReadOnlyList<FactChange> Changes { get; }

    public IReadOnlyList<DatasetCount> Counts { get; }

    private Facts Held(ILedger ledger, long head, Facts standing, bool withdraw)
    {
        // A code can be withdrawn only if nothing in any month still uses it.
        var withdrawsCodes = withdraw && ImportChecks.CodeKinds.Keys.Any(Listed.Has);

        // A row that is cut short bears on the months that it no longer covers.
        var months = Listed
            .Rows.Concat(Listed.Rows.Select(standing.Find).OfType<Row>())
            .Where(row =>
                row.Dataset == WemDatasets.Credits
                || row.Dataset == WemDatasets.Facilities
                || RowTimes.FiledUnder(row) != MonthRange.All
            )
            .Select(RowTimes.Of)
            .OfType<Core.Time.IntervalRange>()
            .Select(MonthRange.Of)
            .Aggregate(MonthRange.None, (a, b) => a.Span(b));
        var held = ledger.RowsAt(head, withdrawsCodes ? MonthRange.All : months, Listed.Rows);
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

        var metered = Listed[WemDatasets.Facilities]
            .Select(row => row.Text("facility"))
            .Concat(Listed[PjmDatasets.Resources].Select(row => SeriesKey.Of(PjmDatasets.Performance, row.Text("resource"))));
        foreach (var facility in withdrawsCodes ? metered.Distinct() : [])
        {
            ledger.LoadReadings(held, head, MonthRange.All, facility);
        }

        return held;
    }

    private Problem? NotAsHeld(Row row) =>
        After.Find(row) is not { } held
            ? Problem.Warning(
                $"{row.Name} is not in the ledger's {row.Dataset.Name}, so there is nothing to withdraw.",
                row.Origin
            )
        : row.DifferencesFrom(held).FirstOrDefault() is { } column
            ? Problem.Warning(
                $"the ledger has another value here, from {held.Origin}. The row is withdrawn all the same.",
                row.Origin,
                column.Name
            )
        : null;

    private DatasetCount Count(Dataset dataset, long listed, bool withdraw)
    {
        long differing = 0,
            added = 0;
        foreach (var change in Changes.Where(change => change.Dataset == dataset))
        {
            differing += (change as ReadingChange)?.Count ?? (change as SeriesChange)?.Intervals.Count ?? 1;
            added +=
                change is ReadingChange readings ? readings.Days.Sum(day => day.Added)
                : change is SeriesChange series ? series.Added
                : change is RowChange { Before: null } ? 1
                : 0;
        }

        return withdraw
            ? new DatasetCount(dataset, 0, 0, listed - differing, differing)
            : new DatasetCount(dataset, added, differing - added, listed - differing, 0);
    }
}
