namespace Settlement.Core.Series;

internal static class InParallel
{
    // With fewer, waking another thread costs more than it saves.
    private const int FewestItems = 64;

    /// <summary>The results are in the items' order, so nothing depends on the number of threads.</summary>
    /// <param name="sizeOfEach">How many facilities, or things like them, each item stands for.</param>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map, int sizeOfEach = 1)
    {
        var results = new TResult[items.Count];
        if ((long)items.Count * sizeOfEach >= FewestItems)
        {
            Parallel.For(0, results.Length, i => results[i] = map(items[i]));
            return results;
        }

        for (var i = 0; i < results.Length; i++)
        {
            results[i] = map(items[i]);
        }

        return results;
    }
}
