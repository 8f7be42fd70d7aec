using System.Collections.Concurrent;

namespace Settlement.Application.Ledger;

/// <summary>
/// Values that never change and are dear to work out. Callers that want the same one share one calculation, and a failure is not
/// kept.
/// </summary>
/// <param name="most">Past this many, the one unused for longest is let go.</param>
internal sealed class Cache<TKey, TValue>(int most)
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, Slot> slots = [];
    private long uses;

    public async Task<TValue> Get(TKey key, Func<Task<TValue>> make)
    {
        var slot = slots.GetOrAdd(key, _ => new Slot(new(() => Task.Run(make))));
        slot.LastUse = Interlocked.Increment(ref uses);
        if (slots.Count > most)
        {
            slots.TryRemove(slots.MinBy(pair => pair.Value.LastUse));
        }

        try
        {
            return await slot.Value.Value;
        }
        catch
        {
            slots.TryRemove(KeyValuePair.Create(key, slot));
            throw;
        }
    }

    private sealed class Slot(Lazy<Task<TValue>> value)
    {
        public Lazy<Task<TValue>> Value { get; } = value;

        public long LastUse { get; set; }
    }
}
