using Settlement.Core.Channels;
using Settlement.Ledger.Model;
using Settlement.Ledger.Packing;
using Settlement.Ledger.Records;

namespace Settlement.Ledger;

/// <summary>Reads the facts in force at a position: for each row or month of readings, the last record at or before it.</summary>
internal static class FactReader
{
    // Under the limit that each database has on parameters.
    private const int KeysInQuery = 500;
    private const int KeyLength = 32;
    private const int LongestMonth = 31;

    public static string KeyOf(Row row) => Seal.Of(row.Dataset.Name, row.Identity)[..KeyLength];

    public static IEnumerable<FactRecord> WithKeys(LedgerConnection db, IEnumerable<string> keys) =>
        keys.Chunk(KeysInQuery).SelectMany(chunk => db.Records(RecordTables.Facts, $"""WHERE "RowKey" IN ({chunk})""").ToList());

    public static Facts Rows(
        LedgerConnection db,
        IReadOnlyList<Dataset> known,
        long position,
        MonthRange months,
        IEnumerable<Row> alike,
        IReadOnlyList<Dataset>? only
    )
    {
        var (first, last) = (months.First.Number, months.Last.Number);
        var names = (only ?? known.Where(dataset => dataset.IsBackground)).Select(dataset => dataset.Name).ToList();
        var records = (
            only is null
                ? db.Records(
                    RecordTables.Facts,
                    $"""WHERE "LastMonth" >= {first} AND "FirstMonth" <= {last} AND "Dataset" NOT IN ({names})"""
                )
                : db.Records(
                    RecordTables.Facts,
                    $"""WHERE "LastMonth" >= {first} AND "FirstMonth" <= {last} AND "Dataset" IN ({names})"""
                )
        ).ToList();

        // A row whose identity has no time in it can be held under other months than those asked for.
        var loaded = records.Select(fact => fact.RowKey).ToHashSet();
        records.AddRange(WithKeys(db, alike.Where(row => CanMove(row.Dataset)).Select(KeyOf).Where(loaded.Add)));

        var latest = new Dictionary<string, FactRecord>();
        foreach (var record in records.Where(record => record.Sequence <= position))
        {
            latest[record.RowKey] =
                latest.GetValueOrDefault(record.RowKey) is { } other && other.Sequence > record.Sequence ? other : record;
        }

        var facts = new Facts();
        var datasets = known.ToDictionary(dataset => dataset.Name);
        foreach (var record in latest.Values.Where(record => record.Intact().Action == FactRecord.Stated))
        {
            facts.Put(record.Unpacked(_ => StoredText.Row(datasets[record.Dataset], record)));
        }

        return facts;
    }

    public static List<Row> EveryVersionOf(LedgerConnection db, IReadOnlyList<Dataset> known, IEnumerable<Row> rows) =>
        [
            .. WithKeys(db, rows.Select(KeyOf))
                .Where(record => record.Intact().Action == FactRecord.Stated)
                .OrderBy(record => record.Sequence)
                .Select(record =>
                    record.Unpacked(_ => StoredText.Row(known.First(dataset => dataset.Name == record.Dataset), record))
                ),
        ];

    public static List<Row> RowsChanged(
        LedgerConnection db,
        IReadOnlyList<Dataset> datasets,
        long since,
        long position,
        MonthRange months
    )
    {
        var names = datasets.Select(dataset => dataset.Name).ToList();
        var keys = db.Query(
            $"""
            SELECT DISTINCT "RowKey" FROM "Facts"
            WHERE "Sequence" BETWEEN {since + 1} AND {position} AND "Dataset" IN ({names})
            AND "LastMonth" >= {months.First.Number} AND "FirstMonth" <= {months.Last.Number}
            """,
            row => row.GetString(0)
        );
        return
        [
            .. from record in WithKeys(db, keys)
            where record.Sequence <= position
            group record by record.RowKey into versions
            let first = versions.Where(record => record.Sequence <= since).Max(record => (long?)record.Sequence) ?? 0
            from record in versions
            where record.Sequence >= first && record.Intact().Action == FactRecord.Stated
            select record.Unpacked(_ => StoredText.Row(datasets[names.IndexOf(record.Dataset)], record)),
        ];
    }

    public static List<(string Key, TradingMonth Month)> ReadingsChanged(
        LedgerConnection db,
        long since,
        long position,
        MonthRange months
    )
    {
        var (first, last) = (Shelf.Settlement.Number(months.First), Shelf.Settlement.Number(months.Last));
        return db.Query(
            $"""
            SELECT DISTINCT "Facility", "Month" FROM "Readings"
            WHERE "Sequence" BETWEEN {since + 1} AND {position} AND "Month" BETWEEN {first} AND {last}
            """,
            row => (row.GetString(0), Shelves.MonthOf(row.GetInt32(1)))
        );
    }

    public static void Readings(
        LedgerConnection db,
        IReadOnlyList<Dataset> known,
        Facts into,
        long position,
        MonthRange months,
        Shelf shelf,
        string? facility
    )
    {
        var chunks = Chunks(db, position, months, shelf, facility).ToList();
        var isLong = OnDemandDays.AreNeededFor(
            (months.Last - months.First + 1) * LongestMonth,
            (long)chunks.Count * LongestMonth
        );
        var byFacility = chunks
            .GroupBy(record => record.Facility, StringComparer.OrdinalIgnoreCase)
            .Select(records => (Unpack: Unpacker(known, into, records.Key, isLong), Records: records))
            .ToList();
        Parallel.ForEach(byFacility, each =>
        {
            foreach (var latest in each.Records.OrderByDescending(record => record.Sequence).DistinctBy(record => record.Month))
            {
                each.Unpack(latest.Intact());
            }
        });
    }

    public static List<ChannelDay> Channels(
        LedgerConnection db,
        IntervalGrid grid,
        long position,
        MonthRange months,
        MeterGroup group
    ) =>
        [
            .. Chunks(db, position, months, Shelf.Channels, ChannelChunks.KeyOf(group))
                .SelectMany(record => record.Intact().Unpacked(_ => ChannelChunks.Unpack(record.Packed, grid))),
        ];

    /// <param name="key">Null for every key.</param>
    private static IEnumerable<ReadingsRecord> Chunks(
        LedgerConnection db,
        long position,
        MonthRange months,
        Shelf shelf,
        string? key
    )
    {
        var (first, last) = (shelf.Number(months.First), shelf.Number(months.Last));
        var records = key is null
            ? db.Records(RecordTables.Readings, $"""WHERE "Month" BETWEEN {first} AND {last}""")
            : db.Records(RecordTables.Readings, $"""WHERE "Month" BETWEEN {first} AND {last} AND "Facility" = {key}""");

        // With the position in the query, SQLite would walk the primary key and not the index of months.
        return records.Where(record => record.Sequence <= position);
    }

    private static bool CanMove(Dataset dataset) =>
        dataset.IsFiledByMonth && dataset.Columns.All(column => !column.IsIdentity || column.IsCode);

    /// <summary>It finds its meter or series now, as the facts cannot be added to in parallel.</summary>
    /// <param name="isLong">Whether to leave each month packed until it is asked for.</param>
    private static Action<ReadingsRecord> Unpacker(IReadOnlyList<Dataset> known, Facts into, string key, bool isLong)
    {
        var (dataset, code) = SeriesKey.Parse(key, known);
        if (dataset.IsSeries)
        {
            var series = into.Series.Of(dataset, code);
            return record => record.Unpacked(_ => PackedSeries.Unpack(record.Packed, series));
        }

        var meter = into.MeterOf(dataset, code);
        return record =>
        {
            var days = Shelves.MonthOf(record.Month).Days;
            if (isLong)
            {
                meter.LoadOnDemand(days, () =>
                    record.Unpacked(_ => PackedReadings.Unpack(record.Packed, days, new Meter(meter.Grid)))
                );
                meter.KeepAtHand(parts: 2);
            }
            else
            {
                record.Unpacked(_ => PackedReadings.Unpack(record.Packed, days, meter));
            }
        };
    }
}
