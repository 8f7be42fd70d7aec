namespace Settlement.Wem.Weekly.Refunds;

/// <summary>A Trading Day's refunds, after the caps. Nothing is rounded.</summary>
internal sealed class DayRefunds
{
    public DayRefunds(MarketDay day, YearPrices prices, decimal[] spare, CapsLeft caps)
    {
        Market = day;
        Rates = new DayRates(day.Day, day.Rules, prices, spare);
        Facilities = [.. day.Facilities.Select(facility => new FacilityRefunds(new FacilityRate(Rates, facility), caps))];
        Participants = Facilities
            .GroupBy(each => each.Facility.Owner)
            .ToDictionary(owned => owned.Key, owned => new ParticipantRefunds(day, owned.Key, [.. owned], caps));
        Pool = Sum(Participants.Values.Select(participant => participant.Refunds));
        LoadShortfalls = day
            .Data.Common.Shortfalls.Where(row => row.Intervals.Overlaps(day.Day.Intervals))
            .ToLookup(row => row.Participant);
    }

    public MarketDay Market { get; }

    public DayRates Rates { get; }

    /// <summary>Those that take part, in order of code.</summary>
    public IReadOnlyList<FacilityRefunds> Facilities { get; }

    /// <summary>Those that own one of them, by code.</summary>
    public IReadOnlyDictionary<string, ParticipantRefunds> Participants { get; }

    /// <summary>Clause 4.26.6: the Total Available Refund of each interval, <c>TAR = Σ refund</c>.</summary>
    public decimal[] Pool { get; }

    /// <summary>The shortfalls of Intermittent Loads, by participant.</summary>
    public ILookup<string, Shortfall> LoadShortfalls { get; }

    /// <summary>The sum of some amounts in each interval of a day.</summary>
    public static decimal[] Sum(IEnumerable<decimal[]> amounts)
    {
        var sum = new decimal[WemTime.IntervalsPerDay];
        foreach (var amount in amounts)
        {
            for (var t = 0; t < sum.Length; t++)
            {
                sum[t] += amount[t];
            }
        }

        return sum;
    }

    /// <summary>Clause 4.28A.1: a participant's Intermittent Load Refund is <c>Σt MW short · rate</c>.</summary>
    public decimal IntermittentLoadRefund(string participant) =>
        LoadShortfalls[participant]
            .Sum(row =>
                row.Quantity.Value
                * row.Intervals.Within(Market.Day.Intervals)
                    .Intervals.Sum(interval => Market.Rules.IntermittentLoad.Rate(Rates, interval.IndexInDay))
            );
}
