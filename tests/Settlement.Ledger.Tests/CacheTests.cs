namespace Settlement.Ledger.Tests;

public class CacheTests
{
    private readonly List<int> made = [];

    [Fact]
    public async Task The_value_unused_for_longest_is_let_go()
    {
        await Ask(new Cache<int, int>(most: 2), 1, 2, 1, 3, 1, 2);
        Assert.Equal([1, 2, 3, 2], made);
    }

    /// <summary>Each counts as its own size: 1 + 2 + 3 fit in 8, and 5 then leaves room only for the 3.</summary>
    [Fact]
    public async Task A_large_value_takes_the_place_of_several()
    {
        await Ask(new Cache<int, int>(most: 8, countsAs: value => value), 1, 2, 3, 5, 3, 5, 2);
        Assert.Equal([1, 2, 3, 5, 2], made);
    }

    private async Task Ask(Cache<int, int> cache, params int[] keys)
    {
        foreach (var key in keys)
        {
            Assert.Equal(key, await cache.Get(key, () => Make(key)));
        }
    }

    private Task<int> Make(int key)
    {
        made.Add(key);
        return Task.FromResult(key);
    }
}
