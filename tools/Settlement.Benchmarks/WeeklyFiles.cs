using System.Globalization;
using System.IO.Compression;

namespace Settlement.Benchmarks;

/// <summary>Rewrites the made-up weekly market's files in the shapes in which an operator would have them.</summary>
internal static class WeeklyFiles
{
    private const string Stamp = "yyyy-MM-dd HH:mm";
    private const int PartsOfHalfHour = 6;
    private static readonly string[] MeterData = ["meters", "nem12", "non-interval-meters", "system-generation"];

    /// <summary>The same market, with its metering as five-minute SCADA in the published layout, newest row first.</summary>
    public static void WithScada(string input, string folder)
    {
        Directory.CreateDirectory(folder);
        Parallel.ForEach(Settled(input), file =>
        {
            var name = Path.GetFileName(file);
            if (name.StartsWith("metering-", StringComparison.Ordinal))
            {
                File.WriteAllLines(
                    Path.Join(
                        folder,
                        Path.GetFileNameWithoutExtension(name).Replace("metering", "scada", StringComparison.Ordinal)
                    ),
                    Scada(file)
                );
            }
            else
            {
                File.Copy(file, Path.Join(folder, name), overwrite: true);
            }
        });
    }

    /// <summary>Writes the rows of one week to one folder, and those before it, with the standing data, to another.</summary>
    public static void Split(string input, DateTime sunday, string before, string week)
    {
        var (start, end) = (Text(sunday.AddHours(8)), Text(sunday.AddDays(7).AddHours(8)));
        foreach (var file in Settled(input))
        {
            var lines = Lines(file).ToList();
            var time = Array.FindIndex(lines[0].Split(','), column => column is "interval" or "start");
            var rows = lines.Skip(1).Select(line => (Line: line, At: time < 0 ? "" : line.Split(',')[time])).ToList();
            Write(before, "", start);
            Write(week, start, end);

            void Write(string folder, string from, string until)
            {
                var within = rows.FindAll(row =>
                    string.CompareOrdinal(row.At, from) >= 0 && string.CompareOrdinal(row.At, until) < 0
                );
                if (within.Count > 0)
                {
                    var path = Path.Join(
                        Directory.CreateDirectory(folder).FullName,
                        $"{Path.GetFileName(file).Split('.')[0]}.csv"
                    );
                    File.WriteAllLines(path, within.Select(row => row.Line).Prepend(lines[0]));
                }
            }
        }

        static string Text(DateTime at) => at.ToString(Stamp, CultureInfo.InvariantCulture);
    }

    /// <summary>The count of the half-hourly readings and their energy, as the baseline writes them.</summary>
    public static string Totals(string input)
    {
        var readings = Directory
            .GetFiles(input, "metering-*")
            .SelectMany(file => Lines(file).Skip(1))
            .Select(line => decimal.Parse(line.Split(',')[2], CultureInfo.InvariantCulture))
            .ToList();
        return $"{readings.Count},{readings.Sum():F3}";
    }

    private static IEnumerable<string> Settled(string input) =>
        Directory.GetFiles(input).Where(file => !MeterData.Contains(Path.GetFileName(file).Split('.')[0]));

    /// <summary>Six values of three places add up to each half hour exactly, so the statements do not change.</summary>
    private static IEnumerable<string> Scada(string metering)
    {
        yield return "Dispatch Interval,Facility Code,Average MWh,Extracted At";
        var rows = Lines(metering).Skip(1).Select(line => line.Split(','));
        foreach (
            var halfHour in rows.GroupBy(row => DateTime.ParseExact(row[1], Stamp, CultureInfo.InvariantCulture))
                .OrderByDescending(each => each.Key)
        )
        {
            for (var part = PartsOfHalfHour - 1; part >= 0; part--)
            {
                var at = halfHour.Key.AddMinutes(5 * part).ToString("dd/MM/yyyy HH:mm:ss", CultureInfo.InvariantCulture);
                foreach (var row in halfHour)
                {
                    var whole = decimal.Parse(row[2], CultureInfo.InvariantCulture);
                    yield return $"{at},{row[0]},{UpTo(whole, part + 1) - UpTo(whole, part)},";
                }
            }
        }

        static decimal UpTo(decimal whole, int parts) => Math.Round(whole * parts / PartsOfHalfHour, 3);
    }

    private static IEnumerable<string> Lines(string file)
    {
        using var stream = File.OpenRead(file);
        using var reader = new StreamReader(
            file.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(stream, CompressionMode.Decompress) : stream
        );
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }
}
