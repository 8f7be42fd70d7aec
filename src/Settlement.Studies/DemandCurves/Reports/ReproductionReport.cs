using Settlement.Files.Writing;
using static Settlement.Studies.DemandCurves.Reports.StudyTables;

namespace Settlement.Studies.DemandCurves.Reports;

/// <summary>Our figures beside the published ones.</summary>
internal static class ReproductionReport
{
    private const string Calibration =
        "This agreement is calibration, not independent confirmation: the scarcity function, the return on equity and curve 2 "
        + "were fitted to these results, and unclear passages of the source were read in the way that matches them.";

    private static readonly (string Heading, string Index)[] Means =
    [
        ("met_pct", "pct_years_meeting_irm"),
        ("reserve", "reserve_over_irm_pct"),
        ("profit", "profit"),
        ("fitted_return_pct", "irr_pct"),
        ("scarcity", "scarcity_revenue"),
        ("fixed", "fixed_eas_revenue"),
        ("capacity", "capacity_payment"),
        ("consumer", "consumer_payment"),
    ];

    private static readonly (string Heading, string Index)[] Deviations =
    [
        ("reserve", "reserve_over_irm_pct_sd"),
        ("profit", "profit_sd"),
        ("scarcity", "scarcity_revenue_sd"),
        ("capacity", "capacity_payment_sd"),
        ("consumer", "consumer_payment_sd"),
    ];

    public static Report Of(Reproduction reproduction, int exitCode)
    {
        var (figures, misses) = (reproduction.Figures, reproduction.Misses);
        var (paths, seed) = (reproduction.Assumptions.Count(Parameters.Paths), reproduction.Assumptions.Count(Parameters.Seed));
        var tabled = figures.Where(figure => figure.Published.IsTabled).ToList();
        var report = new Report { ExitCode = exitCode }
            .Heading($"Ours at {Cell.Count(paths, "path")}, seed {seed} / Hobbs's for PJM, 2005, at 25 paths")
            .Wrapped("", $"{StudyReport.Units} A * marks a known difference, and a ! a figure outside its tolerance.")
            .Heading("Means")
            .Show(new Block(Table: SideBySide(tabled, Means), GroupedColumns: 1))
            .Heading("Standard deviations")
            .Show(new Block(Table: SideBySide(tabled, Deviations), GroupedColumns: 1))
            .Heading("Results given only in the source's text")
            .Show(new Block(Table: FromText(figures.Except(tabled)), GroupedColumns: 2))
            .Heading("Known differences");
        foreach (
            var known in figures
                .Select(figure => figure.Published)
                .Where(figure => figure.KnownDifference is not null)
                .GroupBy(figure => figure.KnownDifference)
        )
        {
            report.Wrapped(
                "* ",
                $"Case {Listed(known, figure => figure.Case.Name)}; curve {Listed(known, figure => figure.Curve.Name)}; "
                    + $"{Listed(known, figure => figure.Index.Name)}. {known.Key}"
            );
        }

        var judged = figures.Count(figure => figure.IsWithinTolerance is not null);
        return report
            .Heading(
                $"{Cell.Display(judged - misses.Count)} of the {Cell.Display(judged)} figures that have a tolerance are "
                    + "within it."
            )
            .Wrapped(
                "",
                reproduction.HasEnoughPaths
                    ? Calibration
                    : $"The tolerances are meant for {PublishedFigure.LeastPathsToJudge} paths or more. {Calibration}"
            )
            .Field("paths", paths)
            .Field("seed", seed)
            .Field("outside_tolerance", misses.Count)
            .Field("note", Calibration)
            .Data(Figures(figures));
    }

    private static Table Figures(IEnumerable<Reproduced> figures) =>
        Table.Of(
            "figures",
            figures,
            ("case", figure => figure.Published.Case.Name),
            ("curve", figure => figure.Published.Curve.Name),
            ("index", figure => figure.Published.Index.Name),
            ("kind", KindOf),
            ("published", figure => figure.Published.Value),
            ("ours", figure => Number(figure.Ours)),
            ("ours_se", figure => Number(figure.Error)),
            ("difference", figure => Number(figure.Difference)),
            ("tolerance", figure => Number(figure.Published.Tolerance)),
            ("within_tolerance", figure => figure.IsWithinTolerance),
            ("known_difference", figure => figure.Published.KnownDifference),
            ("fitted", figure => FittedIn(figure.Published.Curve))
        );

    private static Table SideBySide(List<Reproduced> figures, (string Heading, string Index)[] columns)
    {
        var rows = figures.GroupBy(figure => (figure.Published.Case, figure.Published.Curve)).ToList();
        var cells = Array.ConvertAll(columns, column =>
            Aligned(rows.ConvertAll(row => row.Single(figure => figure.Published.Index.Name == column.Index)))
        );
        return new Table(
            "",
            ["case", "curve", .. columns.Select(column => column.Heading)],
            rows.Select((row, i) => (object?[])[row.Key.Case.Name, NameOf(row.Key.Curve), .. cells.Select(column => column[i])])
        );
    }

    private static Table FromText(IEnumerable<Reproduced> figures) =>
        Table.Of(
            "",
            figures,
            ("case", figure => figure.Published.Case.Name),
            ("curve", figure => NameOf(figure.Published.Curve)),
            ("index", figure => figure.Published.Index.Name),
            ("kind", KindOf),
            ("ours", figure => Number(figure.Ours, figure.Published.Value.Scale + 1)),
            ("published", figure => figure.Published.Value),
            ("", MarkOf)
        );

    /// <summary>Shows each of our figures to the places that were published, padded so that the slashes line up.</summary>
    private static string[] Aligned(List<Reproduced> figures)
    {
        var ours = figures.ConvertAll(figure => Cell.Text(Number(figure.Ours, figure.Published.Value.Scale)));
        var width = ours.Max(text => text.Length);
        return
        [
            .. figures.Select(
                (figure, i) =>
                    $"{ours[i].PadLeft(width)} / "
                    + $"{Cell.Text(new Fixed(figure.Published.Value, figure.Published.Value.Scale))}{MarkOf(figure)}"
            ),
        ];
    }

    private static string MarkOf(Reproduced figure) =>
        (figure.Published.KnownDifference is null ? "" : "*") + (figure.IsWithinTolerance == false ? "!" : "");

    private static string KindOf(Reproduced figure) => figure.Published.IsChange ? "change from base" : "level";

    private static string NameOf(CurveDesign curve) => curve.IsFitted ? $"{curve.Name} fitted" : curve.Name;

    private static string Listed(IEnumerable<PublishedFigure> figures, Func<PublishedFigure, string> name) =>
        string.Join(", ", figures.Select(name).Distinct());
}
