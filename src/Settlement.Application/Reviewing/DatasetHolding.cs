namespace Settlement.Application.Reviewing;

/// <summary>What one dataset holds for a period.</summary>
/// <param name="Total">In <paramref name="Unit"/>; null where a sum would mean nothing.</param>
/// <param name="Sources">The files that the rows came from.</param>
internal sealed record DatasetHolding(string Dataset, long Rows, decimal? Total, string? Unit, IReadOnlyList<Source> Sources)
{
    public static DatasetHolding Of(Dataset dataset, Facts facts, TradingPeriod period)
    {
        if (dataset.IsMetered)
        {
            return OfReadings(dataset, facts, period.Days);
        }

        if (dataset.IsSeries)
        {
            var intervals = dataset.Grid.IntervalsOf(period.Days);
            return Counted(
                dataset,
                facts
                    .Series[dataset]
                    .Values.SelectMany(series =>
                        series.Intervals.Where(intervals.Contains).Select(interval => series.OriginOf(interval)!.Source)
                    )
            );
        }

        var rows = facts[dataset].Where(row => dataset.Span(row).Overlaps(period.Days)).ToList();
        var counted = Counted(dataset, rows.Select(row => row.Origin.Source));
        var quantity = dataset.IsFiledByMonth
            ? dataset.Columns.LastOrDefault(column =>
                column is { IsOptional: false, Kind: ColumnKind.Power or ColumnKind.Dollars }
            )
            : null;
        return quantity?.Kind switch
        {
            null => counted,
            ColumnKind.Dollars => counted with { Total = rows.Sum(row => row.Get<decimal>(quantity.Name)), Unit = "$" },
            _ when dataset.Columns.Any(column => column.Name == "end") => counted with
            {
                Total = rows.Sum(row => Power(row) * Hours(row)),
                Unit = "MWh",
            },
            _ => counted with { Total = rows.Sum(Power), Unit = "MW" },
        };

        decimal Power(Row row) => row.Get<Megawatts>(quantity.Name).Value;

        decimal Hours(Row row) =>
            (decimal)row.Intervals.Within(dataset.Grid.IntervalsOf(period.Days)).Count / dataset.Grid.PerHour;
    }

    private static DatasetHolding Counted(Dataset dataset, IEnumerable<Source> ofEachRow)
    {
        var counts = ofEachRow.CountBy(source => source).ToList();
        return new DatasetHolding(
            dataset.Name,
            counts.Sum(each => (long)each.Value),
            null,
            null,
            counts.ConvertAll(each => each.Key)
        );
    }

    private static DatasetHolding OfReadings(Dataset dataset, Facts facts, DayRange days)
    {
        var (count, millionths, sources) = (0L, 0m, new HashSet<Source>());
        Source? last = null;
        foreach (var day in facts.MetersOf(dataset).Values.SelectMany(meter => meter.DaysIn(days)))
        {
            var ofDay = 0L;
            for (var i = 0; i < day.Readings.Length; i++)
            {
                if (day.SourceOf(i) is not { } source)
                {
                    continue;
                }

                (count, ofDay) = (count + 1, ofDay + day.Readings[i].Millionths);
                if (!ReferenceEquals(source, last))
                {
                    sources.Add(last = source);
                }
            }

            millionths += ofDay;
        }

        return new DatasetHolding(
            dataset.Name,
            count,
            millionths / Megawatts.Scale,
            "MWh",
            [.. sources.OrderBy(source => source.Import).ThenBy(source => source.File, StringComparer.Ordinal)]
        );
    }
}
