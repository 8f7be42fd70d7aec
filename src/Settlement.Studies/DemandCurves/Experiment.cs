namespace Settlement.Studies.DemandCurves;

/// <summary>Simulates every trial on the same paths, so that differences between trials are not due to chance.</summary>
internal static class Experiment
{
    private const int PathsInBatch = 128;

    /// <summary>
    /// Paths are simulated in parallel, a batch at a time, and added up in order, so the number of threads never changes a
    /// result.
    /// </summary>
    /// <param name="pathDone">Called once for each path, from any thread.</param>
    public static void Simulate(IReadOnlyList<Trial> trials, IEnumerable<Draw[]> paths, int threads, Action pathDone)
    {
        var moments = new PathMoments[PathsInBatch * trials.Count * Trial.MeasureCount];
        foreach (var batch in paths.Chunk(PathsInBatch))
        {
            Parallel.For(
                0,
                batch.Length,
                new ParallelOptions { MaxDegreeOfParallelism = threads },
                () => new SimulatedYear[batch[0].Length],
                SimulatePath,
                _ => { }
            );
            for (var path = 0; path < batch.Length; path++)
            {
                for (var trial = 0; trial < trials.Count; trial++)
                {
                    trials[trial].Add(MomentsOf(path, trial));
                }
            }

            SimulatedYear[] SimulatePath(int path, ParallelLoopState _, SimulatedYear[] years)
            {
                for (var trial = 0; trial < trials.Count; trial++)
                {
                    trials[trial].Simulate(batch[path], years, MomentsOf(path, trial));
                }

                pathDone();
                return years;
            }
        }

        Span<PathMoments> MomentsOf(int path, int trial) =>
            moments.AsSpan(((path * trials.Count) + trial) * Trial.MeasureCount, Trial.MeasureCount);
    }
}
