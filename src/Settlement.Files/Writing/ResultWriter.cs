namespace Settlement.Files.Writing;

/// <summary>Writes each period on another core while the next is being settled. Dispose of it before its folder.</summary>
/// <param name="folder">Null to write nothing.</param>
internal sealed class ResultWriter(IMarket market, OutputFolder? folder) : IDisposable
{
    private readonly List<Task> writing = [];

    public IPeriodResult Add(IPeriodResult result)
    {
        if (folder is not null)
        {
            // A task that has finished lets go of its period.
            writing.Add(Task.Run(() => ResultFiles.Write(market, result, folder)));
        }

        return result;
    }

    /// <summary>Waits for every period, and throws what went wrong with any.</summary>
    public void Finish() => Task.WhenAll(writing).GetAwaiter().GetResult();

    public void Dispose() =>
        Task.WhenAll(writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}
