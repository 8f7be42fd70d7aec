using static Settlement.Wem.Tests.Scenarios.Dates;

namespace Settlement.Wem.Tests.Scenarios;

/// <summary>
/// A small market, built in a few lines. Unless a test says otherwise: an auction sets the monthly price at $14,880 under either
/// rulebook, so Y is $10 in a month of 31 days; the requirement is 3,000 MW; RETAIL bears the costs; 25 December is the one
/// holiday; and a facility has held its credits and run steadily since the June before the Capacity Year.
/// </summary>
internal sealed class Scenario(string first = "2016-10", string? last = null)
{
    public DateOnly First { get; } = Month(first);

    public DateOnly Last { get; } = Month(last ?? first);

    public CycleRow Cycle { get; private set; } = new(223_200, 3_000, 3_210, 178_560);

    public List<FacilityRow> Facilities { get; } = [];

    public List<CreditRow> Holdings { get; } = [];

    /// <summary>
    /// The MW at which a facility runs in every interval of <see cref="SteadyDays"/> for which nothing else is said.
    /// </summary>
    public Dictionary<string, decimal> Steady { get; } = [];

    public HashSet<(string Facility, DateTime Interval)> Gaps { get; } = [];

    /// <summary>Average MW by facility and interval.</summary>
    public Dictionary<(string Facility, DateTime Interval), decimal> Readings { get; } = [];

    public List<EventRow> Outages { get; } = [];

    public List<EventRow> Instructions { get; } = [];

    public List<EventRow> Obligations { get; } = [];

    public List<EventRow> Shortfalls { get; } = [];

    public HashSet<(string Facility, DateTime Interval)> Passes { get; } = [];

    public List<IrcrRow> Ircrs { get; } = [];

    public List<AllocationRow> Allocations { get; } = [];

    public List<CostRow> Costs { get; } = [];

    public List<BalanceRow> Balances { get; } = [];

    public HashSet<DateOnly> Holidays { get; } = [.. Enumerable.Range(2005, 15).Select(year => new DateOnly(year, 12, 25))];

    public IEnumerable<IrcrRow> IrcrsOrDefault =>
        Ircrs.Count > 0 ? Ircrs : Months(First, Last).Select(month => new IrcrRow(month, "RETAIL", 3_000));

    public IEnumerable<string> Participants =>
        Facilities
            .Select(row => row.Owner)
            .Concat(IrcrsOrDefault.Select(row => row.Participant))
            .Concat(Allocations.Select(row => row.Buyer))
            .Concat(Shortfalls.Select(row => row.Code))
            .Concat(Costs.Select(row => row.Participant).OfType<string>())
            .Distinct()
            .Order(StringComparer.Ordinal);

    public IEnumerable<DateOnly> SteadyDays => Months(Beginning, Last).SelectMany(DaysOf);

    private DateOnly Beginning => OctoberBefore(First).AddMonths(-4);

    public Scenario Priced(decimal brcp, decimal requirement, decimal assigned, decimal? auction = null)
    {
        Cycle = new CycleRow(brcp, requirement, assigned, auction);
        return this;
    }

    public Scenario Generator(
        string code,
        string owner,
        decimal credits,
        decimal runningAt = 0,
        decimal? sentOut = null,
        FacilityStatus status = FacilityStatus.Operating,
        string? from = null,
        string? to = null
    ) =>
        Register(
            new FacilityRow(code, owner, FacilityType.Scheduled, Beginning) { SentOut = sentOut ?? credits, Status = status },
            credits,
            runningAt,
            from,
            to
        );

    public Scenario Wind(
        string code,
        string owner,
        decimal credits,
        decimal runningAt = 0,
        FacilityStatus status = FacilityStatus.Operating
    ) =>
        Register(
            new FacilityRow(code, owner, FacilityType.NonScheduled, Beginning) { SentOut = 2 * credits, Status = status },
            credits,
            runningAt,
            null,
            null
        );

    /// <summary>A DSP that consumes its Relevant Demand.</summary>
    public Scenario Dsp(string code, string owner, decimal credits, DspTerms? terms = null, string? to = null)
    {
        terms ??= new DspTerms();
        return Register(
            new FacilityRow(code, owner, FacilityType.Dsp, Beginning) { Dsp = terms },
            credits,
            terms.RelevantDemand,
            null,
            to
        );
    }

    /// <summary>Ends the facility's last row the day before, and starts a changed one.</summary>
    public Scenario Change(string code, string from, Func<FacilityRow, FacilityRow> change)
    {
        var i = Facilities.FindLastIndex(row => row.Code == code);
        Facilities.Add(change(Facilities[i] with { From = Day(from) }));
        Facilities[i] = Facilities[i] with { To = Day(from).AddDays(-1) };
        return this;
    }

    public Scenario Credits(
        string code,
        decimal mw,
        string from,
        string? to = null,
        string? arrangement = null,
        decimal? price = null
    ) => With(Holdings, new CreditRow(code, Day(from), to is null ? null : Day(to), mw, arrangement, price));

    public Scenario Meter(string code, string at, decimal mw, int intervals = 1)
    {
        for (var i = 0; i < intervals; i++)
        {
            Readings[(code, At(at).AddMinutes(30 * i))] = mw;
        }

        return this;
    }

    public Scenario Unmetered(string code, string at) => With(Gaps, (code, At(at)));

    public Scenario Outage(string code, string at, decimal mw, int intervals = 1, OutageKind kind = OutageKind.Forced) =>
        With(Outages, new EventRow(code, At(at), intervals, mw, kind));

    /// <summary>Instructs a DSP, and meters what it consumed in reply.</summary>
    public Scenario Dispatch(string code, string at, decimal asked, decimal consuming, int intervals = 1) =>
        With(Instructions, new EventRow(code, At(at), intervals, asked)).Meter(code, at, consuming, intervals);

    public Scenario Obligation(string code, string at, decimal mw, int intervals = 1) =>
        With(Obligations, new EventRow(code, At(at), intervals, mw));

    public Scenario NetStem(string participant, string at, decimal mw, int intervals = 1) =>
        With(Shortfalls, new EventRow(participant, At(at), intervals, mw, ShortfallKind.NetStem));

    public Scenario IntermittentLoad(string participant, string at, decimal mw, int intervals = 1) =>
        With(Shortfalls, new EventRow(participant, At(at), intervals, mw, ShortfallKind.IntermittentLoad));

    public Scenario PassedTest(string code, string at) => With(Passes, (code, At(at)));

    public Scenario Holiday(string day) => With(Holidays, Day(day));

    public Scenario Ircr(string participant, decimal mw) => With(Ircrs, new IrcrRow(First, participant, mw));

    public Scenario Allocate(string seller, string buyer, decimal mw, string? arrangement = null) =>
        With(Allocations, new AllocationRow(First, seller, buyer, mw, arrangement));

    public Scenario Cost(CostItem item, decimal amount, string? participant = null) =>
        With(Costs, new CostRow(First, item, participant, amount));

    public Scenario Opening(CapScope scope, string id, decimal refunds, string? month = null) =>
        With(Balances, new BalanceRow(month is null ? First : Month(month), scope, id, refunds));

    private Scenario Register(FacilityRow row, decimal credits, decimal mw, string? from, string? to)
    {
        row = row with { From = from is null ? row.From : Day(from), To = to is null ? null : Day(to) };
        Steady[row.Code] = mw;
        return With(Facilities, row).With(Holdings, new CreditRow(row.Code, row.From, row.To, credits));
    }

    private Scenario With<T>(ICollection<T> rows, T row)
    {
        rows.Add(row);
        return this;
    }
}
