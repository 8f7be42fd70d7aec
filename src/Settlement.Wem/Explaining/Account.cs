namespace Settlement.Wem.Explaining;

/// <summary>
/// One participant's side of a settled month. Facilities and outages are found only through it, so another participant's
/// is refused in the same words as one that does not exist, and is never suggested.
/// </summary>
internal sealed class Account
{
    public Account(Workings workings, string participant)
    {
        var market = workings.Month.Market;
        Workings = workings;
        Code = Spelling.Find(participant, market.Participants.Select(row => row.Code), $"There is no participant {participant}.");
        Statement = workings.Amounts.Statements.Single(statement => statement.Participant == Code);
        Facilities = [.. Month.Facilities.Where(facility => facility.Owner == Code)];
        Registered = [.. market.Facilities.Where(facility => facility.RegistrationIn(Month.Days)?.Participant == Code)];
    }

    public Workings Workings { get; }

    public MarketMonth Month => Workings.Month;

    public string Code { get; }

    public Statement Statement { get; }

    /// <summary>The facilities that it owns and that take part in the month.</summary>
    public IReadOnlyList<FacilityMonth> Facilities { get; }

    /// <summary>The facilities that it owns in the month, with or without credits.</summary>
    public IReadOnlyList<Facility> Registered { get; }

    public string FacilityCode(string typed) =>
        Spelling.Find(typed, Registered.Select(facility => facility.Code), $"{Code} has no facility {typed} in {Month.Month}.");

    /// <summary>The facility that an address names, or else all of them.</summary>
    public IEnumerable<FacilityMonth> FacilitiesAt(Address at) =>
        Facilities.Where(facility => at.Facility is null || facility.Code == at.Facility);

    /// <summary>
    /// This is false before a facility changed hands, since the rows of those days belong to the owner of the time.
    /// </summary>
    public bool Owned(Facility facility, DayRange days) =>
        facility.Registrations.Any(row => row.Participant == Code && row.Days.Overlaps(days));

    public int IndexOf(TradingInterval interval) => interval - Month.Intervals.Start;

    public TradingInterval IntervalAt(int t) => Month.Intervals.Start + t;
}
