using System.IO.Compression;

namespace Settlement.Files.Writing;

/// <summary>Writes facts in each dataset's own layout, so that reading them gives the same facts.</summary>
internal static class FactFiles
{
    public static Table TableOf(Dataset dataset, IEnumerable<Row> rows) =>
        new(dataset.Name, [.. dataset.Columns.Select(column => column.Name)], rows.Select(row => row.Values.ToArray()));

    /// <summary>The readings of some days, by code and then by time.</summary>
    public static Table Readings(Dataset dataset, Facts facts, DayRange days) =>
        TableOf(dataset, []) with
        {
            Rows = facts
                .MetersOf(dataset)
                .OrderBy(meter => meter.Key, StringComparer.Ordinal)
                .SelectMany(meter => Readings(meter.Key, meter.Value, days)),
        };

    /// <summary>All the rows of a dataset, however they are held.</summary>
    public static Table TableOf(Dataset dataset, Facts facts)
    {
        if (dataset.IsMetered)
        {
            return Readings(dataset, facts, new DayRange(default, TradingDay.Never));
        }

        return dataset.IsSeries
            ? TableOf(dataset, []) with
            {
                Rows = facts.Series.Rows(dataset),
            }
            : TableOf(dataset, facts[dataset]);
    }

    /// <summary>A CSV file for each dataset that has rows, and metering compressed, a file for each month.</summary>
    /// <param name="within">A path within the folder, ending in a slash, or nothing.</param>
    public static void Write(Facts facts, OutputFolder folder, string within = "")
    {
        foreach (var rows in facts.Rows.GroupBy(row => row.Dataset))
        {
            folder.Write($"{within}{rows.Key.Name}.csv", stream => CsvWriter.Write(Exported(rows.Key, [.. rows]), stream));
        }

        foreach (var dataset in facts.Series.Datasets)
        {
            folder.Write($"{within}{dataset.Name}.csv", stream => CsvWriter.Write(TableOf(dataset, facts), stream));
        }

        var months = facts
            .Metering.SelectMany(each => each.Meter.Days.Select(day => (each.Dataset, day.Day)))
            .Distinct()
            .Select(each => (each.Dataset, each.Day.Month))
            .Distinct();
        Parallel.ForEach(months, each =>
            folder.Write($"{within}{each.Dataset.Name}-{each.Month}.csv.gz", stream =>
                WriteCompressed(Readings(each.Dataset, facts, each.Month.Days), stream)
            )
        );
    }

    private static Table Exported(Dataset dataset, List<Row> rows)
    {
        var kept = dataset
            .Columns.Index()
            .Where(each => !each.Item.IsExportedOnlyIfUsed || rows.Exists(row => row.Values[each.Index] is not null))
            .ToArray();
        return new Table(
            dataset.Name,
            Array.ConvertAll(kept, each => each.Item.Name),
            rows.Select(row => Array.ConvertAll(kept, each => row.Values[each.Index]))
        );
    }

    private static void WriteCompressed(Table table, Stream stream)
    {
        using var compressed = new GZipStream(stream, new ZLibCompressionOptions { CompressionLevel = 3 }, leaveOpen: true);
        CsvWriter.Write(table, compressed);
    }

    private static IEnumerable<object?[]> Readings(string code, Meter meter, DayRange days)
    {
        foreach (var day in meter.DaysIn(days))
        {
            for (var i = 0; i < day.Readings.Length; i++)
            {
                if (!day.Readings[i].IsMissing)
                {
                    yield return [code, day.First + i, day.Readings[i]];
                }
            }
        }
    }
}
