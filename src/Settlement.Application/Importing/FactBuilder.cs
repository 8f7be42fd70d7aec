using Settlement.Application.Importing.Channels;

namespace Settlement.Application.Importing;

/// <summary>
/// Turns a batch of files into facts: resolves codes, counts a repeated row once, and reports rows that contradict each other.
/// </summary>
internal sealed class FactBuilder
{
    private const string NotSettled = "its facility is not in facilities";

    /// <summary>The operator's files cover facilities that are not in <c>facilities</c>.</summary>
    private static readonly FindingKind NotInFacilities = new(
        "facility-not-listed",
        Severity.Notice,
        "If one should be settled, add it to facilities."
    );

    /// <summary>Five-minute SCADA has only some of a half hour's six values.</summary>
    private static readonly FindingKind PartMissing = new(
        "interval-incomplete",
        Severity.Notice,
        "If those intervals are needed, give all their parts together."
    );

    // Readings that are finer than their dataset's intervals wait here, as an interval's parts may be in two files.
    private readonly Dictionary<(Dataset Dataset, string Code), Meter> parts = [];
    private readonly Facts facts = new();
    private readonly Dictionary<string, Codes> codes = [];
    private readonly SortedSet<string> passedOver = new(StringComparer.Ordinal);
    private readonly Problems problems;

    private readonly bool isOwn;

    private FactBuilder(Problems problems, bool isOwn) => (this.problems, this.isOwn) = (problems, isOwn);

    /// <param name="known">
    /// What is already held, whose codes the batch may use and every code must be checked against.
    /// Without it, codes are checked only against the tables in the batch that define them.
    /// </param>
    /// <param name="isOwn">Whether they are one participant's files, in which those that it deals with need no rows.</param>
    public static Facts From(InputBatch batch, IMarket market, Facts? known = null, bool isOwn = false)
    {
        var builder = new FactBuilder(batch.Problems, isOwn);
        builder.AddAll(batch, market, known);
        return builder.facts;
    }

    private void AddAll(InputBatch batch, IMarket market, Facts? known)
    {
        var aliasTables = batch.Tables.Where(table => table.Dataset == CommonDatasets.Aliases).ToList();
        aliasTables.ForEach(Add);
        var aliases = facts[CommonDatasets.Aliases].ToList();
        aliases.ForEach(facts.Remove);
        foreach (var dataset in market.Datasets.Where(dataset => dataset.DefinesCodes))
        {
            codes[dataset.CodesName] = Define(dataset, aliases, batch, known);
        }

        foreach (var table in batch.Tables.Except(aliasTables))
        {
            table.Peers = batch.Tables;
            Add(table);
            table.Ignored.ReportRepeats(problems);
        }

        AddUpParts(batch);
        ChannelChecks.Apply(batch, facts, isWhole: known is null);

        EventLog.Compare(batch, code => codes[CommonDatasets.Facilities].Resolve(code));
        if (passedOver.Count > 0)
        {
            problems.Add(
                NotInFacilities.At(
                    origin: null,
                    $"The operator's files cover {Cell.Count(passedOver.Count, "facility", "facilities")} not in facilities, "
                        + "whose rows were skipped: "
                        + $"{string.Join(", ", passedOver)}.",
                    remedy: new Remedy.GiveAliases()
                )
            );
        }
    }

    private static Codes Define(Dataset dataset, List<Row> aliases, InputBatch batch, Facts? known)
    {
        var codes = new Codes(dataset);
        codes.Alias(dataset.TakesAliases ? aliases : [], batch.Problems);
        var tables = batch.Tables.Where(table => table.Dataset == dataset).ToList();
        codes.AreChecked =
            !tables.Exists(table => table.HasUnreadLine) && (tables.Count > 0 || (known is not null && !batch.HasUnreadFile));
        var typed = tables
            .SelectMany(table => table.Rows.Concat(table.RejectedRows))
            .Select(row => row[codes.Column])
            .OfType<string>()
            .Order(StringComparer.Ordinal);
        var held = (known?[dataset] ?? []).Select(row => row.Text(codes.Column));
        var owners = dataset == CommonDatasets.Participants ? Owners(batch, known, isListed: held.Concat(typed).Any()) : [];
        foreach (var code in dataset.BuiltInCodes.Concat(held).Concat(typed).Concat(owners))
        {
            codes.Define(code);
        }

        return codes;
    }

    /// <summary>
    /// The participants that need no row. Once any is listed, a new owner must be too, unless a row is its own owner.
    /// </summary>
    private static IEnumerable<string> Owners(InputBatch batch, Facts? known, bool isListed) =>
        (known?.Owners ?? []).Concat(
            batch
                .Tables.Where(table => table.Dataset.Owner is not null)
                .SelectMany(table => table.Rows.Concat(table.RejectedRows))
                .Where(row => !isListed || Equals(row.Owner, row.Values[0]))
                .Select(row => row.Owner)
                .OfType<string>()
                .Order(StringComparer.Ordinal)
        );

    private void Add(InputTable table)
    {
        foreach (var row in table.Rows)
        {
            if (Resolve(row, table, rows: 1) is { } resolved)
            {
                Add(table.Identify(resolved), table);
            }
        }

        foreach (var row in table.RejectedRows)
        {
            Resolve(row, table, rows: 0);
        }

        foreach (var (code, faults) in table.FacilityFaults)
        {
            if (
                Resolve(
                    code,
                    codes[CommonDatasets.Facilities],
                    table,
                    new Origin(table.Source),
                    "facility",
                    faults.ErrorCount + faults.WarningCount
                )
                is not null
            )
            {
                problems.AddRange(faults);
                table.Count(faults);
            }
        }

        if (table is { Packed: { } packed, Dataset.IsSeries: true })
        {
            new InputSeries(table, packed, facts.Series, problems).Add(
                (typed, origin) => ResolveFirst(typed, table, origin, rows: 0)
            );
        }

        foreach (var meter in table.Meters.Values)
        {
            var code = ResolveFirst(meter.Code, table, meter.FirstSeen, meter.Count);
            if (code is not null || table.OperatorLayout is null)
            {
                problems.AddRange(meter.Problems);
                table.Rejected += meter.Problems.ErrorCount;
            }

            if (code is not null && meter.Meter.Grid == table.Dataset.Grid)
            {
                table.Taken += meter.Count - Join(code, facts.MeterOf(table.Dataset, code), meter.Meter, _ => table);
            }
            else if (code is not null)
            {
                parts.TryAdd((table.Dataset, code), new Meter(meter.Meter.Grid));
                Join(code, parts[(table.Dataset, code)], meter.Meter, _ => table);
            }
        }
    }

    private void Add(Row row, InputTable table)
    {
        if (facts.Find(row) is not { } first)
        {
            facts.Put(row);
            table.Taken++;
        }
        else if (row.DifferencesFrom(first).FirstOrDefault() is { } column)
        {
            table.Rejected++;
            problems.Add(
                row.Error(
                    column.Name,
                    $"{row.Name} is in {row.Dataset.Name} twice, with \"{Cell.Text(row[column.Name])}\" here and "
                        + $"\"{Cell.Text(first[column.Name])}\" at {first.Origin}."
                )
            );
        }
        else
        {
            table.SkipRepeat(row.Origin.Line, first.Origin);
        }
    }

    /// <returns>How many of the readings were for an interval that had one already.</returns>
    private long Join(string code, Meter meter, Meter read, Func<Source, InputTable> tableOf)
    {
        long again = 0;
        foreach (var day in meter.Join(read))
        {
            var held = meter.Open(day.Day);
            for (var i = 0; i < day.Readings.Length; i++)
            {
                if (day.OriginOf(i) is not { } origin)
                {
                    continue;
                }

                if (held.Readings[i].IsMissing)
                {
                    held.Set(i, day.Readings[i], origin.Source, origin.Line);
                    continue;
                }

                again++;
                if (held.Readings[i] == day.Readings[i])
                {
                    tableOf(origin.Source).SkipRepeat(origin.Line, held.OriginOf(i));
                }
                else
                {
                    tableOf(origin.Source).Rejected++;
                    problems.Add(InputMeter.TwoReadings(code, held, i, day.Readings[i], origin));
                }
            }
        }

        return again;
    }

    /// <summary>
    /// An interval is the sum of its parts, and is missing if one is. It counts as one row, of the table that has its first part.
    /// </summary>
    private void AddUpParts(InputBatch batch)
    {
        var tables = batch.Tables.DistinctBy(table => table.Source).ToDictionary(table => table.Source);
        (string Code, TradingInterval Interval, Origin Origin)? firstGap = null;
        long gaps = 0;
        foreach (var ((dataset, code), fine) in parts)
        {
            var (sums, each) = (new Meter(dataset.Grid), dataset.Grid.Minutes / fine.Grid.Minutes);
            var held = facts.MeterOf(dataset, code);
            foreach (var day in fine.Days)
            {
                var (first, heldDay) = (dataset.Grid.FirstOf(day.Day), held.On(day.Day));
                for (var i = 0; i < day.Readings.Length; i += each)
                {
                    if (Sum(day.Readings.AsSpan(i, each)) is { } sum && day.SourceOf(i) is { } source)
                    {
                        sums.Open(day.Day).Set(i / each, sum, source, day.LineOf(i));
                        tables[source].Taken += heldDay is null || heldDay.Readings[i / each].IsMissing ? 1 : 0;
                    }
                    else if (day.Readings.AsSpan(i, each).ContainsAnyExcept(Reading.Missing))
                    {
                        var given = Enumerable.Range(i, each).Select(day.OriginOf).OfType<Origin>().ToList();
                        given.ForEach(origin => tables[origin.Source].Skip("another part of its interval is missing"));
                        firstGap ??= (code, first + (i / each), given[0]);
                        gaps++;
                    }
                }
            }

            Join(code, held, sums, source => tables[source]);
        }

        if (firstGap is { } gap)
        {
            problems.Add(
                PartMissing.At(
                    gap.Origin,
                    $"{gap.Code} has only some of the parts of {gap.Interval}, so that interval gets no reading from them."
                        + (gaps > 1 ? $" There are {Cell.Count(gaps, "such interval")}." : "")
                )
            );
        }
    }

    private static Reading? Sum(ReadOnlySpan<Reading> readings)
    {
        long millionths = 0;
        foreach (var reading in readings)
        {
            if (reading.IsMissing)
            {
                return null;
            }

            millionths += reading.Millionths;
        }

        return Reading.OfMillionths(millionths);
    }

    /// <summary>The row with its codes as they are printed, or null if one is unknown.</summary>
    /// <param name="rows">0 if the row has been counted already.</param>
    private Row? Resolve(Row row, InputTable table, int rows)
    {
        var known = true;
        for (var i = 0; i < row.Values.Count; i++)
        {
            if (row.Values[i] is string typed && CodesOf(row.Dataset, i, row) is { } defined)
            {
                var code = Resolve(typed, defined, table, row.Origin, row.Dataset.Columns[i].Name, known ? rows : 0);
                known &= code is not null;
                row = code is null || code == typed ? row : row.With(i, code);
            }
        }

        return known ? row : null;
    }

    private string? Resolve(string typed, Codes codes, InputTable table, Origin origin, string column, long rows)
    {
        var code = codes.Resolve(typed) ?? (MayBeOutsider(codes, table.Dataset) ? codes.Outsider(typed) : null);
        if (code is null && table.OperatorLayout is not null)
        {
            passedOver.Add(typed);
            table.Skip(NotSettled, rows);
        }
        else if (code is null)
        {
            table.Rejected += Math.Max(rows, table.Meters.Count > 0 ? 1 : 0);
            problems.Error(codes.Unknown(typed, suggest: !problems.IsFull), origin, column);
        }

        return code;
    }

    /// <summary>Any participant may be another, and so may the facility in a row that sets one against a participant.</summary>
    private bool MayBeOutsider(Codes defined, Dataset dataset) =>
        isOwn
        && dataset.Columns.Any(column => column.RefersTo(null) == CommonDatasets.Participants.Name)
        && (!dataset.DefinesCodes || defined == codes[CommonDatasets.Participants.Name]);

    /// <summary>Resolves the code in the first column of a dataset that is held as series.</summary>
    private string? ResolveFirst(string typed, InputTable table, Origin origin, long rows) =>
        CodesOf(table.Dataset, 0, row: null) is { } defined
            ? Resolve(typed, defined, table, origin, table.Dataset.Columns[0].Name, rows)
            : typed;

    private Codes? CodesOf(Dataset dataset, int column, Row? row) =>
        codes.GetValueOrDefault(
            column == 0 && dataset.DefinesCodes ? dataset.CodesName : dataset.Columns[column].RefersTo(row) ?? ""
        );
}
