using Settlement.Core.Channels;

namespace Settlement.Wem.Loads;

/// <summary>
/// Appendix 5A, step 2, on the readings that are held. It changes no class, as the operator decides that (interpretation L3).
/// </summary>
internal static class NtdlCheck
{
    /// <summary>
    /// In month <c>n − 3</c>, an <c>ntdl</c>'s median at the peaks is not above 1 MWh, or it is over 10% below that median in
    /// more than 10% of its intervals with load.
    /// </summary>
    private static readonly FindingKind NotSteady = new(
        "ntdl-test-failed",
        Severity.Notice,
        "Assess its class again. It counts as an ntdl until its row says otherwise."
    );

    public static IEnumerable<Suspect> Of(MeterLoad load, NetEnergy net, PeakSet peaks, LoadRules rules)
    {
        var atPeaks = peaks
            .Intervals.Select(peak => net[peak])
            .Where(reading => !reading.IsMissing)
            .Select(MeterLoad.Consumption)
            .ToList();
        if (atPeaks.Count == 0 || Failure(MeterLoad.Median(atPeaks), net, rules) is not { } failure)
        {
            return [];
        }

        var row = load.Rows.First(row => row.Class == LoadClass.Ntdl && row.Days.Overlaps(rules.Month.Days));
        return
        [
            NotSteady.About(
                load.Meter,
                row.Origin,
                $"{load.Meter} is an ntdl, but in {rules.RecentMonth} {failure} ({rules.Ntdl.Clause}).",
                "load_class"
            ),
        ];
    }

    private static string? Failure(decimal median, NetEnergy net, LoadRules rules)
    {
        var (least, dip, mostDips) = (rules.Ntdl.LeastMedianMwh, rules.Ntdl.DipPercent, rules.Ntdl.MostDipsPercent);
        if (median <= least)
        {
            return $"its median at the peaks is {Wording.Number(median)} MWh, which is not above {Wording.Number(least)} MWh";
        }

        var (floor, loaded, dips) = (median * (1 - (dip / 100)), 0, 0);
        foreach (var interval in rules.RecentMonth.Intervals.Intervals)
        {
            if (net[interval] is { IsMissing: false, Millionths: > 0 } reading)
            {
                loaded++;
                dips += reading.MegawattHours < floor ? 1 : 0;
            }
        }

        return dips * 100 > mostDips * loaded
            ? $"it is over {Wording.Number(dip)}% below its median at the peaks in {Cell.Display(dips)} of its "
                + $"{Cell.Display(loaded)} intervals with load, which is more than {Wording.Number(mostDips)}%"
            : null;
    }
}
