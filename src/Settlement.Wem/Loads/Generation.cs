namespace Settlement.Wem.Loads;

/// <summary>Total Sent Out Generation in one interval, as average power.</summary>
internal sealed record Generated(TradingInterval Interval, Megawatts Power);

/// <summary>Total Sent Out Generation in every interval of some days.</summary>
/// <param name="IsFromMetering">Whether it is the sum of the generators' readings, for want of the total.</param>
internal sealed record Generation(IReadOnlyList<Generated> Intervals, bool IsFromMetering)
{
    private const string Detail = "generation_from";

    /// <summary>The peaks come from <c>metering</c>, in which a generator has no reading at all.</summary>
    private static readonly FindingKind Unmetered = new(
        "generator-not-in-total",
        Severity.Serious,
        "Give its metering, or give system-generation."
    );

    /// <summary>It gives null, having said why, unless the generation is complete.</summary>
    /// <param name="purpose">What it is searched for, to end a sentence.</param>
    public static Generation? Over(DayRange days, MeterData data, string purpose, Problems problems)
    {
        data.Load(LoadDatasets.SystemGeneration, days);
        var (total, intervals) = (data.Facts.Series.Of(LoadDatasets.SystemGeneration), days.Intervals.Intervals.ToList());
        var gaps = intervals.FindAll(interval => total[interval].IsEmpty || total[interval][0] == IntervalSeries.Blank);
        if (gaps.Count == 0)
        {
            return new Generation(
                intervals.ConvertAll(interval => new Generated(interval, Reading.OfMillionths(total[interval][0]).Power)),
                IsFromMetering: false
            );
        }

        if (gaps.Count == intervals.Count)
        {
            return OfGenerators(days, data, purpose, problems);
        }

        problems.Error(
            $"system-generation lacks {Gaps(gaps)}. It must be complete from {days} to find {purpose}.",
            total.OriginOf(gaps[0] - 1)
        );
        return null;
    }

    /// <summary>What a draft keeps among its details, so that <see cref="Datasets"/> can tell what it read.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Details(bool isFromMetering) =>
        isFromMetering ? [new(Detail, WemDatasets.Metering.Name)] : [];

    public static Dataset[] Datasets(IReadOnlyDictionary<string, string> details) =>
        details.ContainsKey(Detail)
            ? [LoadDatasets.SystemGeneration, WemDatasets.Metering, WemDatasets.Facilities, WeekDatasets.Registrations]
            : [LoadDatasets.SystemGeneration];

    private static string Gaps(List<TradingInterval> gaps) =>
        gaps is [var only] ? $"{only}" : $"{Cell.Count(gaps.Count, "interval")}, from {gaps[0]} to {gaps[^1]}";

    /// <summary>
    /// Each reading counts as at least 0. A generator that has some readings must have them on all the days on which it operates.
    /// </summary>
    private static Generation? OfGenerators(DayRange days, MeterData data, string purpose, Problems problems)
    {
        data.Load(WemDatasets.Metering, days);
        var (range, errors) = (days.Intervals, problems.ErrorCount);
        var totals = new Megawatts?[range.Count];
        List<string> unmetered = [];
        foreach (var rows in Generators(data.Facts).Where(row => row.Days.Overlaps(days)).GroupBy(row => row.Text("facility")))
        {
            var readings = data.Facts.MetersOf(WemDatasets.Metering).GetValueOrDefault(rows.Key)?.Over(range)
                ?? new Reading[range.Count];
            List<TradingInterval> gaps = [];
            foreach (var row in rows)
            {
                foreach (var interval in row.Days.Within(days).Intervals.Intervals)
                {
                    if (readings[interval - range.Start] is { IsMissing: false } reading)
                    {
                        totals[interval - range.Start] =
                            totals[interval - range.Start].GetValueOrDefault() + reading.Power.AtLeastZero;
                    }
                    else if (
                        row["status"]
                        is FacilityStatus.Operating
                            or FacilityStatus.BelowRequiredLevel
                            or RegistrationStatus.Operating
                    )
                    {
                        gaps.Add(interval);
                    }
                }
            }

            if (gaps.Count > 0 && Array.TrueForAll(readings, reading => reading.IsMissing))
            {
                unmetered.Add(rows.Key);
            }
            else if (gaps.Count > 0)
            {
                problems.Error(
                    $"{rows.Key} has no reading for {Gaps(gaps)}. Without system-generation, "
                        + $"metering must be complete from {days} to find {purpose}."
                );
            }
        }

        if (problems.ErrorCount == errors && Array.Exists(totals, total => total is null))
        {
            problems.Error(
                $"Nothing gives {purpose}. Give them in peak-intervals if they are published, "
                    + $"or give system-generation or the generators' metering from {days}."
            );
        }

        if (problems.ErrorCount > errors)
        {
            return null;
        }

        problems.AddRange(
            unmetered.Count == 0
                ? []
                :
                [
                    Unmetered.At(
                        null,
                        $"The generation from {days} leaves out {Suspects.List(unmetered)}, for want of any reading."
                    ),
                ]
        );
        return new Generation(
            [.. totals.Select((total, t) => new Generated(range.Start + t, total!.Value))],
            IsFromMetering: true
        );
    }

    private static IEnumerable<Row> Generators(Facts facts) =>
        facts[WemDatasets.Facilities]
            .Where(row => row["type"] is not FacilityType.Dsp)
            .Concat(facts[WeekDatasets.Registrations].Where(row => row["class"] is not FacilityClass.Dsp));
}
