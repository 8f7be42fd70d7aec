namespace Settlement.Core.Series;

/// <summary>
/// A meter's days that are kept out of memory, in parts of about a month. The last few parts that were asked for stay at hand.
/// Many threads may read it.
/// </summary>
internal sealed class OnDemandDays
{
    // A year and two months before it, unless that comes to more than about 500 MB.
    private const int MostDaysSpanned = 14 * 31;
    private const int MostMeterDays = 1_000_000;

    private readonly List<Part> parts = [];
    private (Part Part, Meter Meter)[] atHand = [];

    /// <summary>A month and its look-back lie across three parts, unless the parts are whole months.</summary>
    public int PartsAtHand { get; set; } = 3;

    /// <summary>Whether some readings are too many to keep in memory whole.</summary>
    /// <param name="meterDays">How many days of readings they are, counting each meter's.</param>
    public static bool AreNeededFor(int daysSpanned, long meterDays) =>
        daysSpanned > MostDaysSpanned || meterDays > MostMeterDays;

    public void Add(DayRange days, Func<Meter> fetch) => parts.Add(new Part(days, fetch));

    public void AddAll(OnDemandDays other) => parts.AddRange(other.parts);

    public MeterDay? On(TradingDay day)
    {
        var fetched = atHand;
        foreach (var (part, meter) in fetched)
        {
            if (part.Days.Contains(day) && meter.On(day) is { } found)
            {
                return found;
            }
        }

        foreach (var part in parts)
        {
            if (part.Days.Contains(day) && !IsAmong(fetched, part))
            {
                var meter = part.Fetch();
                atHand = [(part, meter), .. atHand.Take(PartsAtHand - 1)];
                if (meter.On(day) is { } found)
                {
                    return found;
                }
            }
        }

        return null;
    }

    private static bool IsAmong((Part Part, Meter Meter)[] fetched, Part part) =>
        Array.Exists(fetched, each => each.Part == part);

    private sealed class Part(DayRange days, Func<Meter> fetch)
    {
        public DayRange Days => days;

        public Meter Fetch() => fetch();
    }
}
