namespace Settlement.Wem.Loads;

/// <summary>Lays the rows of <c>relevant-demand</c> over the figure that each DSP is registered with.</summary>
internal sealed class DailyDemand(Facts facts)
{
    /// <summary>A row of <c>relevant-demand</c> is for a day on which its facility is not a DSP.</summary>
    private static readonly FindingKind NotUsed = new(
        "relevant-demand-not-used",
        Severity.Serious,
        "Check the facility and the day."
    );

    /// <summary>A DSP has rows of <c>relevant-demand</c> for only some days of a period.</summary>
    private static readonly FindingKind Partial = new(
        "relevant-demand-partial",
        Severity.Serious,
        "Work it out and adopt it for the other days too."
    );

    private readonly ILookup<string, Row> rows = facts[LoadDatasets.RelevantDemand].ToLookup(row => row.Text("facility"));

    /// <summary>The rows that register a DSP, under either version of the rules.</summary>
    public static IEnumerable<Row> Programmes(Facts facts) =>
        facts[WemDatasets.Facilities]
            .Where(row => row["type"] is FacilityType.Dsp)
            .Concat(facts[WeekDatasets.Registrations].Where(row => row["class"] is FacilityClass.Dsp));

    /// <summary>A registration's days, cut so that each day with a figure of its own stands alone.</summary>
    /// <param name="terms">Null for a generator, whose days stay whole.</param>
    public IEnumerable<(DayRange Days, ProgrammeTerms? Terms)> Spells(string facility, DayRange days, ProgrammeTerms? terms)
    {
        var rest = days;
        foreach (var row in terms is null ? [] : rows[facility].Where(row => days.Contains(DayOf(row))))
        {
            if (DayOf(row) > rest.First)
            {
                yield return (rest with { Last = DayOf(row) - 1 }, terms);
            }

            yield return (
                DayRange.Of(DayOf(row)),
                terms! with
                {
                    RelevantDemand = row.Get<Megawatts>("relevant_demand_mw"),
                    DemandOrigin = row.Origin,
                }
            );
            rest = rest with { First = DayOf(row) + 1 };
        }

        if (rest.Count > 0)
        {
            yield return (rest, terms);
        }
    }

    public IEnumerable<Problem> Findings(TradingPeriod period) =>
        rows.SelectMany(own => Findings(own.Key, [.. own.Where(row => period.Days.Contains(DayOf(row)))], period)).Grouped();

    private static TradingDay DayOf(Row row) => row.Get<TradingDay>("day");

    private IEnumerable<Suspect> Findings(string facility, List<Row> given, TradingPeriod period)
    {
        var registered = Programmes(facts)
            .Where(row => row.Text("facility") == facility)
            .Select(row => row.Days.Within(period.Days))
            .ToList();
        var byUse = given.ToLookup(row => registered.Exists(days => days.Contains(DayOf(row))));
        foreach (var row in byUse[false].Take(1))
        {
            yield return NotUsed.About(
                facility,
                row.Origin,
                $"{facility} is not a DSP on {DayOf(row)}, so its Relevant Demand is not used."
            );
        }

        if (byUse[true].ToList() is [var first, ..] used && registered.Sum(days => days.Count) is var count && used.Count < count)
        {
            yield return Partial.About(
                facility,
                first.Origin,
                $"{facility} has a Relevant Demand for {used.Count} of its {count} days in {period}. "
                    + "The others take the figure that it is registered with."
            );
        }
    }
}
