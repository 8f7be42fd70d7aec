namespace Settlement.Application.Importing;

/// <summary>
/// Turns a batch of files into facts: resolves codes, counts a repeated row once, and reports rows that contradict each other.
/// </summary>
internal sealed class FactBuilder
{
    private const string NotSettled = "its facility is not in facilities";

    private readonly Facts facts = new();
    private readonly Dictionary<string, Codes> codes = [];
    private readonly SortedSet<string> passedOver = new(StringComparer.Ordinal);
    private readonly Problems problems;

    private FactBuilder(Problems problems) => this.problems = problems;

    /// <param name="known">
    /// What is already held, whose codes the batch may use and every code must be checked against.
    /// Without it, codes are checked only against the tables in the batch that define them.
    /// </param>
    public static Facts From(InputBatch batch, IMarket market, Facts? known = null)
    {
        var builder = new FactBuilder(batch.Problems);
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
            codes[dataset.Name] = Define(dataset, aliases, batch, known);
        }

        foreach (var table in batch.Tables.Except(aliasTables))
        {
            Add(table);
        }

        if (passedOver.Count > 0)
        {
            problems.Warn(
                $"The operator's files cover {Cell.Count(passedOver.Count, "facility", "facilities")} not in facilities, "
                    + "whose rows were skipped: "
                    + $"{string.Join(", ", passedOver)}.",
                remedy: new Remedy.GiveAliases()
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
        foreach (var code in dataset.BuiltInCodes.Concat(held).Concat(typed))
        {
            codes.Define(code);
        }

        return codes;
    }

    private void Add(InputTable table)
    {
        foreach (var row in table.Rows)
        {
            if (Resolve(row, table, rows: 1) is { } resolved)
            {
                Add(resolved, table);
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

            if (code is not null)
            {
                Add(code, meter, table);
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
            table.Skip(InputMeter.Repeat);
        }
    }

    private void Add(string code, InputMeter read, InputTable table)
    {
        var meter = facts.MeterOf(table.Dataset, code);
        table.Taken += read.Count;
        foreach (var day in meter.Join(read.Meter))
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

                table.Taken--;
                if (held.Readings[i] == day.Readings[i])
                {
                    table.Skip(InputMeter.Repeat);
                }
                else
                {
                    table.Rejected++;
                    problems.Add(InputMeter.TwoReadings(code, held, i, day.Readings[i], origin));
                }
            }
        }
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
        var code = codes.Resolve(typed);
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

    /// <summary>Resolves the code in the first column of a dataset that is held as series.</summary>
    private string? ResolveFirst(string typed, InputTable table, Origin origin, long rows) =>
        CodesOf(table.Dataset, 0, row: null) is { } defined
            ? Resolve(typed, defined, table, origin, table.Dataset.Columns[0].Name, rows)
            : typed;

    private Codes? CodesOf(Dataset dataset, int column, Row? row) =>
        codes.GetValueOrDefault(column == 0 && dataset.DefinesCodes ? dataset.Name : dataset.Columns[column].RefersTo(row) ?? "");
}
