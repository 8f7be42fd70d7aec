using Settlement.Application.Importing.Channels;

namespace Settlement.Application.Importing;

internal sealed record DatasetCount(Dataset Dataset, long New, long Changed, long Unchanged, long Withdrawn);

/// <summary>A batch set against what the ledger holds: what would change, and the facts as they would then stand.</summary>
internal sealed class ImportPlan
{
    /// <summary>A withdrawal lists a row that the ledger does not hold.</summary>
    private static readonly FindingKind NotHeld = new(
        "nothing-to-withdraw",
        Severity.Notice,
        "Check the columns that identify the row."
    );

    /// <summary>A withdrawal lists a row with other values than those held.</summary>
    private static readonly FindingKind HeldOtherwise = new(
        "withdrawn-row-differs",
        Severity.Notice,
        "Check that it is the row that you meant."
    );

    /// <param name="ledger">Null if it is empty.</param>
    /// <param name="isGuarded">
    /// False where one of the market's own commands states the rows, and so may restate another's.
    /// </param>
    public ImportPlan(
        IMarket market,
        InputBatch batch,
        ILedger? ledger,
        long head,
        bool withdraw,
        bool isGuarded = true,
        Retractions? retractions = null
    )
    {
        retractions ??= Retractions.None;
        Market = market;
        var standing = ledger?.RowsAt(head, MonthRange.None, only: HasBackground(batch) ? market.Datasets : null) ?? new Facts();
        Listed = FactBuilder.From(batch, market, standing);
        After = ledger is null ? new Facts() : Held(ledger, head, standing, withdraw, retractions, batch);

        List<RowChange> rows = withdraw
            ?
            [
                .. Listed
                    .Rows.Where(row => After.Find(row) is not null)
                    .Select(row => new RowChange(After.Find(row), null) { ListedAt = row.Origin }),
            ]
            : [.. RowChange.IfImported(After, Listed), .. retractions.OfRows(After, Listed, batch.Tables)];
        if (ledger is not null && isGuarded && !withdraw)
        {
            rows = [.. market.Guard(new ProposedImport(ledger, head, After, Listed, rows, batch.Problems))];
        }

        // A code can be withdrawn only if nothing in any month still uses it.
        foreach (var key in rows.Where(WithdrawsCode).SelectMany(change => SeriesKeys(change.Row)).Distinct())
        {
            ledger?.LoadReadings(After, head, MonthRange.All, key);
        }

        List<FactChange> changes = withdraw
            ? [.. rows, .. WithdrawnReadings(), .. SeriesChange.IfWithdrawn(After.Series, Listed.Series)]
            : [.. rows, .. retractions.WithReadings(After, Listed), .. retractions.WithSeries(After, Listed)];
        Changes = changes;
        if (withdraw)
        {
            batch.Problems.AddRange(Listed.Rows.Select(NotAsHeld).OfType<Problem>());
        }

        changes.ForEach(change => change.ApplyTo(After));
        foreach (var change in OfChannels(batch, ledger, head, withdraw, retractions))
        {
            change.ApplyTo(After);
            changes.Add(change);
        }

        while (!withdraw && CodesInUse.Of(this).ToList() is [_, ..] used)
        {
            // A code that is kept may itself use another.
            batch.Problems.AddRange(CodesInUse.Kept(used));
            used.ForEach(use => After.Put(use.Change.Row));
            changes.RemoveAll(change => used.Exists(use => ReferenceEquals(use.Change, change)));
        }

        if (batch.Problems.ErrorCount == 0)
        {
            batch.Problems.AddRange(retractions.Coverage.PartlyCoveredRows(Unlisted));
        }

        var taken = batch.Tables.ToLookup(table => table.Dataset, table => table.Taken);
        Counts =
        [
            .. taken
                .Select(tables => tables.Key)
                .Union(changes.Select(change => change.Dataset))
                .Where(dataset => dataset != CommonDatasets.Aliases)
                .Select(dataset => Count(dataset, taken[dataset].Sum(), withdraw)),
        ];
    }

    public IMarket Market { get; }

    /// <summary>What the files say.</summary>
    public Facts Listed { get; }

    /// <summary>As much of the ledger as the batch bears on, with the changes made.</summary>
    public Facts After { get; }

    public IReadOnlyList<FactChange> Changes { get; }

    public IReadOnlyList<DatasetCount> Counts { get; }

    /// <summary>The held rows that the files lack, and that stand after the import.</summary>
    public IEnumerable<Row> Unlisted => After.Rows.Where(row => Listed.Find(row) is null);

    public static bool WithdrawsCode(RowChange change) => change.After is null && change.Dataset.DefinesCodes;

    /// <summary>The datasets of readings or series that are kept by the codes of another.</summary>
    public IEnumerable<Dataset> SeriesUsing(Dataset defining) =>
        Market.Datasets.Where(dataset =>
            (dataset.IsMetered || dataset.IsSeries) && dataset.Columns[0].RefersTo(null) == defining.CodesName
        );

    private static bool HasBackground(InputBatch batch) => batch.Tables.Any(table => table.Dataset.IsBackground);

    private List<FactChange> OfChannels(InputBatch batch, ILedger? ledger, long head, bool withdraw, Retractions retractions)
    {
        var (coverage, _) = retractions;
        if (
            batch.Problems.ErrorCount > 0
            || batch.Tables.FirstOrDefault(table =>
                table.Channels is not null || (table.Dataset.TakesChannels && coverage.Has(table.Dataset))
            )
                is not { Dataset: var dataset }
        )
        {
            return [];
        }

        return new ChannelImport(dataset, batch, (group, months) => ledger?.ChannelsAt(head, months, group) ?? [], After, Listed)
        {
            Withdraws = withdraw,
            Overrides = retractions.MayGoBack || coverage.Has(dataset),
            Coverage = coverage,
        }.Changes();
    }

    private IEnumerable<string> SeriesKeys(Row defining) =>
        SeriesUsing(defining.Dataset).Select(dataset => SeriesKey.Of(dataset, defining.Text(defining.Dataset.Columns[0].Name)));

    private IEnumerable<ReadingChange> WithdrawnReadings() =>
        from meter in Listed.Metering
        let held = After.MetersOf(meter.Dataset).GetValueOrDefault(meter.Code)
        from change in ReadingChange.IfImported(meter.Dataset, meter.Code, held, meter.Meter, withdraw: true)
        select change;

    private Facts Held(ILedger ledger, long head, Facts standing, bool withdraw, Retractions retractions, InputBatch batch)
    {
        var (coverage, earlier) = retractions;
        var mayWithdrawCodes =
            earlier.Exist || coverage.HasCodes || (withdraw && Listed.Rows.Any(row => row.Dataset.DefinesCodes));

        // A row that is cut short bears on the months that it no longer covers.
        var days = Listed
            .Rows.Concat(Listed.Rows.Select(standing.Find).OfType<Row>())
            .Select(row => row.Dataset.Span(row))
            .Concat(coverage.FiledDays)
            .Concat(batch.Tables.SelectMany(table => table.Events?.Mentions ?? []).Select(mention => mention.Intervals.Days))
            .Where(span => span != DayRange.Always)
            .Aggregate(DayRange.None, (a, b) => a.Span(b));
        var withBackground = mayWithdrawCodes || HasBackground(batch);
        var held = ledger.RowsAt(
            head,
            mayWithdrawCodes ? MonthRange.All : MonthRange.Of(days),
            Listed.Rows,
            withBackground ? Market.Datasets : null
        );
        foreach (
            var months in batch
                .Tables.Select(table => table.Channels?.Dates)
                .OfType<DayRange>()
                .Where(dates => dates.Count > 0)
                .Select(dates => MonthRange.Of(dates with { First = dates.First - 1 }))
                .Distinct()
        )
        {
            ledger.LoadBackground(held, head, months);
        }

        var listedMonths = Listed
            .Metering.SelectMany(each => each.Meter.Days)
            .Select(day => day.Day)
            .Distinct()
            .Select(day => day.Month)
            .Union(SeriesChange.Months(Listed.Series))
            .Union(coverage.Months)
            .Union(earlier.Months);
        foreach (var months in MonthRange.Covering(listedMonths))
        {
            ledger.LoadReadings(held, head, months);
            if (withBackground)
            {
                ledger.LoadBackground(held, head, months);
            }
        }

        return held;
    }

    private Problem? NotAsHeld(Row row)
    {
        if (After.Find(row) is not { } held)
        {
            return NotHeld.At(
                row.Origin,
                $"{row.Name} is not in the ledger's {row.Dataset.Name}, so there is nothing to withdraw."
            );
        }

        return row.DifferencesFrom(held).FirstOrDefault() is { } column
            ? HeldOtherwise.At(
                row.Origin,
                $"the ledger has another value here, from {held.Origin}. The row is withdrawn all the same.",
                column.Name
            )
            : null;
    }

    private DatasetCount Count(Dataset dataset, long listed, bool withdraw)
    {
        var tally = Changes
            .Where(change => change.Dataset == dataset)
            .Aggregate(default(Tally), (sum, change) => sum + change.Tally);
        return new DatasetCount(
            dataset,
            tally.New,
            tally.Changed,
            listed - (withdraw ? tally.Withdrawn : tally.Listed),
            tally.Withdrawn
        );
    }
}
