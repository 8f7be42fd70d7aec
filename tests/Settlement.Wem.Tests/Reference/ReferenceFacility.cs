using static Settlement.Wem.Tests.Scenarios.Dates;

namespace Settlement.Wem.Tests.Reference;

/// <summary>What one facility has in an interval, looked up afresh from the scenario's rows.</summary>
internal sealed class ReferenceFacility(Scenario market, string code, ISet<string> reached)
{
    private readonly List<FacilityRow> rows = market.Facilities.FindAll(row => row.Code == code);
    private readonly List<EventRow> outages = market.Outages.FindAll(row => row.Code == code);
    private readonly List<EventRow> instructions = market.Instructions.FindAll(row => row.Code == code);

    // Totals since the first row, so that a window is one total less another.
    private readonly Dictionary<DateTime, (decimal Forced, decimal Capacity, int TimesRan)> totals = [];
    private readonly Dictionary<DateOnly, decimal> secondHighest = [];

    public string Code => code;

    public List<CreditRow> Holdings { get; } = market.Holdings.FindAll(row => row.Facility == code);

    public FacilityRow? Row(DateOnly day) => rows.Find(row => row.Covers(day));

    public FacilityRow? RowIn(DateOnly month) => DaysOf(month).Select(Row).FirstOrDefault(row => row is not null);

    public decimal Credits(DateOnly day) => Holdings.Sum(row => row.Covers(day) ? row.Mw : 0);

    public bool TakesPart(DateOnly day) => Row(day) is not null && Credits(day) > 0;

    public decimal Deficit(DateTime t)
    {
        var (row, credits) = (Row(DayOf(t)), Credits(DayOf(t)));
        reached.Add($"{row.Type} {row.Status}");
        return row switch
        {
            { Dsp: { } dsp } => Math.Max(0, Rcoq(t) - Math.Max(0, dsp.RelevantDemand - dsp.MinLoad)),
            { Type: FacilityType.Scheduled, Status: FacilityStatus.Operating } => Lost(t, forcedOnly: true),
            { Status: FacilityStatus.Operating } => 0,
            { Status: FacilityStatus.BelowRequiredLevel, RequiredLevel: { } level } => Math.Min(
                credits,
                Math.Max(0, Math.Min(level - SecondHighest(DayOf(t)), level - (row.ReportedLevel ?? 0)))
            ),
            _ => credits,
        };
    }

    public decimal Shortfall(DateTime t) =>
        Row(DayOf(t)).Dsp is { } dsp ? Math.Max(0, Math.Min(Rcoq(t), Asked(t)) - Math.Max(0, dsp.RelevantDemand - Mw(t))) : 0;

    public decimal Spare(DateTime t, bool countUncommissioned) =>
        Row(DayOf(t)) switch
        {
            { Dsp: { } dsp } => InWindow(t) ? Math.Max(0, Mw(t) - dsp.MinLoad) : 0,
            { Type: FacilityType.Scheduled } row when countUncommissioned || row.Status == FacilityStatus.Operating => Math.Max(
                0,
                Credits(DayOf(t)) - Lost(t, forcedOnly: false) - Mw(t)
            ),
            _ => 0,
        };

    public decimal Weight(DateTime t, bool countUncommissioned)
    {
        var weight = Row(DayOf(t)) switch
        {
            { Dsp: { } dsp } => Math.Max(0, Mw(t) - dsp.MinLoad),
            { Type: FacilityType.Scheduled } row when countUncommissioned || row.Status == FacilityStatus.Operating => Credits(
                DayOf(t)
            ) - Lost(t, forcedOnly: false),
            _ => 0,
        };
        var eligible = Total(t).TimesRan > Total(t.AddMinutes(-30 * 1_440)).TimesRan;
        Note(weight > 0, eligible ? "eligible" : "not eligible");
        return eligible ? weight : 0;
    }

    public decimal Floor(DateTime t)
    {
        if (Row(DayOf(t)) is not { Type: FacilityType.Scheduled, Status: FacilityStatus.Operating })
        {
            return 1;
        }

        var (now, before) = (Total(t), Total(t.AddMinutes(-30 * 4_320)));
        Note(before.Forced > 0, "outage older than the window");
        Note(Total(new DateOnly(t.Year, t.Month, 1).Opening()).Forced > before.Forced, "outage in the look-back");
        return now.Capacity == before.Capacity
            ? 1
            : 1 - (0.75m * (1 - ((now.Forced - before.Forced) / (now.Capacity - before.Capacity))));
    }

    private decimal Mw(DateTime t) => market.Readings[(code, t)];

    private decimal Asked(DateTime t) => instructions.Find(row => row.Covers(t))?.Mw ?? 0;

    private decimal Lost(DateTime t, bool forcedOnly)
    {
        var logged = outages.FindAll(row => row.Covers(t) && (!forcedOnly || row.Kind is OutageKind.Forced));
        if (logged.Count == 0 || Row(DayOf(t)) is not { } row)
        {
            return 0;
        }

        Note(logged.Count > 1, "overlapping outages");
        var credits = Credits(DayOf(t));
        return Math.Min(credits, Math.Max(0, logged.Sum(outage => outage.Mw) - Math.Max(0, (row.SentOut ?? 0) - credits)));
    }

    private decimal Capacity(DateTime t)
    {
        if (Row(DayOf(t)) is not { } row)
        {
            return 0;
        }

        var byCapability =
            row.CertifiedBy == Certification.Capability || (row.CertifiedBy is null && row.Type == FacilityType.Scheduled);
        return byCapability && Credits(DayOf(t)) is > 0 and var credits ? credits : row.SentOut ?? 0;
    }

    private bool Ran(DateTime t)
    {
        var row = Row(DayOf(t));
        var metered = market.Readings.TryGetValue((code, t), out var mw);
        var tested = row?.Type == FacilityType.Scheduled && market.Passes.Contains((code, t));
        Note(tested && mw <= 0, "ran only by a test");
        return tested
            || (
                metered
                && (row?.Dsp is { } dsp ? Asked(t) > 0 && mw < dsp.RelevantDemand : row?.Type == FacilityType.Scheduled && mw > 0)
            );
    }

    private (decimal Forced, decimal Capacity, int TimesRan) Total(DateTime t)
    {
        if (totals.Count == 0)
        {
            (decimal Forced, decimal Capacity, int TimesRan) sum = default;
            foreach (var each in Intervals(rows.Min(row => row.From), market.Last.AddMonths(1)))
            {
                totals[each] = sum = (
                    sum.Forced + Lost(each, forcedOnly: true),
                    sum.Capacity + Capacity(each),
                    sum.TimesRan + (Ran(each) ? 1 : 0)
                );
            }
        }

        return totals.GetValueOrDefault(t);
    }

    private bool InWindow(DateTime t) =>
        ReferenceModel.IsBusinessDay(market, DayOf(t))
        && Row(DayOf(t)).Dsp is { } dsp
        && t.Hour >= dsp.FromHour
        && t.Hour < dsp.ToHour;

    private decimal Rcoq(DateTime t)
    {
        if (market.Obligations.Find(row => row.Code == code && row.Covers(t)) is { } given)
        {
            reached.Add("obligation given");
            return given.Mw;
        }

        if (!InWindow(t))
        {
            return 0;
        }

        var (day, dsp) = (DayOf(t), Row(DayOf(t)).Dsp);
        var called = instructions
            .Where(row => row.Mw > 0)
            .SelectMany(row => Enumerable.Range(0, row.Intervals).Select(i => row.Start.AddMinutes(30 * i)))
            .Where(each => each < t)
            .Select(DayOf)
            .ToList();
        var daySpent = called.Count(each => each == day) >= 2 * dsp.HoursPerDay;
        var yearSpent = called.Count(each => CapacityYearOf(each) == CapacityYearOf(day)) >= 2 * dsp.HoursPerYear;
        Note(daySpent && !yearSpent, "hours of the day spent");
        Note(yearSpent && !daySpent, "hours of the year spent");
        return daySpent || yearSpent ? 0 : Credits(day);
    }

    /// <summary>The rules give Max2 in MWh, so this is twice Max2.</summary>
    private decimal SecondHighest(DateOnly day)
    {
        var end = day.AddDays(1 - day.Day).AddMonths(1);
        if (!secondHighest.TryGetValue(end, out var mw))
        {
            var since = rows.Where(row => row.Status == FacilityStatus.BelowRequiredLevel).Min(row => row.From);
            secondHighest[end] = mw = Intervals(since, end)
                .Where(t => market.Readings.ContainsKey((code, t)))
                .Select(Mw)
                .OrderDescending()
                .Skip(1)
                .FirstOrDefault();
        }

        return mw;
    }

    private void Note(bool happened, string branch)
    {
        if (happened)
        {
            reached.Add(branch);
        }
    }
}
