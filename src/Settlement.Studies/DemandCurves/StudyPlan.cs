namespace Settlement.Studies.DemandCurves;

/// <summary>Which curves to simulate in which cases, all on the same draws.</summary>
/// <param name="Cases">Null means every case, each on the curves that it applies to.</param>
/// <param name="ForReport">Whether to gather spreads and sensitivities too.</param>
internal sealed record StudyPlan(
    Assumptions Assumptions,
    IReadOnlyList<CurveDesign> Curves,
    IReadOnlyList<StudyCase>? Cases,
    bool ForReport
)
{
    /// <param name="drawFile">Where the paths came from, if not from the seed.</param>
    /// <param name="problems">This receives the warnings. An error in it refuses the study.</param>
    /// <param name="pathDone">Called once for each path, from any thread.</param>
    public Study Simulate(IEnumerable<Draw[]> paths, string? drawFile, Problems problems, Action pathDone)
    {
        var cases = Cases ?? StudyCase.All;
        var trials = Plan(cases, problems);
        problems.AddRange((Cases ?? []).SelectMany(studyCase => Trials.Omissions(studyCase, Curves)));
        problems.AddRange(cases.SelectMany(studyCase => Trials.Overrides(studyCase, Assumptions)));
        problems.RefuseOnError();

        var leftOut = new Problems();
        List<Trial> background = [];
        if (ForReport)
        {
            background = Plan(BackgroundOf(cases), leftOut);
            foreach (var trial in Study.FirstCaseOf(trials))
            {
                trial.Spreads = (new Histogram(), new Histogram());
            }
        }

        var onOther = Trials.Plan(
            trials.Where(trial => trial.Design.HasBenchmark).Select(trial => (trial.Case, trial.Design)),
            Assumptions.On(Assumptions.OtherBenchmark),
            problems
        );
        Experiment.Simulate([.. trials, .. background, .. onOther], paths, Environment.ProcessorCount, pathDone);
        problems.AddRange(trials.Select(Trials.Runaway).OfType<Problem>());
        problems.RefuseOnError();

        // The other benchmark was not asked for, so a fault under it must not refuse the study.
        problems.AddRange(onOther.Select(Trials.Runaway).OfType<Problem>().Select(problem => problem with { IsError = false }));
        leftOut.AddRange(background.Select(Trials.Runaway).OfType<Problem>());
        problems.AddRange(
            leftOut.Errors.Select(problem =>
                Problem.Warning($"{problem.Cause} It is left out of the sensitivity charts.", problem.Origin)
            )
        );
        return new Study(
            Assumptions,
            trials,
            background.FindAll(HasFigures),
            onOther.FindAll(HasFigures),
            paths.First(),
            drawFile,
            problems
        );
    }

    private static bool HasFigures(Trial trial) => Trials.Runaway(trial) is not { IsError: true };

    /// <summary>
    /// The charts set the cases that were asked for against the base case. If only the base case was asked for, they show the
    /// numbered cases.
    /// </summary>
    private static IReadOnlyList<StudyCase> BackgroundOf(IReadOnlyList<StudyCase> cases)
    {
        if (!cases.Contains(StudyCase.Base))
        {
            return [StudyCase.Base];
        }

        return cases.Count == 1 ? StudyCase.Numbered : [];
    }

    private List<Trial> Plan(IEnumerable<StudyCase> cases, Problems problems) =>
        Trials.Plan(cases.SelectMany(_ => Curves, (studyCase, curve) => (studyCase, curve)), Assumptions, problems);
}
