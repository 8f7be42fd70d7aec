using Settlement.Pjm.Input;
using Settlement.Wem.Input;
using Settlement.Wem.Market;
using Settlement.Wem.Pricing;
using static Settlement.Wem.Input.WemDatasets;

namespace Settlement.Application.Importing;

/// <summary>A ledger may be incomplete, since files arrive one by one, but it may never contradict itself.</summary>
internal static class ImportChecks
{
    /// <summary>The datasets that define codes, and the kind of column that uses each.</summary>
    public static IReadOnlyDictionary<Dataset, ColumnKind> CodeKinds { get; } =
        new Dictionary<Dataset, ColumnKind>
        {
            [Facilities] = ColumnKind.Facility,
            [Participants] = ColumnKind.Participant,
            [PjmDatasets.Resources] = ColumnKind.Resource,
            [PjmDatasets.Zones] = ColumnKind.Zone,
        };

    public static void Run(ImportPlan plan, InputBatch batch, Rulebook rulebook)
    {
        var merged = LoadedMarket.Checked(plan.After, batch with { Problems = [] });
        var found = merged.Problems;
        found.AddRange(Orphans(plan));

        // A row that is held already was checked under the rulebook that it came in with, which may have another limit.
        var stated = merged.Market.Cycles.Where(cycle => cycle.Origin?.Source.Import is null);
        found.AddRange(
            stated.Select(cycle => AuctionRule.Section.At(rulebook, cycle.Year.FirstMonth).Check(cycle)).OfType<Problem>()
        );
        if (found.ErrorCount + batch.Problems.ErrorCount == 0 && plan.After.Has(Credits))
        {
            found.AddRange(
                MonthChecks.OfEveryMonth(
                    merged with
                    {
                        IsWhole = dataset => dataset == Facilities || dataset == Credits,
                    },
                    rulebook
                )
            );
        }

        // A warning about what was imported earlier was given then.
        batch.Problems.AddRange(
            found.Where(problem => problem.IsError || (batch.Problems.ErrorCount == 0 && problem.Origin?.Source.Import is null))
        );
    }

    private static IEnumerable<Problem> Orphans(ImportPlan plan)
    {
        var defining = plan
            .Changes.OfType<RowChange>()
            .Where(change => change.After is null && CodeKinds.ContainsKey(change.Dataset));
        foreach (var row in defining.Select(change => change.Row))
        {
            var (code, kind) = (row.Text(row.Dataset.Columns[0].Name), CodeKinds[row.Dataset]);
            if (plan.After[row.Dataset].Any(other => code.Equals(other.Values[0])))
            {
                continue;
            }

            var user = plan.After.Rows.FirstOrDefault(other => Uses(other, code, kind))?.Origin
                ?? (
                    kind == ColumnKind.Resource && plan.After.Series.Of(PjmDatasets.Performance, code) is { Count: > 0 } series
                        ? series.OriginOf(series.Intervals.First())
                        : null
                )
                ?? (
                    kind == ColumnKind.Facility
                        ? plan
                            .After.MetersOf(WemDatasets.Metering)
                            .GetValueOrDefault(code)
                            ?.Days.SelectMany(day => day.Readings.Select((_, i) => day.OriginOf(i)))
                            .FirstOrDefault(origin => origin is not null)
                        : null
                );
            if (user is not null)
            {
                yield return Problem.Error(
                    $"{code} cannot be withdrawn while other rows use it, such as {user}. Withdraw those with it.",
                    row.Origin
                );
            }
        }
    }

    private static bool Uses(Row row, string code, ColumnKind kind) =>
        row.Dataset == OpeningBalances
            ? code.Equals(row["id"]) && (kind == ColumnKind.Facility) == (row["scope"] is CapScope.Facility or CapScope.Programme)
            : row.Values.Where((_, i) => row.Dataset.Columns[i].Kind == kind).Contains(code);
}
