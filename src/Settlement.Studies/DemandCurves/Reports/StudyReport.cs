using Settlement.Files.Writing;
using static Settlement.Studies.DemandCurves.Reports.StudyTables;

namespace Settlement.Studies.DemandCurves.Reports;

/// <summary>The tables and words that the terminal and the page share.</summary>
internal static class StudyReport
{
    public const string MeansHeading = "Means, each with its standard error (±)";
    public const string BenchmarksHeading = "The gross and the net cost of entry, side by side";
    public const string OthersHeading = "Other indices, and standard deviations (sd) from year to year";

    public const string Units =
        "Met % is the share of years on or above the target. Reserve is the points of unforced margin above it. "
        + "Profit, scarcity revenue and capacity payment are in $ for an installed kW for a year; "
        + "consumer payment is for a kW of peak.";

    public const string Bases =
        "A stated value is from Hobbs's affidavit for PJM of 2005. A fitted one was tuned to its results, as it gives none. "
        + "Money is in constant dollars for a kW for a year, and rates and margins are fractions.";

    private const string Fitted =
        "The scarcity function, the return on equity and curve 2 are fitted to the published results; they are not PJM's values. "
        + "The model is for ranking curves, not for predicting prices.";

    public static Report Of(Study study)
    {
        var report = new Report().Heading($"Demand-curve study: {Scope(study)}");
        foreach (var sentence in StudyConclusion.Of(study))
        {
            report.Wrapped("", sentence);
        }

        if (study.OnBothBenchmarks.Count > 0)
        {
            report.Show(BenchmarksHeading, SideBySide(study)).Wrapped("", Benchmarks(study));
        }

        report.Heading("The curves");
        foreach (var curve in study.Trials.Select(trial => trial.Design).Distinct())
        {
            report.Line($"{curve.Label}: {curve.Title}");
        }

        report
            .Show(MeansHeading + OnCost(study), Means(study.Trials, study.HasOtherCases))
            .Show(OthersHeading, Others(study.Trials, study.HasOtherCases));
        foreach (var note in Notes(study).Prepend(Units))
        {
            report.Wrapped("", note);
        }

        return report
            .Data(Results(study.Trials))
            .Data(Values(study.Assumptions))
            .Data(StudyTables.Benchmarks(study))
            .With(study.Problems)
            .Field("conclusion", string.Join(' ', StudyConclusion.Of(study)))
            .Field("paths", study.Assumptions.Count(Parameters.Paths))
            .Field("seed", study.DrawFile is null ? study.Assumptions.Count(Parameters.Seed) : null)
            .Field("note", string.Join(' ', Notes(study)));
    }

    public static string Scope(Study study) =>
        $"{Cell.Count(study.Assumptions.Count(Parameters.Paths), "path")} of "
        + $"{Cell.Count(study.Assumptions.Count(Parameters.YearsKept), "year")}, "
        + (study.DrawFile is { } file ? $"from {file}" : $"seed {study.Assumptions.Count(Parameters.Seed)}");

    /// <summary>States the assumptions that the figures rest on.</summary>
    public static IEnumerable<string> Notes(Study study)
    {
        var given = study.Assumptions;
        var replaced = Parameters
            .All.Except([Parameters.Paths, Parameters.Seed, Parameters.BenchmarkCost])
            .Where(given.Changes)
            .Select(given.Named)
            .ToList();
        if (study.OnBothBenchmarks.Count > 0)
        {
            yield return "A rulebook gives only its price curve, with the benchmark price set to the "
                + $"{Keyword.Of(given.Benchmark)} cost of entry: "
                + $"${Cell.Display(Number(given.BenchmarkPrice, 2))} for an unforced kW. "
                + "Its refunds, auction, transitional price and market play no part.";
        }

        yield return "Load, costs and investors' behaviour are PJM's of 2005, from Hobbs's "
            + $"study{(replaced.Count == 0 ? "; replace them with --set" : $", except for {string.Join(", ", replaced)}")}.";
        yield return Fitted;
    }

    /// <summary>Ends the heading of figures that rest on only one of the two costs of entry.</summary>
    public static string OnCost(Study study) =>
        study.OnBothBenchmarks.Count == 0 ? "" : $", on the {Keyword.Of(study.Assumptions.Benchmark)} cost";

    /// <summary>Says what the two costs of entry are, and why one of them fits the WEM.</summary>
    public static string Benchmarks(Study study)
    {
        var given = study.Assumptions;
        return "The WEM's benchmark price is a peaking plant's whole yearly cost, with no revenue taken off, so the gross cost "
            + $"({Price(Benchmark.Gross)} for an unforced kW) fits it. "
            + $"The net cost ({Price(Benchmark.Net)}) takes off what the plant "
            + "is expected to earn from energy. Excess is the capacity beyond the target. The rest of this report is on the "
            + $"{Keyword.Of(given.Benchmark)} cost; --benchmark {Keyword.Of(given.OtherBenchmark)} changes that.";

        string Price(Benchmark cost) => $"${Cell.Display(Number(given.On(cost).BenchmarkPrice, 2))}";
    }

    /// <summary>A row for each rulebook's curve and case, with each figure on the gross cost and then on the net.</summary>
    public static Table SideBySide(Study study)
    {
        var both = study.OnBothBenchmarks.ToDictionary(trial => (trial.Design, trial.Case, trial.Benchmark));
        return Table.Of<Trial>(
            "",
            study.Trials.Where(trial => trial.Design.HasBenchmark),
            [
                .. Names(study.HasOtherCases),
                .. Pair("met_pct", trial => trial[Measure.PctYearsMeetingIrm].Mean),
                .. Pair("excess_pct", trial => trial.ExcessPercent),
                .. Pair("consumer", trial => trial[Measure.ConsumerPayment].Mean),
            ]
        );

        IEnumerable<(string, Func<Trial, object?>)> Pair(string name, Func<Trial, double> value)
        {
            foreach (var cost in Enum.GetValues<Benchmark>().OrderDescending())
            {
                yield return ($"{Keyword.Of(cost)}_{name}", row =>
                    both.TryGetValue((row.Design, row.Case, cost), out var trial) ? Number(value(trial), 1) : null
                );
            }
        }
    }

    public static Table Means(IEnumerable<Trial> trials, bool namesCases) =>
        Table.Of<Trial>(
            "",
            trials,
            [
                .. Names(namesCases),
                .. WithError("met_pct", "pct_years_meeting_irm", 1),
                .. WithError("reserve", "reserve_over_irm_pct", 2),
                .. WithError("profit", "profit", 1),
                .. WithError("scarcity", "scarcity_revenue", 1),
                .. WithError("capacity", "capacity_payment", 1),
                .. WithError("consumer", "consumer_payment", 1),
            ]
        );

    public static Table Others(IEnumerable<Trial> trials, bool namesCases) =>
        Table.Of<Trial>(
            "",
            trials,
            [
                .. Names(namesCases),
                .. WithError("above_pct", "pct_years_above_irm", 1),
                .. WithError("fitted_return_pct", "irr_pct", 1),
                ("reserve_sd", trial => Number(trial[Measure.ReserveOverIrmPct].Deviation, 2)),
                ("profit_sd", trial => Number(trial[Measure.Profit].Deviation, 0)),
                ("scarcity_sd", trial => Number(trial[Measure.ScarcityRevenue].Deviation, 0)),
                ("capacity_sd", trial => Number(trial[Measure.CapacityPayment].Deviation, 0)),
                ("consumer_sd", trial => Number(trial[Measure.ConsumerPayment].Deviation, 0)),
            ]
        );

    private static IEnumerable<(string, Func<Trial, object?>)> Names(bool namesCases)
    {
        if (namesCases)
        {
            yield return ("case", trial => trial.Case.Name);
        }

        yield return ("curve", trial => trial.Design.Label);
    }

    private static (string, Func<Trial, object?>)[] WithError(string heading, string name, int places)
    {
        var index = StudyIndex.Named(name);
        return
        [
            (heading, trial => Number(index.Value(trial), places)),
            ("±", trial => Number(index.Error?.Invoke(trial), places + 1)),
        ];
    }
}
