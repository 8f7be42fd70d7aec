using Settlement.Application;
using Settlement.Application.Tables;
using Settlement.Domain.Market;
using Settlement.Studies.DemandCurves;

namespace Settlement.Cli.DemandCurves;

/// <summary>Setting trials up and running them, with what a user must be told of each.</summary>
internal static class Trials
{
    private const double LargestMean = 1e12;
    private const double SuspectReservePercent = 50;

    /// <summary>A trial for each curve in each case that applies to it. One that is impossible is reported and left out.</summary>
    public static List<Trial> Plan(IEnumerable<(StudyCase Case, CurveDesign Curve)> wanted, Assumptions assumptions, Problems problems)
    {
        var trials = new List<Trial>();
        foreach (var (studyCase, curve) in wanted.Where(pair => pair.Case.AppliesTo(pair.Curve)))
        {
            try
            {
                trials.Add(new Trial(curve, studyCase, assumptions));
            }
            catch (RefusedException refusal)
            {
                problems.AddRange(refusal.Problems.Select(problem => studyCase == StudyCase.Base ? problem : problem with { Cause = $"in case {studyCase.Name}, {problem.Cause}" }));
            }
        }

        return trials;
    }

    public static void Run(IReadOnlyList<Trial> trials, IEnumerable<Draw[]> paths, int count, IProgress<Work> progress)
    {
        var (activity, done) = ($"Simulating {Cell.Count(count, "path")}", 0);
        Experiment.Run(trials, paths, Environment.ProcessorCount, () => progress.Report(new Work(activity, Interlocked.Increment(ref done), count)));
    }

    /// <summary>Nothing retires in the model, so capacity that is always profitable grows without limit.</summary>
    public static Problem? Runaway(Trial trial)
    {
        var cause = $"in case {trial.Case.Name}, capacity under curve {trial.Design.Name} runs far ahead of the load. Nothing retires, so check that the load grows and that profit turns negative in a surplus.";
        return !Enum.GetValues<Measure>().All(measure => Math.Abs(trial[measure].Mean) < LargestMean) ? Problem.Error(cause)
            : trial[Measure.ReserveOverIrmPct].Mean > SuspectReservePercent ? Problem.Warning(cause)
            : null;
    }
}
