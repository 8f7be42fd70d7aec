using System.Globalization;
using System.IO.Compression;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>One line of a clean CSV file. A blank or absent cell is null.</summary>
internal sealed class PlainRow
{
    private readonly Dictionary<string, string> cells;

    public PlainRow(string[] header, string line)
    {
        cells = header.Zip(line.Split(',')).Where(cell => cell.Second.Length > 0).ToDictionary();
        (From, To) = (Time("from") ?? default, Time("to") ?? DateTime.MaxValue);
        (Start, End) = (Time("start") ?? default, Time("end") ?? default);
    }

    public DateTime From { get; }

    public DateTime To { get; }

    public DateTime Start { get; }

    public DateTime End { get; }

    public string this[string column] => cells.GetValueOrDefault(column);

    public decimal? Maybe(string column) => this[column] is { } text ? decimal.Parse(text, CultureInfo.InvariantCulture) : null;

    public decimal Number(string column) => Maybe(column).Value;

    public DateTime? Time(string column) => this[column] is { } text ? DateTime.Parse(text, CultureInfo.InvariantCulture) : null;

    public TimeSpan Clock(string column) =>
        this[column] == "24:00" ? TimeSpan.FromDays(1) : TimeSpan.Parse(this[column], CultureInfo.InvariantCulture);

    public bool IsOn(DateTime day) => From <= day && day <= To;

    public bool Covers(DateTime time) => Start <= time && time < End;
}

/// <summary>A folder of clean files, each named after its dataset, read without the product's reader.</summary>
internal sealed class PlainInput(string folder)
{
    private readonly Dictionary<string, List<PlainRow>> datasets = [];
    private readonly Dictionary<(string, string), ILookup<string, PlainRow>> indexes = [];

    public List<PlainRow> this[string dataset] =>
        datasets.TryGetValue(dataset, out var rows)
            ? rows
            : datasets[dataset] = [.. Directory.GetFiles(folder, $"{dataset}*.csv*").SelectMany(Read)];

    /// <summary>The rows that have a value in a column.</summary>
    public IEnumerable<PlainRow> Where(string dataset, string column, string value)
    {
        if (!indexes.TryGetValue((dataset, column), out var index))
        {
            indexes[(dataset, column)] = index = this[dataset].ToLookup(row => row[column]);
        }

        return index[value];
    }

    private static IEnumerable<PlainRow> Read(string path)
    {
        using var file = File.OpenRead(path);
        using var reader = new StreamReader(
            path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(file, CompressionMode.Decompress) : file
        );
        var header = reader.ReadLine().Split(',');
        while (reader.ReadLine() is { } line)
        {
            yield return new PlainRow(header, line);
        }
    }
}
