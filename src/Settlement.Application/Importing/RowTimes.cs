using Settlement.Wem.Input;

namespace Settlement.Application.Importing;

internal static class RowTimes
{
    /// <summary>
    /// The time that a row speaks of, read from the kinds of its columns; null if it speaks of none, as a participant's name
    /// does.
    /// </summary>
    public static IntervalRange? Of(Row row)
    {
        var times = row
            .Values.Where(
                (_, i) =>
                    row.Dataset.Columns[i] is var column
                    && (
                        column.Kind is ColumnKind.Day or ColumnKind.Month
                        || column.Grid == WemTime.Grid
                        || column.YearKind == CapacityYear.Kind
                    )
            )
            .ToList();
        return times switch
        {
            [TradingInterval start, TradingInterval end] => new IntervalRange(start, end),
            [TradingInterval interval] => new IntervalRange(interval, interval + 1),
            [TradingDay, _] => row.Days.Intervals,
            [TradingDay day] when row.Dataset != WemDatasets.InterestRates => day.Intervals,
            [TradingMonth month] => month.Intervals,
            [CapacityYear year] => year.Days.Intervals,
            _ => null,
        };
    }

    /// <summary>
    /// The months under which the ledger files a row. Standing data is small and reaches far, so it is filed under all.
    /// </summary>
    public static MonthRange FiledUnder(Row row) =>
        row.Dataset.Columns.Any(column => column.Kind is ColumnKind.Interval or ColumnKind.Month) && Of(row) is { } times
            ? MonthRange.Of(times)
            : MonthRange.All;
}
