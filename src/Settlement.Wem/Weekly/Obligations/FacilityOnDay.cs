namespace Settlement.Wem.Weekly.Obligations;

/// <summary>
/// A facility on a Trading Day on which it takes part. An index <c>t</c> counts Trading Intervals from the start of the day.
/// </summary>
internal sealed class FacilityOnDay
{
    private readonly Lazy<(decimal ForcedOut, decimal Credits)[]> windowSums;
    private readonly MeterDay? readings;

    public FacilityOnDay(MarketRecord market, FacilityRecord record, RegistrationRow registration, TradingDay day)
    {
        (Record, Registration, Day) = (record, registration, day);
        Rows = [.. Facility.ComponentsOn(day)];
        Credits = Facility.CreditsOn(day);
        readings = Facility.Meter.On(day);
        windowSums = new(() => record.WindowSums(day));
        Highest = registration is { IsOperating: true, RequiredLevel: not null } ? record.HighestThrough(day) : default;
        Programme = registration.Programme is null
            ? null
            : new ProgrammeHours(
                Facility.Instructions,
                [],
                day,
                [(Credits, registration.IsRegistered ? registration.Programme : null)],
                market.Data.Common.Calendar
            );

        Components =
        [
            .. Rows.Select(row => ComponentDay.IfObliged(market.Data, market.Rules, Facility, row, day)).OfType<ComponentDay>(),
        ];
        Dispatch = LayOut(market);
        Intervals = Dispatch.InGroupsOf(WeekTime.DispatchIntervalsPerInterval, six => new FacilityInterval(
            six,
            registration.IsOperating
        ));
    }

    public FacilityRecord Record { get; }

    public WeekFacility Facility => Record.Facility;

    public string Code => Facility.Code;

    public string Owner => Registration.Participant;

    public RegistrationRow Registration { get; }

    public TradingDay Day { get; }

    /// <summary>The rows of all its components.</summary>
    public IReadOnlyList<ComponentRow> Rows { get; }

    /// <summary>Those of its components that have an obligation.</summary>
    public IReadOnlyList<ComponentDay> Components { get; }

    /// <summary><c>CC</c>.</summary>
    public Megawatts Credits { get; }

    public Megawatts IntermittentCredits =>
        Megawatts.Sum(Rows.Where(row => row.Technology == Technology.Intermittent).Select(row => row.Credits));

    /// <summary>By Dispatch Interval. Every figure is zero unless the facility is dispatchable and registered.</summary>
    public StretchSeries<FacilityDispatch> Dispatch { get; }

    /// <summary>By Trading Interval. Those in which nothing changes are one object.</summary>
    public FacilityInterval[] Intervals { get; }

    /// <summary>A DSP's obligation and instructions. It is present exactly when the facility is one.</summary>
    public ProgrammeHours? Programme { get; }

    /// <summary>What <c>Max2</c> is taken from. It is worked out only for an operating facility with a Required Level.</summary>
    public HighestReadings Highest { get; }

    /// <summary><c>MW</c> is output for a generator and consumption for a DSP. The reading must be there.</summary>
    public Megawatts Metered(int t) => (readings?.Readings[t] ?? Reading.Missing).Power;

    /// <summary><c>ΣCAFO</c> and <c>ΣCC</c> over the rolling floor's window.</summary>
    public (decimal ForcedOut, decimal Credits) WindowSums(int t) => windowSums.Value[t];

    private StretchSeries<FacilityDispatch> LayOut(MarketRecord market)
    {
        var intervals = WeekTime.DispatchGrid.IntervalsOf(Day);
        var offers = Components.Count > 0 ? Facility.Offers.Overlapping(intervals) : [];
        var exempt = Components
            .Where(component =>
                !component.Outages.Exists(outage => outage.Kind == OutageKind.Planned)
                || market.Counts[component.Row.Component].IsExempt(component)
            )
            .ToList();
        return new(
            intervals,
            Components.SelectMany(component => component.Inputs).Concat(offers.Select(offer => offer.Intervals)),
            i => new FacilityDispatch(
                [.. Components.Select(component => At(component, i))],
                offers.Find(offer => offer.Intervals.Contains(i))
            )
        );

        ComponentDispatch At(ComponentDay component, TradingInterval i) =>
            new(
                component,
                component.At(i),
                component.DayAheadAt(i),
                exempt.Contains(component),
                component.IsInWindow(i),
                component.ChargeLevels.Find(level => level.Intervals.Contains(i))
            );
    }
}
