using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Settlement.Wem.Forecasting;

/// <param name="DynamicFactor">This is the factor before floor and ceiling, or null where the Refund Table applies.</param>
internal sealed record ForecastInterval(LoadForecast Load, Megawatts Spare, decimal? DynamicFactor);

/// <summary>Clause 10.5.1: the public part of a forecast, in order of time.</summary>
/// <param name="Entry">This is null unless the forecast was published.</param>
internal sealed record Forecast(IReadOnlyList<ForecastInterval> Intervals, LedgerEntry? Entry = null)
{
    private const string KeptName = "published-forecast.csv";

    public IntervalRange Span => new(Intervals[0].Load.Interval, Intervals[^1].Load.Interval + 1);

    public ForecastInterval Tightest => Intervals.MinBy(row => row.Spare)!;

    public Table Table =>
        Table.Of(
            "intervals",
            Intervals,
            ("interval", row => row.Load.Interval),
            ("load_mw", row => row.Load.Load),
            ("non_scheduled_mw", row => row.Load.NonScheduled),
            ("spare_mw", row => new Fixed(row.Spare.Value, 3)),
            ("dynamic_factor", row => row.DynamicFactor is { } factor ? new Fixed(factor, 6) : null)
        );

    /// <summary>The latest published forecast, exactly as it was then, or null if there is none.</summary>
    public static Forecast? Latest(ILedger ledger)
    {
        if (ledger.Entries(CycleEntries.Forecast) is not [.., var entry])
        {
            return null;
        }

        using var kept = new MemoryStream();
        ledger.CopyFile(entry.Details["published_sha256"], kept);
        var rows = Encoding
            .UTF8.GetString(kept.ToArray())
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Skip(1)
            .Select(line => line.Split(','));
        return new Forecast([.. rows.Select(Read)], entry);
    }

    /// <param name="originals">The files that the load was read from.</param>
    public NewEntry ToEntry(IEnumerable<OriginalFile> originals)
    {
        var lines = Table.Rows.Select(row => string.Join(',', row.Select(Cell.Text))).Prepend(string.Join(',', Table.Columns));
        var bytes = Encoding.UTF8.GetBytes(string.Join('\n', lines) + "\n");
        var kept = new OriginalFile(KeptName, Convert.ToHexStringLower(SHA256.HashData(bytes)), bytes.Length, ReadAs: "", () =>
            new MemoryStream(bytes)
        );
        return new NewEntry(CycleEntries.Forecast, "", $"Forecast of {Span}, with least spare capacity of {Tightest.Spare}")
        {
            Details = CycleEntries.Details(("published_sha256", kept.Sha256)),
            Files = [.. originals, kept],
        };
    }

    private static ForecastInterval Read(string[] cells)
    {
        var load = new LoadForecast(WemTime.Grid.Parse(cells[0]), Megawatts.Of(Number(1)), Megawatts.Of(Number(2)));
        return new ForecastInterval(load, Megawatts.Of(Number(3)), cells[4].Length == 0 ? null : Number(4));

        decimal Number(int column) => decimal.Parse(cells[column], CultureInfo.InvariantCulture);
    }
}
