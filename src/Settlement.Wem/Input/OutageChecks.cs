namespace Settlement.Wem.Input;

/// <summary>A generator's outages against its size, its readings and each other.</summary>
internal static class OutageChecks
{
    // Outages are logged against nameplate ratings, which can be a third above the sent-out capacity.
    private const decimal MostShare = 1.5m;
    private const decimal MostForcedShare = 1.1m;
    private const decimal LeastShare = 0.001m;
    private const decimal LikeSize = 0.02m;
    private const decimal ImpossibleOutputShare = 0.25m;
    private const int LongestInDays = 300;
    private const int NeighboursCompared = 20;

    /// <summary>
    /// An outage is over 1.5 times the sent-out capacity. In a week, it leaves more than the component's maximum capacity.
    /// </summary>
    public static readonly FindingKind AboveSize = new(
        "outage-above-size",
        Severity.Serious,
        "Check the facility, and that the outage is in MW, not kW."
    );

    /// <summary>An outage is at most 0.1% of the sent-out capacity.</summary>
    private static readonly FindingKind Tiny = new(
        "outage-tiny",
        Severity.Notice,
        "Check that it is in MW, and is not GW or a share of the plant."
    );

    /// <summary>An outage lasts over 300 days, or a forced one ends a few hours after its start but in another month.</summary>
    public static readonly FindingKind Length = new(
        "outage-length",
        Severity.Serious,
        "Check the year and month of its start and end."
    );

    /// <summary>Two outages of a facility have the same times and kind, or nearly the same times and MW.</summary>
    public static readonly FindingKind Twin = new(
        "twin-outages",
        Severity.Serious,
        "If they are one outage, take one of the rows out."
    );

    /// <summary>Overlapping outages add up to over 1.5 times the sent-out capacity, or forced ones to over 1.1 times.</summary>
    private static readonly FindingKind AddUp = new(
        "outages-add-up",
        Severity.Notice,
        "If one row revises another, take the older one out."
    );

    /// <summary>
    /// A generator sends out more than its outages leave it, by a quarter of its capacity. A shift of hours in either dataset
    /// shows in this way.
    /// </summary>
    public static readonly FindingKind Output = new(
        "output-during-outage",
        Severity.Serious,
        "Check the outage's facility and times, and that both datasets are in market time."
    );

    public static IEnumerable<Suspect> Of(Facility facility, CheckedDays scope)
    {
        var recent = scope with { Days = scope.Days with { First = scope.Days.First - scope.OutageLookBack } };
        var rows = facility
            .Outages.Where(row => (row.Kind == OutageKind.Forced ? recent : scope).Has(row))
            .OrderBy(row => row.Intervals.Start)
            .ToList();
        if (rows.Count == 0)
        {
            return [];
        }

        // A row that has a finding of its own would only be named again by the checks of their sum.
        List<Suspect> found =
        [
            .. rows.Select(row => Dated(Alone(facility, row, recent), row)).OfType<Suspect>(),
            .. Twins(facility, rows, recent),
        ];
        var named = found.Select(suspect => suspect.Finding.Origin).ToHashSet();
        var sound = rows.FindAll(row => scope.Has(row) && !named.Contains(row.Origin));
        return found.Concat(
            facility
                .Registrations.Where(plant => plant.Programme is null && plant.Days.Overlaps(scope.Days))
                .SelectMany(plant => Together(facility, plant, sound, scope))
        );
    }

    private static Suspect? Alone(Facility facility, Outage row, CheckedDays scope)
    {
        var (name, days) = (NameOf(row), row.Intervals.Days);
        var plant = facility.RegistrationIn(days);
        if (plant is { Programme: null } && row.Quantity.Value > plant.Size.Value * MostShare)
        {
            return AboveSize.About(
                name,
                row.Origin,
                $"outages gives {row.Quantity} for {name}, far above its {plant.SizeInWords}.",
                "mw",
                AtStake(facility, row, scope)
            );
        }

        if (plant is { Programme: null } && row.Quantity.IsPositive && row.Quantity.Value <= plant.Size.Value * LeastShare)
        {
            return Tiny.About(
                name,
                row.Origin,
                $"outages gives only {row.Quantity} for {name}, against its {plant.SizeInWords}.",
                "mw"
            );
        }

        return IsTooLong(row.Kind, row.Intervals)
            ? Length.About(
                name,
                row.Origin,
                $"outages has {name} last {Cell.Count(days.Count, "day")}, from {row.Intervals}.",
                "end",
                AtStake(facility, row, scope)
            )
            : null;
    }

    public static bool IsTooLong(OutageKind kind, IntervalRange intervals) =>
        intervals.Days.Count > LongestInDays || (kind == OutageKind.Forced && EndsInWrongMonth(intervals));

    /// <summary>With the start's month in place of its own, the end would be just a few hours after the start.</summary>
    private static bool EndsInWrongMonth(IntervalRange intervals)
    {
        const int fewHours = 4;
        var (start, end) = (intervals.Start.Start, intervals.End.Start);
        return start.Date != end.Date
            && start.Day == end.Day
            && end.TimeOfDay > start.TimeOfDay
            && end.Hour - start.Hour <= fewHours;
    }

    private static IEnumerable<Suspect> Twins(Facility facility, List<Outage> rows, CheckedDays scope)
    {
        for (var i = 1; i < rows.Count; i++)
        {
            var (row, reach) = (rows[i], Math.Min(i, NeighboursCompared));
            if (rows.FindLastIndex(i - 1, reach, other => AreTwins(other, row)) is >= 0 and var j)
            {
                var (older, newer) = Age(rows[j]).CompareTo(Age(row)) <= 0 ? (rows[j], row) : (row, rows[j]);
                var twin = Twin.About(
                    $"{older.Id} and {NameOf(newer)}",
                    newer.Origin,
                    $"outages has {NameOf(newer)}, {newer.Quantity} for {newer.Intervals}, "
                        + $"which looks like {older.Id} at {older.Origin}. Both count.",
                    "outage",
                    AtStake(facility, newer, scope)
                );
                yield return Dated(twin, row)!;
            }
        }

        static (long, int) Age(Outage row) => (row.Origin.Source.Import ?? long.MaxValue, row.Origin.Line);
    }

    private static bool AreTwins(Outage a, Outage b)
    {
        var shared = a.Intervals.Within(b.Intervals).Count;
        if (shared == 0 || !a.Quantity.IsPositive || !b.Quantity.IsPositive)
        {
            return false;
        }

        var isLikeSize = Math.Abs((a.Quantity - b.Quantity).Value) <= a.Quantity.Value * LikeSize;
        var isLikeTime = 2 * shared >= Math.Max(a.Intervals.Count, b.Intervals.Count);
        return a.Kind == b.Kind
            ? a.Intervals == b.Intervals || (isLikeSize && (isLikeTime || a.Intervals.Start == b.Intervals.Start))
            : a.Intervals == b.Intervals && isLikeSize;
    }

    private static IEnumerable<Suspect> Together(Facility facility, Registration plant, List<Outage> rows, CheckedDays scope)
    {
        var range = facility.Meter.Grid.IntervalsOf(plant.Days.Within(scope.Days));
        var steps = TimedQuantity.Sum(rows, range).Steps;

        // Forced outages are refunded, so less is allowed of them, unless one row alone accounts for it.
        var forced = rows.FindAll(row => row.Kind == OutageKind.Forced && row.Quantity < plant.Size);
        var excesses = steps
            .Where(step => step.Value.Value > plant.Size.Value * MostShare)
            .Concat(TimedQuantity.Sum(forced, range).Steps.Where(step => step.Value.Value > plant.Size.Value * MostForcedShare));
        if (excesses.FirstOrDefault() is { Value.IsPositive: true } over)
        {
            var parts = rows.FindAll(row => row.Intervals.Overlaps(over.Intervals));
            yield return AddUp.About(
                facility.Code,
                parts[^1].Origin,
                $"{facility.Code}'s outages {Suspects.List(parts.Select(row => row.Id))} add up to {over.Value} at "
                    + $"{over.Intervals.Start}, above its {plant.SizeInWords}.",
                "mw"
            );
        }

        var impossible = steps
            .Where(step => step.Value.IsPositive)
            .SelectMany(step => ImpossibleOutput(facility.Meter, plant, step))
            .ToList();
        if (impossible is [var first, ..])
        {
            var row = rows.Where(row => row.Intervals.Contains(first)).MaxBy(row => row.Quantity)!;
            yield return Output.About(
                NameOf(row),
                row.Origin,
                $"outages has {NameOf(row)} take {row.Quantity} at {first}, "
                    + $"but metering has it send out {facility.Meter[first]} then "
                    + $"({Cell.Count(impossible.Count, "such reading")}).",
                atStake: impossible.Count * AtStake(facility, row with { Intervals = new IntervalRange(first, first + 1) }, scope)
            );
        }
    }

    private static IEnumerable<TradingInterval> ImpossibleOutput(Meter meter, Registration plant, Step outage)
    {
        // Plant winds down in the first interval of a longer outage, and starts up in the last.
        var range =
            outage.Intervals.Count > 2
                ? new IntervalRange(outage.Intervals.Start + 1, outage.Intervals.End - 1)
                : outage.Intervals;
        var most =
            ((plant.Size - outage.Value).AtLeastZero.Millionths + (long)(plant.Size.Millionths * ImpossibleOutputShare))
            / meter.Grid.PerHour;
        foreach (var day in meter.DaysIn(range.Days))
        {
            var (readings, end) = (day.Readings, Math.Min(day.Readings.Length, range.End - day.First));
            for (var i = Math.Max(0, range.Start - day.First); i < end; i++)
            {
                // A reading above the plant's whole size has a finding of its own.
                if (readings[i].Millionths > most && readings[i].Millionths <= plant.Size.Millionths / meter.Grid.PerHour)
                {
                    yield return day.First + i;
                }
            }
        }
    }

    private static decimal AtStake(Facility facility, Outage row, CheckedDays scope) =>
        row.Kind == OutageKind.Forced
            ? scope.Refund(Megawatts.Min(row.Quantity, facility.CreditsOn(row.Intervals.Start.Day)), row.Intervals)
            : 0;

    private static Suspect? Dated(Suspect? suspect, Outage row) =>
        suspect is not null && row.Kind == OutageKind.Forced ? suspect with { Since = row.Intervals.Start.Month } : suspect;

    private static string NameOf(Outage row) => $"{row.Id} of {row.Facility}";
}
