using Settlement.Domain.Market;
using Settlement.Domain.Refunds;
using Settlement.Domain.Time;

namespace Settlement.Domain.Forecasting;

/// <summary>The load expected in an interval, and how much of it non-scheduled generators will meet.</summary>
internal sealed record LoadForecast(TradingInterval Interval, Megawatts Load, Megawatts NonScheduled)
{
    public Megawatts NetLoad => Load - NonScheduled;
}

/// <summary>
/// Turns forecast load into readings, so that the clauses of settlement can run on a month that has not happened.
/// Scheduled generators meet the net load in turn, up to their credits less outages, and a DSP draws its Relevant Demand.
/// The order of the generators affects only who counts as having run, never spare capacity.
/// </summary>
internal sealed class ForecastMonth
{
    private readonly MarketMonth month;
    private readonly SpareCapacity rule;
    private readonly List<FacilityMonth> meritOrder;

    /// <param name="month">Laid out for this alone, as its readings are overwritten.</param>
    public ForecastMonth(MarketMonth month, SpareCapacity rule)
    {
        (this.month, this.rule) = (month, rule);
        meritOrder = [.. month.Facilities.OrderByDescending(RecentUse)];
    }

    public IntervalRange Intervals => month.Intervals;

    public bool IsMetered(int t) => meritOrder.TrueForAll(facility => !facility.Readings[t].IsMissing || !facility.DayOf(t).NeedsMetering);

    /// <summary>What scheduled generators send out in an interval that is metered.</summary>
    public Megawatts NetLoad(int t) => Megawatts.Sum(Generators(t).Select(facility => facility.Metered(t)));

    public void Meet(int t, Megawatts netLoad)
    {
        foreach (var facility in meritOrder.Where(facility => facility.DayOf(t).NeedsMetering))
        {
            facility.Readings[t] = At(facility.DayOf(t).Registration?.Programme?.RelevantDemand ?? Megawatts.Zero);
        }

        Raise(t, netLoad);
    }

    /// <summary>Holds a generator to what its outages leave it, and has the others make up the difference.</summary>
    public void Replace(string code, IntervalRange intervals)
    {
        if (meritOrder.Find(facility => facility.Code == code) is not { } tripped)
        {
            return;
        }

        var logged = TimedQuantity.LayOut(tripped.Facility.Outages, Intervals);
        var within = intervals.Within(Intervals);
        for (var t = within.Start - Intervals.Start; t < within.End - Intervals.Start; t++)
        {
            if (tripped.DayOf(t) is { TakesPart: true, Registration: { Type: FacilityType.Scheduled } row }
                && tripped.Metered(t) - (row.SentOutCapacity - logged[t]).AtLeastZero is { IsPositive: true } lost)
            {
                tripped.Readings[t] = At(tripped.Metered(t) - lost);
                Raise(t, lost);
            }
        }
    }

    /// <summary>A copy of the market with this month's readings as they now stand.</summary>
    public CapacityMarket ToMarket()
    {
        var readings = month.Facilities.ToDictionary(facility => facility.Code, facility => facility.Readings);
        return month.Market with
        {
            Facilities = [.. month.Market.Facilities.Select(facility => readings.TryGetValue(facility.Code, out var own) ? facility with { Meter = Overlaid(facility.Meter, own) } : facility)],
        };
    }

    private static Reading At(Megawatts power) => Reading.OfMillionths(power.Millionths / TradingInterval.PerHour);

    private IEnumerable<FacilityMonth> Generators(int t) => meritOrder.Where(facility => facility.DayOf(t) is { TakesPart: true } day && rule.CountsGenerator(day.Registration));

    private void Raise(int t, Megawatts wanted)
    {
        foreach (var facility in Generators(t))
        {
            var more = Megawatts.Min(wanted, SpareCapacity.OfGenerator(facility.DayOf(t).Credits, facility.Out(t), facility.Metered(t)));
            facility.Readings[t] = At(facility.Metered(t) + more);
            wanted -= more;
        }
    }

    /// <summary>Mean output since the start of the month before, as a share of credits. It stands in for costs, which settlement does not know.</summary>
    private decimal RecentUse(FacilityMonth facility)
    {
        long output = 0, count = 0;
        foreach (var reading in facility.Facility.Meter.Over(new IntervalRange((month.Month - 1).Intervals.Start, Intervals.End)))
        {
            (output, count) = reading.IsMissing ? (output, count) : (output + reading.Power.Millionths, count + 1);
        }

        return count == 0 ? 0 : (decimal)output / count / facility.Days.Max(day => day.Credits.Millionths);
    }

    private Meter Overlaid(Meter meter, Reading[] readings)
    {
        var copy = new Meter();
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
}
