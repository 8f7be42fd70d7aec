namespace Settlement.Wem.Weekly.Market;

/// <summary>The weekly market's facts as known at one time. Its lists are in order of code, and then of time.</summary>
/// <param name="Common">
/// What the datasets that monthly settlement also has say: participants, cycles, IRCR, shortfalls and holidays.
/// </param>
/// <param name="Stem">Each participant's positions.</param>
internal sealed record WeekData(
    CapacityMarket Common,
    IReadOnlyList<WeekFacility> Facilities,
    IReadOnlyDictionary<string, Component> Components,
    IReadOnlyList<StorageWindow> Windows,
    IReadOnlyDictionary<string, IntervalSeries> Stem,
    IReadOnlyList<CreditAllocation> Allocations,
    ILookup<TradingDay, DailyCost> Costs
)
{
    public DayRange MeteredDays => Facilities.Aggregate(DayRange.None, (all, facility) => all.Span(facility.Meter.Span));

    public StorageWindow? WindowOn(TradingDay day) => Windows.LastOrDefault(window => window.From <= day);

    public StemPosition? PositionOf(string participant, TradingInterval interval) =>
        Stem.GetValueOrDefault(participant) is { } series && series[interval] is [var contract, var offers, var bids]
            ? new StemPosition(Megawatts.Unscale(contract), Megawatts.Unscale(offers), Megawatts.Unscale(bids))
            : null;
}

/// <summary>Everything known of one component.</summary>
internal sealed record Component(
    string Code,
    IReadOnlyList<ComponentRow> Rows,
    IntervalIndex<ComponentOutage> Outages,
    IntervalIndex<ChargeLevel> ChargeLevels,
    IReadOnlyDictionary<TradingDay, OutageCount> Counts
);

/// <summary>Everything known of one facility.</summary>
internal sealed record WeekFacility(
    string Code,
    IReadOnlyList<RegistrationRow> Registrations,
    IReadOnlyList<ComponentRow> Components,
    IReadOnlyDictionary<TradingDay, Temperature> Temperatures,
    IntervalIndex<Exemption> Exemptions,
    IntervalIndex<RealTimeOffer> Offers,
    IReadOnlyList<DispatchInstruction> Instructions,
    Meter Meter
)
{
    /// <summary>The participant whose own files it is in, or null in a whole market's.</summary>
    public string? Own { get; init; }

    public RegistrationRow? RegistrationOn(TradingDay day) => Registrations.FirstOrDefault(row => row.Days.Contains(day));

    public IEnumerable<ComponentRow> ComponentsOn(TradingDay day) => Components.Where(row => row.Days.Contains(day));

    /// <summary><c>CC</c> is the sum of the credits of its components.</summary>
    public Megawatts CreditsOn(TradingDay day) => Megawatts.Sum(ComponentsOn(day).Select(row => row.Credits));

    /// <summary>
    /// Its registration on a day when it takes part, which is when <c>CC &gt; 0</c>. It is null on any other, and in a
    /// participant's own files once that has parted with it.
    /// </summary>
    public RegistrationRow? TakingPartOn(TradingDay day) =>
        CreditsOn(day).IsPositive && (Own is null || Registrations.Any(row => row.Participant == Own && row.Days.Last >= day))
            ? RegistrationOn(day)
            : null;

    /// <summary>
    /// The intervals that lack a reading, on the days when it takes part with an obligation. A participant's own files need only
    /// those of a DSP or of a facility with a Required Level, as the others give just spare capacity and rebates.
    /// </summary>
    public IReadOnlyList<IntervalRange> GapsIn(IntervalRange range)
    {
        var gaps = new IntervalSet();
        for (var day = range.Days.First; day <= range.Days.Last; day += 1)
        {
            if (
                TakingPartOn(day) is { IsObliged: true } row
                && (Own is null || row.Programme is not null || row.RequiredLevel is not null)
            )
            {
                var intervals = day.Intervals.Within(range);
                gaps.AddMissing(intervals.Start, Meter.Within(intervals));
            }
        }

        return gaps.Ranges;
    }
}
