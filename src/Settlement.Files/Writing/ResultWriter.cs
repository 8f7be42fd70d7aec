using Settlement.Wem.Amounts;

namespace Settlement.Files.Writing;

/// <summary>Writes each month on another core while the next is being settled. Dispose of it before its folder.</summary>
/// <param name="folder">Null to write nothing.</param>
internal sealed class ResultWriter(OutputFolder? folder) : IDisposable
{
    private readonly List<Task> writing = [];

    public MonthResult Add(MonthResult result)
    {
        if (folder is not null)
        {
            // A task that has finished lets go of its month.
            writing.Add(Task.Run(() => ResultFiles.Write(result, folder)));
        }

        return result;
    }

    /// <summary>Waits for every month, and throws what went wrong with any.</summary>
    public void Finish() => Task.WhenAll(writing).GetAwaiter().GetResult();

    public void Dispose() =>
        Task.WhenAll(writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}
