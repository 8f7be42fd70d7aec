namespace Settlement.Wem.Weekly.Obligations;

/// <summary>Clause 4.12.5: a component on a Trading Day on which it has an obligation, with the rows that decide it.</summary>
internal sealed class ComponentDay
{
    private readonly IntervalRange? windowIntervals;
    private readonly TradingInterval cutoff;

    private ComponentDay(WeekData data, WeekRules rules, WeekFacility facility, ComponentRow row, TradingDay day)
    {
        (Row, Day, Intervals, cutoff) = (row, day, WeekTime.DispatchGrid.IntervalsOf(day), rules.DayAhead.CutoffFor(day));
        var component = data.Components[row.Component];
        Temperature = facility.Temperatures.GetValueOrDefault(day);
        IsHot = rules.Obligations.IsHot(Temperature);
        Window = row.IsStorage ? data.WindowOn(day) : null;
        windowIntervals = Window is null ? null : rules.Obligations.WindowOf(Window, day);
        Exemptions = facility.Exemptions.Overlapping(Intervals);
        ChargeLevels = row.IsStorage ? component.ChargeLevels.Overlapping(Intervals) : [];
        Outages =
        [
            .. component
                .Outages.Overlapping(Intervals)
                .OrderBy(outage => outage.Submitted)
                .ThenBy(outage => outage.Id, StringComparer.OrdinalIgnoreCase),
        ];
    }

    public ComponentRow Row { get; }

    public TradingDay Day { get; }

    /// <summary>The day's Dispatch Intervals.</summary>
    public IntervalRange Intervals { get; }

    public Temperature? Temperature { get; }

    public bool IsHot { get; }

    /// <summary>Only storage has one.</summary>
    public StorageWindow? Window { get; }

    public List<Exemption> Exemptions { get; }

    public List<ChargeLevel> ChargeLevels { get; }

    /// <summary>In order of submission, and then of code.</summary>
    public List<ComponentOutage> Outages { get; }

    /// <summary>The intervals that each of its rows covers. Its figures change only where one of them starts or ends.</summary>
    public IEnumerable<IntervalRange> Inputs =>
        Outages
            .Concat<DispatchRow>(Exemptions)
            .Concat(ChargeLevels)
            .Select(row => row.Intervals)
            .Append(windowIntervals ?? Intervals);

    /// <summary>
    /// Only storage and non-intermittent plant with credits, in a registered facility that is dispatchable, is obliged.
    /// </summary>
    public static bool IsObliged(WeekFacility facility, ComponentRow row, TradingDay day) =>
        row is { Technology: Technology.NonIntermittent or Technology.Storage, Credits.IsPositive: true }
        && row.Days.Contains(day)
        && facility.RegistrationOn(day) is { IsDispatchable: true, IsRegistered: true };

    public static ComponentDay? IfObliged(
        WeekData data,
        WeekRules rules,
        WeekFacility facility,
        ComponentRow row,
        TradingDay day
    ) => IsObliged(facility, row, day) ? new ComponentDay(data, rules, facility, row, day) : null;

    public bool IsInWindow(TradingInterval i) => windowIntervals?.Contains(i) ?? false;

    public Exemption? ExemptionAt(ExemptionReason reason, TradingInterval i) =>
        Exemptions.Find(row => row.Reason == reason && row.Intervals.Contains(i));

    public ComponentObligation At(TradingInterval i) =>
        ComponentObligation.Of(
            Row.MaxCapacity.Value,
            Base(i, IsHot, IsUnder(ExemptionReason.StorageDirection, i)),
            Outages.Where(outage => outage.Intervals.Contains(i)),
            IsUnder(ExemptionReason.CommissioningTest, i)
        );

    /// <summary>
    /// Interpretation W7: as it stood the day before, with only the outages submitted by then, no hot day and no direction.
    /// </summary>
    public ComponentObligation DayAheadAt(TradingInterval i) =>
        ComponentObligation.Of(
            Row.MaxCapacity.Value,
            Base(i, isHot: false, isDirected: false),
            Outages.Where(outage => outage.Intervals.Contains(i) && outage.Submitted < cutoff),
            IsUnder(ExemptionReason.CommissioningTest, i)
        );

    /// <summary>
    /// 4.12.5(b), (c) and (g): the base is the credits, times <c>capacity at 45 °C / capacity at 41 °C</c> on a hot day. For
    /// storage it is zero outside the window and under a direction.
    /// </summary>
    private decimal Base(TradingInterval i, bool isHot, bool isDirected)
    {
        if (Row.IsStorage && (isDirected || !IsInWindow(i)))
        {
            return 0;
        }

        return isHot ? Row.Credits.Value * Row.CapacityAt45!.Value.Value / Row.CapacityAt41!.Value.Value : Row.Credits.Value;
    }

    private bool IsUnder(ExemptionReason reason, TradingInterval i) => ExemptionAt(reason, i) is not null;
}
