using System.Collections.Concurrent;

namespace Settlement.Application.Ledger;

/// <summary>
/// Values that never change and are dear to work out. Callers that want the same one share one calculation, and a failure is not
/// kept.
/// </summary>
/// <param name="most">Past this many, the one unused for longest is let go.</param>
/// <param name="countsAs">How many a value counts as, where some are far larger than others.</param>
internal sealed class Cache<TKey, TValue>(int most, Func<TValue, int>? countsAs = null)
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, Slot> slots = [];
    private long uses;

    public async Task<TValue> Get(TKey key, Func<Task<TValue>> make)
    {
        var slot = slots.GetOrAdd(key, _ => new Slot(new(() => Task.Run(make))));
        slot.LastUse = Interlocked.Increment(ref uses);
        try
        {
            var value = await slot.Value.Value;
            if (slot.Count == 0)
            {
                slot.Count = countsAs?.Invoke(value) ?? 1;
                Trim();
            }

            return value;
        }
        catch
        {
            slots.TryRemove(KeyValuePair.Create(key, slot));
            throw;
        }
    }

    private void Trim()
    {
        var kept = 0;
        foreach (var pair in slots.ToArray().OrderByDescending(pair => pair.Value.LastUse))
        {
            if ((kept += pair.Value.Count) > most)
            {
                slots.TryRemove(pair);
            }
        }
    }

    private sealed class Slot(Lazy<Task<TValue>> value)
    {
        public Lazy<Task<TValue>> Value { get; } = value;

        public long LastUse { get; set; }

        /// <summary>It is 0 until the value is known.</summary>
        public int Count { get; set; }
    }
}
