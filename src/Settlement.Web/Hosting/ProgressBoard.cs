using System.Collections.Concurrent;

namespace Settlement.Web.Hosting;

/// <summary>How far each user's long request has got, for their page to show while it waits.</summary>
internal sealed class ProgressBoard
{
    private readonly ConcurrentDictionary<string, Work> work = [];

    public Work Of(Actor actor) => work.GetValueOrDefault(actor.Name) ?? new Work("", 0, 0);

    /// <summary>Lasts as long as one request.</summary>
    internal sealed class Reporter(ProgressBoard board, Actor actor) : IProgress<Work>, IDisposable
    {
        private bool hasReported;

        public void Report(Work value) => (board.work[actor.Name], hasReported) = (value, true);

        public void Dispose()
        {
            if (hasReported)
            {
                board.work.TryRemove(actor.Name, out _);
            }
        }
    }
}
