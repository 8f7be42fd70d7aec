namespace Settlement.Application.Importing;

/// <summary>
/// Lays one table's packed rows into their series. A repeated row counts once, and one that contradicts another is an
/// error.
/// </summary>
internal sealed class InputSeries(InputTable table, PackedRows packed, SeriesSet into, Problems problems)
{
    /// <param name="resolve">
    /// Gives a code as it is printed, or reports it as unknown and gives null. It is asked once for each spelling.
    /// </param>
    public void Add(Func<string, Origin, string?> resolve)
    {
        var time = table.Dataset.IndexOf("interval");
        var intervals = packed.Values(time).Select(value => (TradingInterval)value - table.StampShift).ToArray();
        var spellings = time == 0 ? [SeriesSet.WholeMarket] : packed.Values(0);
        var targets = new (string? Code, IntervalSeries? Series)?[spellings.Count];
        packed.ForEach(
            (cells, line) =>
            {
                var spelling = time == 0 ? 0 : (int)cells[0];
                if ((targets[spelling] ??= Target((string)spellings[spelling], line)) is (string code, IntervalSeries series))
                {
                    Add(code, series, intervals[cells[time]], cells[(time + 1)..], line);
                }
                else
                {
                    table.Rejected++;
                }
            }
        );

        (string?, IntervalSeries?) Target(string typed, int line) =>
            (time == 0 ? typed : resolve(typed, new Origin(table.Source, line))) is { } code
                ? (code, into.Of(table.Dataset, code))
                : (null, null);
    }

    private void Add(string code, IntervalSeries series, TradingInterval interval, ReadOnlySpan<long> quantities, int line)
    {
        if (series.TryAdd(interval, quantities, table.Source, line))
        {
            table.Taken++;
            return;
        }

        var same = quantities.CommonPrefixLength(series[interval]);
        if (same == quantities.Length)
        {
            table.SkipRepeat(line, series.OriginOf(interval));
            return;
        }

        table.Rejected++;
        problems.Error(
            $"{(code == SeriesSet.WholeMarket ? "" : $"{code}, ")}{interval} is in {table.Dataset.Name} twice, with "
                + $"\"{Cell.Text(SeriesSet.Quantity(quantities[same]))}\" here "
                + $"and \"{Cell.Text(SeriesSet.Quantity(series[interval][same]))}\" at {series.OriginOf(interval)}.",
            new Origin(table.Source, line),
            table.Dataset.Columns[^(quantities.Length - same)].Name
        );
    }
}
