using Settlement.Core.Channels;

namespace Settlement.Wem.Loads;

/// <summary>A month's IRCRs with all that went into them.</summary>
internal sealed record MonthIrcr(IrcrFormula Formula, PeakSet Season, PeakSet Recent, MeterData Data, Problems Warnings)
    : IDerived
{
    public const int IrcrPlaces = 3;
    public const int ContributionPlaces = 6;
    public const int RatioPlaces = 8;

    public required int ReadingsUsed { get; init; }

    /// <summary>How many of those readings were substituted or estimated.</summary>
    public required int NotActual { get; init; }

    public TradingMonth Month => Formula.Rules.Month;

    public bool IsFromMetering => Season.Basis == PeakBasis.Metering || Recent.Basis == PeakBasis.Metering;

    public IReadOnlyList<Row> Rows =>
        field ??= [
            .. Formula.Requirements.Select(
                (each, i) =>
                    WemDatasets.Ircr.Row(
                        new Origin(new Source("ircr.csv"), i + 2),
                        Month,
                        each.Participant,
                        Megawatts.Of(Rounding.ToPlaces(each.Ircr, IrcrPlaces))
                    )
            ),
        ];

    public PublicPeaks Public =>
        new(
            Month,
            Season.Period,
            Season.Intervals,
            Recent.Period,
            Recent.Intervals,
            Ratio(Formula.NtdlRatio),
            Formula.TdlRatio is { } ratio ? Ratio(ratio) : null,
            Ratio(Formula.TotalRatio)
        );

    public IReadOnlyDictionary<string, string> Details =>
        Public.Details().Concat(Generation.Details(IsFromMetering)).ToDictionary();

    public IReadOnlyList<(string Name, byte[] Content)> Files => field ??= Array.ConvertAll(Tables, ResultFile.Of);

    /// <summary>Its output files. Their names and columns are a public contract.</summary>
    public Table[] Tables =>
        [
            Table.Of(
                "ircr",
                Formula.Requirements,
                ("month", _ => Month),
                ("participant", each => each.Participant),
                ("ircr_mw", each => new Fixed(each.Ircr, IrcrPlaces))
            ),
            Public.Ratios(),
            Table.Of(
                "meter-contributions",
                Formula.Contributions,
                ("meter", each => each.Row.Meter),
                ("participant", each => each.Row.Participant),
                ("load_class", each => each.Row.Class),
                ("new", each => each.IsNew ? Answer.Yes : Answer.No),
                ("days", each => each.Days),
                ("base_mw", each => new Fixed(each.Base, ContributionPlaces)),
                ("contribution_mw", each => new Fixed(each.Whole, ContributionPlaces))
            ),
            PeakSet.TableOf(Season, Recent),
        ];

    /// <summary>A participant's rows, with the one that adds most to its IRCR first.</summary>
    public List<Contribution> Of(string participant) =>
        [
            .. Formula
                .Contributions.Where(each => each.Row.Participant.Equals(participant, StringComparison.OrdinalIgnoreCase))
                .OrderByDescending(each => each.Whole * each.Days),
        ];

    /// <summary>
    /// Measures some meters again, on the days of the peaks. Only medians are kept of them, as there may be very many.
    /// </summary>
    public List<T> Measure<T>(IEnumerable<string> meters, Func<NetEnergy, T> measure) =>
        Data.Measure(LoadDatasets.Consumption, [.. Season.Days, .. Recent.Days], meters, measure);

    /// <summary>The peaks whose readings a contribution rests on.</summary>
    public IEnumerable<PeakSet> PeaksOf(Contribution each) =>
        each switch
        {
            { Row.Class: LoadClass.Intermittent } => [],
            { Row.Class: LoadClass.Notional } => [Season, Recent],
            _ => [each.IsNew ? Recent : Season],
        };

    private static Fixed Ratio(decimal value) => new(value, RatioPlaces);
}
