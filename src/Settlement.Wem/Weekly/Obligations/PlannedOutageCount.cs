namespace Settlement.Wem.Weekly.Obligations;

/// <summary>
/// Clauses 4.26.1C and 4.26.1CA: a component's count of exempt planned outage, day by day. Threads can share one.
/// </summary>
internal sealed class PlannedOutageCount(WeekData data, WeekRules rules, Component component)
{
    private readonly TradingDay firstDay = WeekTime.FirstDay - rules.PlannedOutages.WindowDays;

    // The sum of the counts before each day from the first. It grows as later days are asked about.
    private readonly List<decimal> sumsBefore = [0];
    private readonly Lock growing = new();

    /// <summary>
    /// 4.26.1C: all of a day's <c>CAPO</c> is exempt if the counts of the days before sum to less than the limit.
    /// </summary>
    public bool IsExempt(ComponentDay day) => InWindowBefore(day.Day) < rules.PlannedOutages.LimitOf(day.Row);

    public decimal InWindowBefore(TradingDay day) =>
        Rounding.Guarded(SumBefore(day) - SumBefore(day - rules.PlannedOutages.WindowDays));

    /// <summary>
    /// 4.26.1CA, interpretation W3: a day's count is as given, or else <c>Σt exempt CAPO / credits</c> since the market began.
    /// </summary>
    public decimal On(TradingDay day)
    {
        if (component.Counts.TryGetValue(day, out var given))
        {
            return given.Count;
        }

        if (day < WeekTime.FirstDay || ObligedWithOutage(day) is not { } obliged || !IsExempt(obliged))
        {
            return 0;
        }

        var capo = new StretchSeries<decimal>(obliged.Intervals, obliged.Inputs, i => obliged.At(i).Capo);
        return capo.Stretches.Sum(stretch => stretch.Value * stretch.Intervals.Count)
            / WeekTime.DispatchIntervalsPerInterval
            / obliged.Row.Credits.Value;
    }

    private ComponentDay? ObligedWithOutage(TradingDay day) =>
        component.Outages.Overlapping(WeekTime.DispatchGrid.IntervalsOf(day)).Exists(outage => outage.Kind == OutageKind.Planned)
        && component.Rows.FirstOrDefault(each => each.Days.Contains(day)) is { } row
            ? ComponentDay.IfObliged(data, rules, data.Facilities.First(facility => facility.Code == row.Facility), row, day)
            : null;

    private decimal SumBefore(TradingDay day)
    {
        lock (growing)
        {
            while (sumsBefore.Count <= day - firstDay)
            {
                sumsBefore.Add(sumsBefore[^1] + On(firstDay + (sumsBefore.Count - 1)));
            }

            return sumsBefore[day - firstDay];
        }
    }
}
