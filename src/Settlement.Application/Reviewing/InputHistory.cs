namespace Settlement.Application.Reviewing;

/// <summary>Sets each figure of the input against the same figure in the periods or years before.</summary>
internal static class InputHistory
{
    // These are judgement. A slipped decimal point is a factor of ten, and a small figure may well multiply.
    private const decimal FarRatio = 5;
    private const decimal LeastMegawatts = 20;
    private const decimal LeastDollars = 100;
    private const int RowsCompared = 3;

    /// <summary>
    /// A price, amount or quantity that is stated again for each day, month or year is five times, or a fifth of, each of the
    /// last three. It must also differ by 20 MW or $100.
    /// </summary>
    public static FindingKind Far { get; } =
        new("input-far-from-past", Severity.Serious, "Check its unit and its decimal point.");

    public static IEnumerable<Problem> Of(MarketInput input, DayRange days) =>
        input
            .Market.Datasets.Where(dataset =>
                dataset.IsSettled && dataset != input.Market.Caps.Openings && Recurs(dataset) && input.IsWhole(dataset)
            )
            .SelectMany(dataset => input.Facts[dataset].GroupBy(Subject))
            .SelectMany(rows => Of([.. rows.OrderBy(row => row.Dataset.Span(row).First.Number)], days));

    /// <summary>
    /// Whether its rows state the same things again for each day, month or year. Events, which are placed by interval, do not.
    /// </summary>
    private static bool Recurs(Dataset dataset) =>
        dataset.Columns.Any(column => column.IsIdentity && IsTime(column))
        && dataset.Columns.All(column => column.Kind != ColumnKind.Interval);

    private static bool IsTime(Column column) => column.Kind is ColumnKind.Day or ColumnKind.Month or ColumnKind.Year;

    private static string Subject(Row row) =>
        string.Join(
            '\n',
            row.Dataset.Columns.Where(column => column.IsIdentity && !IsTime(column))
                .Select(column => Cell.Text(row[column.Name]).ToUpperInvariant())
        );

    private static IEnumerable<Problem> Of(List<Row> rows, DayRange days)
    {
        var dataset = rows[0].Dataset;
        for (var i = 1; i < rows.Count; i++)
        {
            if (!dataset.Span(rows[i]).Overlaps(days))
            {
                continue;
            }

            // Rows that overlap add up, so an earlier one that still holds is not the past of this one.
            var (row, first) = (rows[i], dataset.Span(rows[i]).First);
            var earlier = rows.Take(i).Where(other => dataset.Span(other).Last < first).TakeLast(RowsCompared).ToList();
            foreach (var column in dataset.Columns.Where(column => column.Kind is ColumnKind.Power or ColumnKind.Dollars))
            {
                var before = earlier.FindAll(other => Size(other, column) > 0);
                if (
                    Size(row, column) > 0
                    && before.Count > 0
                    && before.TrueForAll(other => IsFar(Size(row, column), Size(other, column), column))
                )
                {
                    yield return Finding(row, before[^1], column);
                }
            }
        }
    }

    private static decimal Size(Row row, Column column) =>
        Math.Abs(row[column.Name] is Megawatts power ? power.Value : row[column.Name] as decimal? ?? 0);

    private static bool IsFar(decimal now, decimal then, Column column) =>
        Math.Max(now, then) >= FarRatio * Math.Min(now, then)
        && Math.Abs(now - then) >= (column.Kind == ColumnKind.Power ? LeastMegawatts : LeastDollars);

    private static Problem Finding(Row row, Row before, Column column)
    {
        // An amount for one period is itself what is at stake. A price or a quantity is not.
        Money? atStake =
            column.Kind == ColumnKind.Dollars && row.Dataset.IsFiledByMonth
                ? Money.Round(Size(row, column) - Size(before, column))
                : null;
        return Far.At(
            row.Origin,
            $"{row.Dataset} has {Cell.Display(row[column.Name])} for {row.Name}, "
                + $"far from the {Cell.Display(before[column.Name])} that it has for {before.Name} at {before.Origin}.",
            column.Name,
            atStake
        );
    }
}
