using static Settlement.Core.Datasets.ColumnKind;

namespace Settlement.Wem.Loads;

/// <summary>
/// What IRCR and Relevant Demand are worked out from, under any version of the rules. Names and columns are a public contract.
/// </summary>
internal static class LoadDatasets
{
    private const string MetersName = "meters";

    private static readonly Column MeterCode = Column.CodeIn(MetersName, "meter", "The meter's code, as in meters.").Identity;

    private static readonly Column HalfHour = new Column(
        "interval",
        Interval,
        "The start of the half hour in market time (UTC+8), such as 2016-02-08 17:30."
    )
    {
        Grid = WemTime.Grid,
    }.Identity;

    public static Dataset SystemGeneration { get; } =
        new(
            "system-generation",
            "Total Sent Out Generation, which sets the peaks. Without it, the generators' metering is added up.",
            HalfHour,
            new Column("total_sent_out_mwh", Energy, "MWh in the half hour, which is half the average MW.")
        )
        {
            IsBackground = true,
            IsPacked = true,
            IsNotMetered = true,
        };

    public static Dataset PeakIntervals { get; } =
        new(
            "peak-intervals",
            "Peaks as they were published, in place of those that generation gives.",
            new Column("period", Code, "A Hot Season, such as 2015/16, or a month, such as 2016-07.").Identity,
            HalfHour
        )
        {
            IsBackground = true,
            Check = LoadChecks.Peak,
            Span = row => DayRange.Of(row.Get<TradingInterval>("interval").Day),
        };

    public static Dataset Meters { get; } =
        new(
            MetersName,
            "Who buys for each meter. Start a new row when anything changes.",
            new Column("meter", Code, "The meter's code, which in NEM12 is its NMI.") { OtherNames = ["nmi"] }.Identity,
            Column.CodeIn("participants", "participant", "The retailer, as in participants."),
            new Column("from", Day, "The first Trading Day, such as 2016-10-01.") { Grid = WemTime.Grid }.Identity,
            new Column("to", Day, "The last Trading Day, included. Blank if there is no end.") { Grid = WemTime.Grid }.Optional,
            Column.Keyword<LoadClass>(
                "load_class",
                "A tdl depends on the temperature, and an ntdl does not. "
                    + "The one notional meter stands for all that record no intervals."
            ),
            new Column("nominated_mw", Power, "Needed for an intermittent load.").Optional,
            Column
                .Keyword<Answer>(
                    "was_notional",
                    "Whether the notional meter measured the load in the Hot Season. Blank means no."
                )
                .Optional with
            {
                Default = Answer.No,
            },
            new Column("programme", Code, "The DSP of which it is an Associated Load.").Optional
        )
        {
            IsBackground = true,
            DefinesCodes = true,
            Check = LoadChecks.Meter,
            Span = row => row.Days,
        };

    public static Dataset Consumption { get; } =
        new(
            "consumption",
            "The energy that each meter took. NEM12 files can be given in its place.",
            MeterCode,
            HalfHour,
            new Column("mwh", Energy, "MWh taken, less any sent out. A blank is a missing reading, not zero.").Signed
        )
        {
            IsBackground = true,
            IsMetered = true,
            TakesChannels = true,
        };

    public static Dataset LoadEstimates { get; } =
        new(
            "load-estimates",
            "The operator's substitutes for readings. They count only for Relevant Demand.",
            MeterCode,
            HalfHour,
            new Column("estimated_mwh", Energy, "MWh in the half hour.")
        )
        {
            IsBackground = true,
            IsMetered = true,
        };

    public static Dataset NonIntervalMeters { get; } =
        new(
            "non-interval-meters",
            "How many meters the notional meter stood for.",
            new Column("month", Month, "The Trading Month, such as 2016-07.") { Grid = WemTime.Grid }.Identity,
            new Column("meters", Number, "How many there were at its end.") { IsCount = true }
        )
        {
            IsBackground = true,
            Check = LoadChecks.Count,
            Span = row => row.Get<TradingMonth>("month").Days,
        };

    /// <summary>Unlike the others, this is input of settlement.</summary>
    public static Dataset RelevantDemand { get; } =
        new(
            "relevant-demand",
            "A DSP's Relevant Demand on one day, in place of the figure that it is registered with.",
            Column.CodeIn(CommonDatasets.Facilities, "facility", "The DSP's code.").Identity,
            new Column("day", Day, "The Trading Day, such as 2016-10-04.") { Grid = WemTime.Grid }.Identity,
            new Column("relevant_demand_mw", Power, "Its Relevant Demand on that day.")
        )
        {
            Span = row => DayRange.Of(row.Get<TradingDay>("day")),
            IsFiledByMonth = true,
            LaterEffects = [LaterEffects.RecentRunning],
            UnusedHeadings = ["percentile_mw", "contributions_mw"],
        };

    public static IReadOnlyList<Dataset> All { get; } =
    [RelevantDemand, SystemGeneration, PeakIntervals, Meters, Consumption, LoadEstimates, NonIntervalMeters];
}
