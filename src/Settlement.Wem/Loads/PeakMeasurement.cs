using Settlement.Core.Channels;

namespace Settlement.Wem.Loads;

/// <summary>What measuring one meter gave.</summary>
/// <param name="Load">Null for a meter that has data and no row.</param>
/// <param name="Used">
/// How many of its readings the formulas use, of which <paramref name="NotActual"/> were substituted or estimated.
/// </param>
internal sealed record Measured(MeterLoad? Load, Problem? Error, IReadOnlyList<Suspect> Suspects, int Used, int NotActual);

/// <summary>Takes from each meter's readings those that a month's IRCR needs, and says what is wrong with them.</summary>
internal sealed class PeakMeasurement(
    LoadRules rules,
    ILookup<string, MeterRow> meters,
    PeakSet season,
    PeakSet recent,
    bool hasNotional
)
{
    /// <summary>A meter has load at the peaks, and no row in <c>meters</c>.</summary>
    private static readonly FindingKind NotListed = new(
        "meter-not-listed",
        Severity.Serious,
        "If a retailer buys for it, add it to meters."
    );

    /// <summary>A new meter has load at a peak on a day when it had no row.</summary>
    private static readonly FindingKind WithoutRow = new(
        "reading-without-row",
        Severity.Notice,
        "If a retailer bought for it then, start its row earlier."
    );

    /// <summary>A meter took more at a peak than the whole system generated.</summary>
    private static readonly FindingKind AboveSystem = new("load-above-generation", Severity.Serious, "Check its unit.");

    private readonly DayRange month = rules.Month.Days;

    public IReadOnlyList<DayRange> Days => [.. season.Days, rules.RecentMonth.Days];

    public Measured Of(NetEnergy net)
    {
        if (!meters.Contains(net.Meter))
        {
            return new Measured(null, null, [.. Unlisted(net)], 0, 0);
        }

        var load = new MeterLoad(net.Meter, [.. meters[net.Meter]], IsNew: false, [], []);
        load = load with { IsNew = !season.Intervals.All(peak => load.HasRowOn(peak.Day)) };
        var classes = load
            .Rows.Where(row => row.Days.Overlaps(month) && row.Class != LoadClass.Intermittent)
            .Select(row => row.Class)
            .ToList();
        var isNotional = classes.Contains(LoadClass.Notional);
        var atSeason = isNotional || (classes.Count > 0 && !load.IsNew) ? season.Intervals : [];
        var atMonth =
            isNotional || (classes.Count > 0 && load.IsNew) || (hasNotional && load.HasLeftNotional(rules.Month))
                ? recent.Intervals
                : [];
        var byRow = atSeason.Concat(atMonth).ToLookup(peak => load.HasRowOn(peak.Day));
        var needed = byRow[true].Distinct().ToList();
        if (needed.FindAll(peak => net[peak].IsMissing) is [_, ..] gaps)
        {
            return new Measured(load, Gaps(load, gaps, needed.Count), [], 0, 0);
        }

        load = load with { AtSeasonPeaks = [.. atSeason.Select(Consumption)], AtMonthPeaks = [.. atMonth.Select(Consumption)] };
        List<Suspect> suspects =
        [
            .. needed
                .Where(peak => IsAboveSystem(net[peak], peak))
                .Take(1)
                .Select(peak =>
                    AboveSystem.About(
                        net.Meter,
                        net.OriginsOf(peak)[0],
                        $"{net.Meter} took {net[peak]} at {peak}, which is more than the whole system generated."
                    )
                ),
            .. byRow[false]
                .Where(peak => HasLoad(net[peak]))
                .Take(1)
                .Select(peak =>
                    WithoutRow.About(
                        net.Meter,
                        net.OriginsOf(peak)[0],
                        $"{net.Meter} took {net[peak]} at the peak {peak}, "
                            + "which counts as nothing because it had no row then (interpretation L1)."
                    )
                ),
            .. classes.Contains(LoadClass.Ntdl) ? NtdlCheck.Of(load, net, recent, rules) : [],
        ];
        return new Measured(load, null, suspects, needed.Count, needed.Count(peak => net.QualityOf(peak) != Quality.Actual));

        // Interpretation L1.
        decimal Consumption(TradingInterval peak) => load.HasRowOn(peak.Day) ? MeterLoad.Consumption(net[peak]) : 0;
    }

    private static bool HasLoad(Reading reading) => !reading.IsMissing && reading.Millionths > 0;

    private static Problem Gaps(MeterLoad load, List<TradingInterval> gaps, int needed) =>
        Problem.Error(
            $"{load.Meter} has no reading for {(gaps.Count == needed ? "any" : Cell.Display(gaps.Count))} of the {needed} "
                + $"peaks that it needs: {string.Join(", ", gaps)}.",
            load.Rows.Last(row => row.Days.First <= gaps[0].Day).Origin
        );

    private bool IsAboveSystem(Reading reading, TradingInterval peak) =>
        (season.Generation.TryGetValue(peak, out var total) || recent.Generation.TryGetValue(peak, out total))
        && reading.Power > total;

    private IEnumerable<Suspect> Unlisted(NetEnergy net) =>
        season
            .Intervals.Concat(recent.Intervals)
            .Where(peak => HasLoad(net[peak]))
            .Take(1)
            .Select(peak =>
                NotListed.About(
                    net.Meter,
                    net.OriginsOf(peak)[0],
                    $"{net.Meter} has load at the peaks, and is not in meters, so it counts for nobody."
                )
            );
}
