namespace Settlement.Wem.Loads;

/// <summary>Gathers what Appendix 5 needs for a month, and refuses with all that is lacking.</summary>
internal sealed class IrcrDerivation : IDerivation
{
    private IrcrDerivation() { }

    public static IrcrDerivation Instance { get; } = new();

    public Dataset Target => WemDatasets.Ircr;

    public bool IsWhole => true;

    /// <summary>The drafts whose rows are in force, in order of month.</summary>
    public static List<InputDraft> Adopted(ILedger ledger) =>
        [
            .. Adoption
                .InForce(ledger, ledger.Head(), DayRange.Always)
                .Select(adoption => adoption.Draft)
                .Where(draft => draft.Derivation == Instance)
                .OrderBy(draft => draft.Days.First),
        ];

    public static MonthIrcr Of(TradingMonth month, MeterData data, Rulebook rulebook)
    {
        var (rules, meters, problems) = (LoadRules.At(rulebook, month), MeterRow.In(data.Facts), new Problems());
        var rows = meters.SelectMany(own => own).Where(row => row.Days.Overlaps(month.Days)).ToList();
        var notional = rows.Where(row => row.Class == LoadClass.Notional).DistinctBy(row => row.Meter).ToList();
        if (rows.Count == 0)
        {
            problems.Error(
                meters.Count == 0
                    ? $"There are no meters rows. They go in a file with the columns {LoadDatasets.Meters.NeededColumns}."
                    : $"meters has no row for any day of {month}."
            );
        }

        problems.AddRange(
            notional
                .Skip(1)
                .Select(row =>
                    Problem.Error(
                        $"{row.Meter} is notional in {month}, and so is {notional[0].Meter} at {notional[0].Origin}. "
                            + "There can be only one.",
                        row.Origin,
                        "load_class"
                    )
                )
        );
        var basis = BasisOf(month.CapacityYear, data.Facts, problems);
        var count = notional.Count > 0 ? CountOf(rules, data.Facts, problems) : null;
        var season = PeakSet.OfSeason(rules.PreviousYear, rules.Peaks, data, problems);
        var recent = PeakSet.OfMonth(rules.RecentMonth, rules.Peaks, data, problems);
        if (season is null || recent is null)
        {
            throw new RefusedException(problems);
        }

        var measurement = new PeakMeasurement(rules, meters, season, recent, hasNotional: notional.Count > 0);
        var measured = data.Measure(
            LoadDatasets.Consumption,
            measurement.Days,
            meters.Select(own => own.Key),
            measurement.Of,
            others: true
        );
        problems.AddRange(measured.Select(each => each.Error).OfType<Problem>());
        problems.AddRange(measured.SelectMany(each => each.Suspects).Grouped());
        problems.RefuseOnError();

        var formula = new IrcrFormula(rules, basis!, [.. measured.Select(each => each.Load).OfType<MeterLoad>()], count);
        problems.AddRange(IrcrChecks.Of(formula));
        problems.RefuseOnError();
        return new MonthIrcr(formula, season, recent, data, problems)
        {
            ReadingsUsed = measured.Sum(each => each.Used),
            NotActual = measured.Sum(each => each.NotActual),
        };
    }

    public string Title(DayRange days) => $"the IRCRs of {days.First.Month}";

    public (string First, string Last) Arguments(DayRange days) => ($"{days.First.Month}", $"{days.First.Month}");

    public IEnumerable<(Dataset Dataset, DayRange Days)> Reads(
        DayRange days,
        Rulebook rulebook,
        IReadOnlyDictionary<string, string> details
    )
    {
        var rules = LoadRules.At(rulebook, days.First.Month);
        Dataset[] atPeaks =
        [
            LoadDatasets.Consumption,
            LoadDatasets.PeakIntervals,
            LoadDatasets.NonIntervalMeters,
            .. Generation.Datasets(details),
        ];
        return
        [
            (WemDatasets.Cycles, days),
            (LoadDatasets.Meters, days.Span(rules.HotSeason)),
            .. atPeaks.SelectMany(dataset => new[] { (dataset, rules.HotSeason), (dataset, rules.RecentMonth.Days) }),
        ];
    }

    public IDerived WorkOut(MeterData data, Rulebook rulebook, DayRange days) => Of(days.First.Month, data, rulebook);

    private static IrcrBasis? BasisOf(CapacityYear year, Facts facts, Problems problems)
    {
        if (facts[WemDatasets.Cycles].FirstOrDefault(row => year.Equals(row["capacity_year"])) is not { } row)
        {
            problems.Error($"cycles has no row for Capacity Year {year}, so there is no requirement to share.");
            return null;
        }

        var cycle = CycleRecords.Over(MarketBuilder.ToCycle(row), facts);
        if (row["peak_demand_mw"] is Megawatts { IsPositive: true } peak && peak <= cycle.Requirement)
        {
            return new IrcrBasis(cycle, peak);
        }

        problems.Add(
            row.Error(
                "peak_demand_mw",
                $"IRCR needs the forecast peak of {year}, above 0 and at most the requirement of {cycle.Requirement}."
            )
        );
        return null;
    }

    private static NonIntervalCount? CountOf(LoadRules rules, Facts facts, Problems problems)
    {
        var rows = facts[LoadDatasets.NonIntervalMeters].ToDictionary(row => row.Get<TradingMonth>("month"));
        TradingMonth[] months = [rules.HotSeason.Last.Month, rules.RecentMonth];
        if (months.Distinct().Where(month => !rows.ContainsKey(month)).ToList() is [_, ..] lacking)
        {
            problems.Error(
                $"non-interval-meters has no row for {string.Join(" or ", lacking)}, which the notional meter's growth needs."
            );
            return null;
        }

        var (before, recent) = (rows[months[0]], rows[months[1]]);
        problems.AddRange(
            recent.Get<decimal>("meters") > 0
                ? []
                : [recent.Error("meters", "it is 0, but the notional meter's load is divided by it.")]
        );
        return new NonIntervalCount(before.Get<decimal>("meters"), recent.Get<decimal>("meters"), [before.Origin, recent.Origin]);
    }
}
