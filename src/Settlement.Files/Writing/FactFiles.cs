using System.IO.Compression;
using Settlement.Wem.Input;

namespace Settlement.Files.Writing;

/// <summary>Writes facts in each dataset's own layout, so that reading them gives the same facts.</summary>
internal static class FactFiles
{
    public static Table TableOf(Dataset dataset, IEnumerable<Row> rows) =>
        new(dataset.Name, [.. dataset.Columns.Select(column => column.Name)], rows.Select(row => row.Values.ToArray()));

    /// <summary>The readings of some days, by facility and then by time.</summary>
    public static Table Readings(Facts facts, DayRange days) =>
        TableOf(WemDatasets.Metering, []) with
        {
            Rows = facts
                .Meters.OrderBy(meter => meter.Key, StringComparer.Ordinal)
                .SelectMany(meter => Readings(meter.Key, meter.Value, days)),
        };

    /// <summary>All the rows of a dataset, however they are held.</summary>
    public static Table TableOf(Dataset dataset, Facts facts) =>
        dataset == WemDatasets.Metering ? Readings(facts, new DayRange(default, TradingDay.Never))
        : dataset.IsSeries ? TableOf(dataset, []) with { Rows = facts.Series.Rows(dataset) }
        : TableOf(dataset, facts[dataset]);

    /// <summary>A CSV file for each dataset that has rows, and metering compressed, a file for each month.</summary>
    /// <param name="within">A path within the folder, ending in a slash, or nothing.</param>
    public static void Write(Facts facts, OutputFolder folder, string within = "")
    {
        foreach (var rows in facts.Rows.GroupBy(row => row.Dataset))
        {
            folder.Write($"{within}{rows.Key.Name}.csv", stream => CsvWriter.Write(TableOf(rows.Key, rows), stream));
        }

        foreach (var dataset in facts.Series.Datasets)
        {
            folder.Write($"{within}{dataset.Name}.csv", stream => CsvWriter.Write(TableOf(dataset, facts), stream));
        }

        var months = facts
            .Meters.Values.SelectMany(meter => meter.Days)
            .Select(day => day.Day)
            .Distinct()
            .Select(day => day.Month)
            .Distinct();
        Parallel.ForEach(months, month => folder.Write($"{within}metering-{month}.csv.gz", stream =>
            {
                using var compressed = new GZipStream(
                    stream,
                    new ZLibCompressionOptions { CompressionLevel = 3 },
                    leaveOpen: true
                );
                CsvWriter.Write(Readings(facts, month.Days), compressed);
            }));
    }

    private static IEnumerable<object?[]> Readings(string facility, Meter meter, DayRange days)
    {
        foreach (var day in meter.Days.Where(day => days.Contains(day.Day)))
        {
            for (var i = 0; i < day.Readings.Length; i++)
            {
                if (!day.Readings[i].IsMissing)
                {
                    yield return [facility, day.Day.FirstInterval + i, day.Readings[i]];
                }
            }
        }
    }
}
