using Settlement.Wem.Loads;

namespace Settlement.Wem.Tests.Loads;

/// <summary>
/// Facts for October and November 2016, for a test to add meters to. The requirement is 3,000 MW against a forecast peak of
/// 2,500, so old temperature dependent loads that come to 3,000 MW each contribute just their own load.
/// </summary>
internal sealed class LoadFacts
{
    private static readonly string[] Evening = ["17:00", "17:30", "18:00", "18:30"];

    public LoadFacts(bool withPeaks = true)
    {
        Add(WemDatasets.Cycles, new CapacityYear(2016), 223_200m, Mw(3_000), Mw(3_210), null, null, null, Mw(2_500));
        foreach (var peak in withPeaks ? Peaks : [])
        {
            Add(LoadDatasets.PeakIntervals, peak.Month.MonthOfYear == 2 ? "2015/16" : $"{peak.Month}", peak);
        }
    }

    public static TradingMonth October => TradingMonth.Of(2016, 10);

    /// <summary>The 12 of the Hot Season, the 4 of July and the 4 of August.</summary>
    public static TradingInterval[] Peaks =>
        [.. SmallLoads.HotDays.SelectMany(day => On(day)[..3]), .. On("2016-07-12"), .. On("2016-08-12")];

    public Facts Facts { get; } = new();

    public MeterData Data => new(Facts, []);

    public static Megawatts Mw(decimal value) => Megawatts.Of(value);

    public static TradingInterval At(string time) => WemTime.Grid.Parse(time);

    public static string[] Texts(IEnumerable<Problem> problems) => [.. problems.Select(problem => problem.ToString())];

    /// <summary>Each row has the line that it would have in a file named after its dataset.</summary>
    public LoadFacts Add(Dataset dataset, params object[] values)
    {
        Facts.Put(dataset.Row(new Origin(new Source($"{dataset}.csv"), Facts[dataset].Count() + 2), values));
        return this;
    }

    /// <param name="mw">Its load at every peak, or null if it has no readings.</param>
    public LoadFacts Meter(
        string code,
        decimal? mw,
        LoadClass loadClass = LoadClass.Tdl,
        string from = "2015-01-01",
        string to = null,
        string programme = null
    )
    {
        Add(
            LoadDatasets.Meters,
            code,
            "R",
            Engine.Day(from),
            to is null ? null : Engine.Day(to),
            loadClass,
            null,
            null,
            programme
        );
        return mw is { } load ? Read(LoadDatasets.Consumption, code, load / 2, Peaks) : this;
    }

    /// <summary>Each reading is on the line of its place among these, from 2.</summary>
    public LoadFacts Read(Dataset dataset, string code, decimal? mwh, params IEnumerable<TradingInterval> intervals)
    {
        var (meter, source) = (Facts.MeterOf(dataset, code), new Source($"{dataset}.csv"));
        var reading = mwh is { } energy ? Reading.OfMillionths(Mw(energy).Millionths) : Reading.Missing;
        foreach (var (i, interval) in intervals.Index())
        {
            meter.Open(interval.Day).Set(interval.IndexInDay, reading, source, i + 2);
        }

        return this;
    }

    /// <summary>The system generates 1,000 MWh in each interval of 2015/16, and 1,500 in these.</summary>
    public LoadFacts Generate(params TradingInterval[] high)
    {
        var (total, source) = (Facts.Series.Of(LoadDatasets.SystemGeneration), new Source("generation.csv"));
        foreach (var (i, interval) in new CapacityYear(2015).Days.Intervals.Intervals.Index())
        {
            total.TryAdd(interval, [(high.Contains(interval) ? 1_500 : 1_000) * Megawatts.Scale], source, i + 2);
        }

        return this;
    }

    public MonthIrcr Ircr() => IrcrDerivation.Of(October, Data, Engine.NewRules);

    public string[] Errors() => Texts(Assert.Throws<RefusedException>(Ircr).Problems.Errors);

    private static TradingInterval[] On(string day) => Array.ConvertAll(Evening, time => At($"{day} {time}"));
}
