namespace Settlement.Wem.Loads;

/// <summary>Appendix 10: a DSP's Relevant Demand on a Trading Day.</summary>
/// <param name="Percentile">The low one of its Associated Loads' sums over the previous year's peak hours.</param>
/// <param name="Contributions">Those loads' IRCR contributions for the month (interpretation L4).</param>
internal sealed record DayDemand(string Facility, TradingDay Day, int Loads, Megawatts Percentile, decimal Contributions)
{
    public decimal RelevantDemand => Math.Min(Percentile.Value, Contributions);
}

/// <summary>The Relevant Demand of each DSP on some days, by DSP and then by day.</summary>
internal sealed record RelevantDemands(IReadOnlyList<DayDemand> Days, bool IsFromMetering, Problems Warnings) : IDerived
{
    private const int Places = 3;

    /// <summary>Its name and columns are a public contract.</summary>
    public Table Table =>
        Table.Of(
            "relevant-demand",
            Days,
            ("facility", each => each.Facility),
            ("day", each => each.Day),
            ("percentile_mw", each => new Fixed(each.Percentile.Value, Places)),
            ("contributions_mw", each => new Fixed(each.Contributions, Places)),
            ("relevant_demand_mw", each => new Fixed(each.RelevantDemand, Places))
        );

    public required int ReadingsUsed { get; init; }

    /// <summary>How many of those were the operator's estimates, or were substituted or estimated by the network.</summary>
    public required int NotActual { get; init; }

    public IReadOnlyList<Row> Rows =>
        [
            .. Days.Select(
                (each, i) =>
                    LoadDatasets.RelevantDemand.Row(
                        new Origin(new Source("relevant-demand.csv"), i + 2),
                        each.Facility,
                        each.Day,
                        Megawatts.Of(Rounding.ToPlaces(each.RelevantDemand, Places))
                    )
            ),
        ];

    public IReadOnlyDictionary<string, string> Details => Generation.Details(IsFromMetering).ToDictionary();

    public IReadOnlyList<(string Name, byte[] Content)> Files => [ResultFile.Of(Table)];
}

/// <summary>Gathers what Appendix 10 needs for some days, and refuses with all that is lacking.</summary>
internal sealed class RelevantDemandDerivation : IDerivation
{
    /// <summary>A meter's <c>programme</c> is not registered as a DSP.</summary>
    private static readonly FindingKind NotDsp = new(
        "programme-not-a-dsp",
        Severity.Serious,
        "Correct the meter's programme, or register the DSP."
    );

    /// <summary>No meter names a DSP as its programme.</summary>
    private static readonly FindingKind NoLoads = new(
        "dsp-without-loads",
        Severity.Notice,
        "Name it as the programme of its meters. Until then it keeps its registered figure."
    );

    private RelevantDemandDerivation() { }

    public static RelevantDemandDerivation Instance { get; } = new();

    public Dataset Target => LoadDatasets.RelevantDemand;

    public bool IsWhole => false;

    public string Title(DayRange days) => $"the Relevant Demand of {days}";

    public (string First, string Last) Arguments(DayRange days) => ($"{days.First}", $"{days.Last}");

    public IEnumerable<(Dataset Dataset, DayRange Days)> Reads(
        DayRange days,
        Rulebook rulebook,
        IReadOnlyDictionary<string, string> details
    )
    {
        Dataset[] inPeakHours = [LoadDatasets.Consumption, LoadDatasets.LoadEstimates, .. Generation.Datasets(details)];
        return days
            .First.Month.Through(days.Last.Month)
            .SelectMany(month =>
                IrcrDerivation
                    .Instance.Reads(month.Days, rulebook, details)
                    .Concat(inPeakHours.Select(dataset => (dataset, LoadRules.At(rulebook, month).PreviousYear.Days)))
            );
    }

    public IDerived WorkOut(MeterData data, Rulebook rulebook, DayRange days)
    {
        var rows = MeterRow
            .In(data.Facts)
            .SelectMany(own => own)
            .Where(row => row.Programme is not null && row.Days.Overlaps(days))
            .ToList();
        if (rows.Count == 0)
        {
            throw new RefusedException(
                $"No row of meters names a programme for {days}, so no DSP has a Relevant Demand to work out."
            );
        }

        var registered = DailyDemand.Programmes(data.Facts).Where(row => row.Days.Overlaps(days)).ToList();
        var spellings = registered
            .Select(row => row.Text("facility"))
            .Concat(rows.Select(row => row.Programme!))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToDictionary(code => code, StringComparer.OrdinalIgnoreCase);
        Problems problems = [.. Unmatched(rows, registered, data.Facts).Grouped()];
        var (demands, measured, isFromMetering) = (
            new List<DayDemand>(),
            new Dictionary<(CapacityYear, RelevantDemandRule), PeakHours>(),
            false
        );
        foreach (var month in days.First.Month.Through(days.Last.Month))
        {
            var (ircr, rule) = (IrcrDerivation.Of(month, data, rulebook), RelevantDemandRule.Section.At(rulebook, month));
            var year = ircr.Formula.Rules.PreviousYear;
            problems.AddRange(ircr.Warnings);
            if (!measured.TryGetValue((year, rule), out var hours))
            {
                var ofYear = rows.Where(row => row.Days.Overlaps(days.Within(month.CapacityYear.Days)));
                measured[(year, rule)] = hours = PeakHours.Measure(
                    year,
                    rule,
                    [.. ofYear.DistinctBy(row => row.Meter)],
                    data,
                    problems
                );
            }

            isFromMetering |= ircr.IsFromMetering || hours.IsFromMetering;
            var associated = ircr.Formula.Contributions.Where(each => each.Row.Programme is not null).ToList();
            demands.AddRange(
                from day in month.Days.Within(days).Each
                from loads in associated
                    .Where(each => each.Row.Days.Contains(day))
                    .GroupBy(each => each.Row.Programme!, StringComparer.OrdinalIgnoreCase)
                select new DayDemand(
                    spellings[loads.Key],
                    day,
                    loads.Count(),
                    rule.Percentile(hours.Sums(loads.Select(each => each.Row.Meter))),
                    loads.Sum(each => each.Whole)
                )
            );
        }

        return new RelevantDemands([.. demands.OrderBy(each => each.Facility, StringComparer.Ordinal)], isFromMetering, problems)
        {
            ReadingsUsed = measured.Values.Sum(hours => hours.ReadingsUsed),
            NotActual = measured.Values.Sum(hours => hours.NotActual),
        };
    }

    /// <summary>Programmes are set against the facilities only where those are given.</summary>
    private static IEnumerable<Suspect> Unmatched(List<MeterRow> rows, List<Row> registered, Facts facts)
    {
        if (!facts.Has(WemDatasets.Facilities) && !facts.Has(WeekDatasets.Registrations))
        {
            return [];
        }

        var (known, named) = (
            registered.Select(row => row.Text("facility")).ToHashSet(StringComparer.OrdinalIgnoreCase),
            rows.Select(row => row.Programme!).ToHashSet(StringComparer.OrdinalIgnoreCase)
        );
        return rows.Where(row => !known.Contains(row.Programme!))
            .DistinctBy(row => row.Programme)
            .Select(row =>
                NotDsp.About(
                    row.Programme!,
                    row.Origin,
                    $"{row.Programme} is not registered as a DSP on those days.{Spelling.Suggest(row.Programme!, known)}",
                    "programme"
                )
            )
            .Concat(
                registered
                    .Where(row => !named.Contains(row.Text("facility")))
                    .DistinctBy(row => row["facility"])
                    .Select(row =>
                        NoLoads.About(
                            row.Text("facility"),
                            row.Origin,
                            $"no meter is an Associated Load of {row["facility"]} on those days."
                        )
                    )
            );
    }
}
