using Settlement.Wem.Explaining;
using Settlement.Wem.Input;
using Settlement.Wem.Market;
using Settlement.Wem.Settling;

namespace Settlement.Application.Questioning;

/// <summary>A participant's own files, read and set against the codes that it may use.</summary>
/// <param name="Participant">The one that was named, or the only one that the files point to; null if they cover several.</param>
/// <param name="Facts">Its outages and metering.</param>
internal sealed record OwnFiles(
    string? Participant,
    IReadOnlyList<OwnFigure> Figures,
    Facts Facts,
    bool HasOutages,
    Problems Problems
)
{
    private static readonly Column Month = new Column("month", ColumnKind.Month) { Grid = WemTime.Grid }
        .Optional
        .Identity;
    private static readonly Column ParticipantCode = new("participant", ColumnKind.Participant) { IsOptional = true };

    private static readonly Dataset[] FigureDatasets =
    [
        new(
            "facility-amounts",
            "A facility's refunds and rebate.",
            [
                Month,
                new Column("facility", ColumnKind.Facility).Identity,
                ParticipantCode,
                .. OwnFigure.FacilityColumns.Select(Amount),
            ]
        ),
        new("statements", "Statement lines.", [Month, ParticipantCode.Identity, .. OwnFigure.StatementColumns.Select(Amount)]),
    ];

    public static OwnFiles Read(IInputFiles files, Reconcile request)
    {
        var workings = request.Month.Workings;
        var named = request.Participant is null ? null : new Account(workings, request.Participant).Code;
        var batch = Read(files, request.Paths, request.ReadOptions);
        var tables = batch.Tables.Where(table => IsFigures(table.Dataset)).ToList();
        KeepMonth(tables, workings.Month.Month, batch.Problems);
        KeepParticipant(tables, named, batch.Problems);

        var participant = named ?? (request.ReadOptions.Aliases is null ? OnlyParticipant(batch, workings.Month) : null);
        var facts = FactBuilder.From(batch, Codes(request.Month, participant));
        var figures = tables
            .Select(table => table.Dataset)
            .Distinct()
            .SelectMany(dataset => facts[dataset])
            .SelectMany(row => FiguresOf(row, participant, workings, batch.Problems))
            .ToList();
        var hasOutages = batch.Tables.Any(table => table.Dataset == WemDatasets.Outages);
        if (
            batch.Problems.ErrorCount == 0
            && figures.Count == 0
            && !facts.Metering.Any()
            && !(hasOutages && (named is not null || facts.Has(WemDatasets.Outages)))
        )
        {
            batch.Problems.Error(
                $"{string.Join(", ", request.Paths)} has nothing{(named is null ? "" : $" of {named}'s")} to compare "
                    + $"with {workings.Month.Month}. "
                    + "It needs rows with columns of statements.csv or facility-amounts.csv, or of metering or outages."
            );
        }

        batch.Problems.RefuseOnError();
        return new OwnFiles(participant, figures, facts, hasOutages, batch.Problems);
    }

    private static Column Amount(string name) => new Column(name, ColumnKind.Dollars).Optional.Signed;

    private static bool IsFigures(Dataset dataset) => dataset.Columns.Contains(Month);

    private static IEnumerable<Column> Amounts(Dataset dataset) =>
        dataset.Columns.Where(column => column.Kind == ColumnKind.Dollars);

    /// <summary>
    /// With every amount optional, a title such as "Month" passes for a header. So if no amount turns up, the files are read
    /// again insisting on one, which finds the true header or says what it lacks.
    /// </summary>
    private static InputBatch Read(IInputFiles files, IReadOnlyList<string> paths, ReadOptions options)
    {
        var batch = files.Read(paths, [.. FigureDatasets, WemDatasets.Metering, WemDatasets.Outages], options);
        if (
            batch.Tables.All(table =>
                !IsFigures(table.Dataset)
                || table.Rows.Exists(row => Amounts(row.Dataset).Any(column => row[column.Name] is not null))
            )
        )
        {
            return batch;
        }

        var insisting = FigureDatasets.SelectMany(dataset =>
            Amounts(dataset)
                .Reverse()
                .Select(needed => new Dataset(
                    dataset.Name,
                    dataset.Meaning,
                    [.. dataset.Columns.Select(column => column == needed ? column with { IsOptional = false } : column)]
                ))
        );
        return files.Read(paths, [.. insisting, WemDatasets.Metering, WemDatasets.Outages], options);
    }

    private static void KeepMonth(List<InputTable> tables, TradingMonth month, Problems problems)
    {
        var others = tables
            .SelectMany(table => table.Rows)
            .Select(row => row["month"])
            .OfType<TradingMonth>()
            .Where(other => other != month)
            .ToList();
        tables.ForEach(table => table.Rows.RemoveAll(row => row["month"] is TradingMonth other && other != month));
        if (others.Count > 0 && tables.TrueForAll(table => table.Rows.Count == 0))
        {
            problems.Error(
                $"it has no figures for {month}. The nearest month that it has is "
                    + $"{others.MinBy(other => Math.Abs(other - month))}.",
                new Origin(tables[0].Source)
            );
        }
    }

    private static void KeepParticipant(List<InputTable> tables, string? participant, Problems problems)
    {
        foreach (var table in participant is null ? [] : tables)
        {
            if (
                table.Rows.RemoveAll(row =>
                    row["participant"] is string other && !other.Equals(participant, StringComparison.OrdinalIgnoreCase)
                )
                is > 0
                    and var count
            )
            {
                problems.Warn(
                    $"passed over {Cell.Count(count, "row")} whose participant is not {participant}.",
                    new Origin(table.Source)
                );
            }
        }
    }

    /// <summary>Whose the files are, if every code in them that is known points to one participant.</summary>
    private static string? OnlyParticipant(InputBatch batch, MarketMonth month)
    {
        var rows = batch.Tables.SelectMany(table => table.Rows).ToList();
        var named = rows.Select(row => CodeIn(row, ColumnKind.Participant))
            .OfType<string>()
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var facilities = rows.Where(row => CodeIn(row, ColumnKind.Participant) is null)
            .Select(row => CodeIn(row, ColumnKind.Facility))
            .OfType<string>()
            .Concat(batch.Tables.SelectMany(table => table.Meters.Keys))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        named.UnionWith(
            month
                .Market.Facilities.Where(facility => facilities.Contains(facility.Code))
                .Select(facility => facility.RegistrationIn(month.Days)?.Participant)
                .OfType<string>()
        );
        return named.Count == 1 ? month.Market.Participants.FirstOrDefault(row => named.Contains(row.Code))?.Code : null;
    }

    private static string? CodeIn(Row row, ColumnKind kind) =>
        row.Dataset.Columns.FirstOrDefault(column => column.Kind == kind) is { } found ? row[found.Name] as string : null;

    /// <summary>For one participant, only its own codes exist, so no message can tell of another's.</summary>
    private static Facts Codes(SettledPeriod month, string? participant)
    {
        var all = month.Basis.Settlement.Input.Facts;
        if (participant is null)
        {
            return all;
        }

        var own = new Facts();
        foreach (
            var row in all[WemDatasets.Facilities]
                .Concat(all[WemDatasets.Participants])
                .Where(row => row.Text("participant") == participant)
        )
        {
            own.Put(row);
        }

        return own;
    }

    private static IEnumerable<OwnFigure> FiguresOf(Row row, string? participant, Workings workings, Problems problems)
    {
        var facility = CodeIn(row, ColumnKind.Facility);
        var owner = workings
            .Month.Market.Facilities.FirstOrDefault(known => known.Code == facility)
            ?.RegistrationIn(workings.Month.Days)
            ?.Participant;
        var whose = row["participant"] as string ?? participant ?? owner;
        if (whose is null || (facility is not null && whose != owner))
        {
            problems.Error(
                facility is null
                    ? "the row names no participant."
                    : $"{whose ?? "the market"} has no facility {facility} in {workings.Month.Month}.",
                row.Origin,
                remedy: facility is null ? new Remedy.GiveParticipant() : null
            );
            return [];
        }

        return Amounts(row.Dataset)
            .Where(column => row[column.Name] is not null)
            .Select(column => new OwnFigure(
                whose,
                facility,
                column.Name,
                Money.Round(row.Get<decimal>(column.Name)),
                row.Origin
            ));
    }
}
