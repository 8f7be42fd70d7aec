namespace Settlement.Studies.DemandCurves;

/// <summary>Our figure beside a published one.</summary>
internal sealed record Reproduced(PublishedFigure Published, double Ours, double? Error)
{
    public double Difference => Ours - (double)Published.Value;

    /// <summary>This is null for a figure that has no tolerance.</summary>
    public bool? IsWithinTolerance => Published.Tolerance is { } limit ? Math.Abs(Difference) <= limit : null;

    /// <param name="trials">A simulated trial for every curve and case that has a published figure.</param>
    public static IReadOnlyList<Reproduced> From(IReadOnlyList<Trial> trials)
    {
        var byName = trials.ToDictionary(trial => (trial.Case.Name, trial.Design.Name));
        return
        [
            .. PublishedFigure.All.Select(figure =>
                figure.IsChange
                    ? new Reproduced(figure, ValueOf(figure, figure.Case) - ValueOf(figure, StudyCase.Base), Error: null)
                    : new Reproduced(
                        figure,
                        ValueOf(figure, figure.Case),
                        figure.Counterpart.Error?.Invoke(byName[(figure.Case.Name, figure.Curve.Name)])
                    )
            ),
        ];

        double ValueOf(PublishedFigure figure, StudyCase studyCase) =>
            figure.Counterpart.Value(byName[(studyCase.Name, figure.Curve.Name)]) ?? double.NaN;
    }
}
