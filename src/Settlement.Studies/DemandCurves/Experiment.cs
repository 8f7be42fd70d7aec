namespace Settlement.Studies.DemandCurves;

/// <summary>Runs every trial on the same paths, so that differences between them are not luck.</summary>
internal static class Experiment
{
    private const int PathsInBatch = 128;

    /// <summary>
    /// Paths are run in parallel a batch at a time and added up in order, so neither threads nor their number change a result.
    /// </summary>
    /// <param name="pathDone">Called once for each path, from any thread.</param>
    public static void Run(IReadOnlyList<Trial> trials, IEnumerable<Draw[]> paths, int threads, Action pathDone)
    {
        var moments = new PathMoments[PathsInBatch * trials.Count * Trial.MeasureCount];
        foreach (var batch in paths.Chunk(PathsInBatch))
        {
            Parallel.For(
                0,
                batch.Length,
                new ParallelOptions { MaxDegreeOfParallelism = threads },
                () => new SimulatedYear[batch[0].Length],
                RunPath,
                _ => { }
            );
            for (var path = 0; path < batch.Length; path++)
            {
                for (var trial = 0; trial < trials.Count; trial++)
                {
                    trials[trial].Add(MomentsOf(path, trial));
                }
            }

            SimulatedYear[] RunPath(int path, ParallelLoopState _, SimulatedYear[] years)
            {
                for (var trial = 0; trial < trials.Count; trial++)
                {
                    trials[trial].Run(batch[path], years, MomentsOf(path, trial));
                }

                pathDone();
                return years;
            }
        }

        Span<PathMoments> MomentsOf(int path, int trial) =>
            moments.AsSpan(((path * trials.Count) + trial) * Trial.MeasureCount, Trial.MeasureCount);
    }
}
