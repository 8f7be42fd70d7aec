namespace Settlement.Ledger.Packing;

/// <summary>
/// A month of one series, with the file and line of each row. Inside gzip are a <see cref="ChunkHeader"/>, a count, and for each
/// row, as variable-length integers, its step in time, its source's number, the step in its line, and its quantities.
/// </summary>
internal static class PackedSeries
{
    private static readonly ChunkHeader Header = new(Format: 4, EarlierFormat: 2, EarlierMinutes: 5);

    /// <param name="entry">The entry being written, which is where rows that name no import come from.</param>
    public static byte[] Pack(IntervalSeries series, DayRange month, long entry)
    {
        var rows = series
            .Intervals.Where(series.Grid.IntervalsOf(month).Contains)
            .Select(interval => (Interval: interval, Origin: series.OriginOf(interval)!))
            .ToList();
        var sources = rows.Select(row => row.Origin.Source).Distinct().ToList();
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Header.Write(writer, series.Grid, sources, entry);
        writer.Write7BitEncodedInt(rows.Count);
        var (last, line) = (new TradingInterval(series.Grid, 0), 0);
        foreach (var (interval, origin) in rows)
        {
            writer.Write7BitEncodedInt(interval - last);
            writer.Write7BitEncodedInt(sources.IndexOf(origin.Source));
            writer.Write7BitEncodedInt(origin.Line - line);
            foreach (var quantity in series[interval])
            {
                writer.Write7BitEncodedInt64(quantity);
            }

            (last, line) = (interval, origin.Line);
        }

        return Gzip.Pack(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }

    public static IntervalSeries Unpack(byte[] packed, IntervalSeries into)
    {
        using var reader = new BinaryReader(new MemoryStream(Gzip.Unpack(packed)));
        var sources = Header.Read(reader, into.Grid);
        var (interval, line, quantities) = (new TradingInterval(into.Grid, 0), 0, new long[into.Width]);
        var last = TradingDay.Never.Number * into.Grid.PerDay;
        for (var left = reader.Read7BitEncodedInt(); left > 0; left--)
        {
            interval += reader.Read7BitEncodedInt();
            if ((uint)interval.Number > last)
            {
                throw new InvalidDataException("An interval is outside the calendar.");
            }

            var source = sources[reader.Read7BitEncodedInt()];
            line += reader.Read7BitEncodedInt();
            for (var i = 0; i < quantities.Length; i++)
            {
                quantities[i] = reader.Read7BitEncodedInt64();
            }

            into.TryAdd(interval, quantities, source, line);
        }

        return into;
    }
}
