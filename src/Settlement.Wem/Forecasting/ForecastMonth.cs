namespace Settlement.Wem.Forecasting;

/// <summary>The load expected in an interval, and how much of it non-scheduled generators will meet.</summary>
internal sealed record LoadForecast(TradingInterval Interval, Megawatts Load, Megawatts NonScheduled)
{
    public Megawatts NetLoad => Load - NonScheduled;
}

/// <summary>
/// Turns forecast load into readings, so that the clauses can be applied to a month that has not happened. Scheduled generators
/// meet the net load in turn, up to their credits less outages, and a DSP draws its Relevant Demand. The order of the generators
/// affects only which of them are eligible for rebates, and never spare capacity.
/// </summary>
internal sealed class ForecastMonth
{
    private readonly MarketMonth month;
    private readonly SpareCapacity rule;
    private readonly List<Unit> meritOrder;

    public ForecastMonth(MarketMonth month, SpareCapacity rule)
    {
        (this.month, this.rule) = (month, rule);
        meritOrder =
        [
            .. month
                .Facilities.OrderByDescending(RecentCapacityFactor)
                .Select(facility => new Unit(facility, facility.Facility.Meter.Over(Intervals))),
        ];
    }

    public IntervalRange Intervals => month.Intervals;

    public bool IsMetered(int t) =>
        meritOrder.TrueForAll(unit => !unit.Readings[t].IsMissing || !unit.Month.DayOf(t).NeedsMetering);

    /// <summary>What scheduled generators send out in an interval that is metered.</summary>
    public Megawatts NetLoad(int t) => Megawatts.Sum(Generators(t).Select(unit => unit[t]));

    public void Dispatch(int t, Megawatts netLoad)
    {
        foreach (var unit in meritOrder.Where(unit => unit.Month.DayOf(t).NeedsMetering))
        {
            unit[t] = unit.Month.DayOf(t).Registration?.Programme?.RelevantDemand ?? Megawatts.Zero;
        }

        RaiseOutput(t, netLoad);
    }

    /// <summary>Holds a generator to what its outages leave it, and has the others make up the difference.</summary>
    public void DispatchAround(string code, IntervalRange intervals)
    {
        if (meritOrder.Find(unit => unit.Month.Code == code) is not { } tripped)
        {
            return;
        }

        var logged = TimedQuantity.LayOut(tripped.Month.Facility.Outages, Intervals);
        var within = intervals.Within(Intervals);
        for (var t = within.Start - Intervals.Start; t < within.End - Intervals.Start; t++)
        {
            if (
                tripped.Month.DayOf(t) is { TakesPart: true, Registration: { Type: FacilityType.Scheduled } row }
                && tripped[t] - (row.SentOutCapacity - logged[t]).AtLeastZero is { IsPositive: true } lost
            )
            {
                tripped[t] -= lost;
                RaiseOutput(t, lost);
            }
        }
    }

    /// <summary>A copy of the market with this month's readings as they now stand.</summary>
    public CapacityMarket ToMarket()
    {
        var readings = meritOrder.ToDictionary(unit => unit.Month.Code, unit => unit.Readings);
        return month.Market with
        {
            Facilities =
            [
                .. month.Market.Facilities.Select(facility =>
                    readings.TryGetValue(facility.Code, out var own)
                        ? facility with
                        {
                            Meter = WithReadings(facility.Meter, own),
                        }
                        : facility
                ),
            ],
        };
    }

    private IEnumerable<Unit> Generators(int t) =>
        meritOrder.Where(unit => unit.Month.DayOf(t) is { TakesPart: true } day && rule.CountsGenerator(day.Registration));

    private void RaiseOutput(int t, Megawatts wanted)
    {
        foreach (var unit in Generators(t))
        {
            var more = Megawatts.Min(wanted, (unit.Month.DayOf(t).Credits - unit.Month.Out(t) - unit[t]).AtLeastZero);
            unit[t] += more;
            wanted -= more;
        }
    }

    /// <summary>
    /// Mean output since the start of the month before, as a share of credits. It stands in for costs, which settlement does not
    /// know.
    /// </summary>
    private decimal RecentCapacityFactor(FacilityMonth facility)
    {
        long output = 0,
            count = 0;
        foreach (var reading in facility.Facility.Meter.Over(new IntervalRange((month.Month - 1).Intervals.Start, Intervals.End)))
        {
            if (!reading.IsMissing)
            {
                output += reading.Power.Millionths;
                count++;
            }
        }

        return count == 0 ? 0 : (decimal)output / count / facility.Days.Max(day => day.Credits.Millionths);
    }

    private Meter WithReadings(Meter meter, Reading[] readings)
    {
        var copy = new Meter(WemTime.Grid);
        foreach (var day in meter.Days.Where(day => !month.Days.Contains(day.Day)))
        {
            copy.Put(day);
        }

        for (var day = month.Days.First; day <= month.Days.Last; day += 1)
        {
            Intervals.Slice(readings, day.Intervals).CopyTo(copy.Open(day).Readings);
        }

        return copy;
    }

    /// <summary>A facility with its own copy of the month's readings, which are read and set as average power.</summary>
    private sealed record Unit(FacilityMonth Month, Reading[] Readings)
    {
        public Megawatts this[int t]
        {
            get => Readings[t].Power;
            set => Readings[t] = Reading.OfMillionths(value.Millionths / WemTime.IntervalsPerHour);
        }
    }
}
