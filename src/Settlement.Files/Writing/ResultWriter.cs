using Settlement.Domain.Amounts;

namespace Settlement.Files.Writing;

/// <summary>Writes each month on another core while the next is being settled. Nothing appears until <see cref="Commit"/>.</summary>
internal sealed class ResultWriter(string path) : IDisposable
{
    private readonly OutputFolder folder = new(path);
    private readonly List<Task> writing = [];

    public void Add(MonthResult result) => writing.Add(Task.Run(() => ResultFiles.Write(result, folder)));

    public void Commit()
    {
        Task.WhenAll(writing).GetAwaiter().GetResult();
        folder.Commit();
    }

    public void Dispose()
    {
        Task.WhenAll(writing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        folder.Dispose();
    }
}
