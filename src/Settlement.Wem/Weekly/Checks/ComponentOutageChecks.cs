namespace Settlement.Wem.Weekly.Checks;

/// <summary>A component's outages against its size, its facility's readings and each other.</summary>
internal static class ComponentOutageChecks
{
    private const decimal ImpossibleOutputShare = 0.25m;
    private const int MostDaysFromSubmission = 3 * 365;
    private const int NeighboursCompared = 20;

    /// <summary>
    /// An outage leaves the whole maximum capacity, as when the MW lost are given in place of those that remain.
    /// </summary>
    private static readonly FindingKind TakesNothing = new(
        "outage-takes-nothing",
        Severity.Serious,
        "Give the capacity that remains, not the capacity lost: 0 for a full outage."
    );

    /// <summary>An outage was submitted over three years from its start.</summary>
    private static readonly FindingKind Submitted = new(
        "outage-submission-far",
        Severity.Serious,
        "Check the year in which it was submitted, since that orders the outages."
    );

    /// <summary>A day's count of planned outage is over 48.</summary>
    private static readonly FindingKind CountScale = new(
        "outage-count-scale",
        Severity.Notice,
        "Give Trading Intervals, not five minutes or MW, unless the row stands for several days."
    );

    public static IEnumerable<Suspect> Of(WeekData data, Component component, CheckedDays scope)
    {
        var recent = scope.Days with { First = scope.Days.First - scope.OutageLookBack };
        var rows = component
            .Outages.Rows.Where(row => row.Intervals.Days.Overlaps(row.Kind == OutageKind.Forced ? recent : scope.Days))
            .ToList();
        return component.Rows.Count == 0
            ? []
            : rows.Select((row, i) => Alone(data, component, row, scope) ?? Twin(component, rows, i))
                .OfType<Suspect>()
                .Concat(Counts(component));
    }

    private static Suspect? Alone(WeekData data, Component component, ComponentOutage row, CheckedDays scope)
    {
        var (name, days) = ($"{row.Id} of {component.Code}", row.Intervals.Days);
        if (component.Rows.FirstOrDefault(each => each.Days.Overlaps(days)) is not { } part)
        {
            return LifeChecks.OutsideLife.About(
                name,
                row.Origin,
                $"component-outages has {name} on {days}, which no components row covers. It is not used."
            );
        }

        if (part.Technology is Technology.Intermittent or Technology.Dsp)
        {
            return LifeChecks.NoEffect.About(
                name,
                row.Origin,
                $"component-outages has {name} on {days}. It has no effect, as the component is {Keyword.Of(part.Technology)}.",
                "component"
            );
        }

        var wholeRefund = row.Kind == OutageKind.Forced ? scope.Refund(part.Credits, row.Intervals) : 0;
        if (row.Remaining > part.MaxCapacity)
        {
            return OutageChecks.AboveSize.About(
                name,
                row.Origin,
                $"component-outages leaves {row.Remaining} in {name}, above its maximum capacity of {part.MaxCapacity}.",
                "remaining_mw",
                wholeRefund
            );
        }

        // A later outage may give back what an earlier one took.
        if (row.Remaining == part.MaxCapacity && component.Outages.Overlapping(row.Intervals).Count == 1)
        {
            return TakesNothing.About(
                name,
                row.Origin,
                $"component-outages leaves all {row.Remaining} in {name}, so it takes nothing.",
                "remaining_mw",
                wholeRefund
            );
        }

        if (OutageChecks.IsTooLong(row.Kind, row.Intervals))
        {
            return OutageChecks.Length.About(
                name,
                row.Origin,
                $"component-outages has {name} last {Cell.Count(days.Count, "day")}, from {row.Intervals}.",
                "end",
                wholeRefund
            );
        }

        if (Math.Abs(row.Submitted.Day - days.First) > MostDaysFromSubmission)
        {
            return Submitted.About(
                name,
                row.Origin,
                $"component-outages has {name} submitted at {row.Submitted}, years from its start on {days.First}.",
                "submitted"
            );
        }

        return days.Overlaps(scope.Days)
            ? Output(data.Facilities.First(each => each.Code == part.Facility), component, part, row, scope)
            : null;
    }

    /// <summary>
    /// Only the whole Trading Intervals inside an outage are judged, but for the first and last, as plant winds down and starts
    /// up.
    /// </summary>
    private static Suspect? Output(
        WeekFacility facility,
        Component component,
        ComponentRow part,
        ComponentOutage row,
        CheckedDays scope
    )
    {
        const int six = WeekTime.DispatchIntervalsPerInterval;
        var (meter, start) = (facility.Meter, row.Intervals.Start);
        var most = ComponentChecks.MostOutput(facility, start.Day);
        var left = most - part.MaxCapacity + component.Outages.Overlapping(row.Intervals).Max(each => each.Remaining);
        var first = start.Day.FirstInterval + (start.IndexInDay / six) + 2;
        var inside = new IntervalRange(first, first + Math.Max(0, (row.Intervals.Count / six) - 3));
        var impossible = meter
            .DaysIn(inside.Days.Within(scope.Days))
            .SelectMany(day => day.Day.Intervals.Within(inside).Intervals)
            .Where(t =>
                meter[t] is { IsMissing: false, Power: var power }
                && power <= most
                && power.Value > left.Value + (part.MaxCapacity.Value * ImpossibleOutputShare)
            )
            .ToList();
        if (impossible is not [var at, ..])
        {
            return null;
        }

        return OutageChecks.Output.About(
            $"{row.Id} of {component.Code}",
            row.Origin,
            $"component-outages has {row.Id} leave {row.Remaining} of {component.Code} at {at}, "
                + $"but metering has {facility.Code} send out {meter[at]} then ({Cell.Count(impossible.Count, "such reading")}).",
            atStake: row.Kind == OutageKind.Forced
                ? impossible.Count * scope.Refund(part.MaxCapacity - row.Remaining, new IntervalRange(at, at + 1))
                : 0
        );
    }

    private static Suspect? Twin(Component component, List<ComponentOutage> rows, int i)
    {
        var row = rows[i];
        var twin = rows.Take(i)
            .TakeLast(NeighboursCompared)
            .FirstOrDefault(other => other.Intervals == row.Intervals && other.Remaining == row.Remaining);
        return twin is null
            ? null
            : OutageChecks.Twin.About(
                $"{twin.Id} and {row.Id} of {component.Code}",
                row.Origin,
                $"component-outages has {row.Id} of {component.Code} for {row.Intervals}, "
                    + $"which looks like {twin.Id} at {twin.Origin}. "
                    + "Only the one that was submitted first takes any capacity.",
                "outage"
            );
    }

    private static IEnumerable<Suspect> Counts(Component component) =>
        component
            .Counts.Where(each => each.Value.Count > WemTime.IntervalsPerDay)
            .Take(1)
            .Select(each =>
                CountScale.About(
                    component.Code,
                    each.Value.Origin,
                    $"outage-counts gives {component.Code} {Cell.Display(each.Value.Count)} on {each.Key}, "
                        + $"where a whole day out is {WemTime.IntervalsPerDay}.",
                    "count"
                )
            );
}
