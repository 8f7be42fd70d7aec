namespace Settlement.Studies.DemandCurves;

internal static class PathProgress
{
    /// <summary>Gives an action to call, from any thread, as each path is done.</summary>
    public static Action OfPaths(this IProgress<Work> progress, Assumptions assumptions)
    {
        var (count, done) = (assumptions.Count(Parameters.Paths), 0);
        var activity = $"Simulating {Cell.Count(count, "path")}";
        return () => progress.Report(new Work(activity, Interlocked.Increment(ref done), count));
    }
}
