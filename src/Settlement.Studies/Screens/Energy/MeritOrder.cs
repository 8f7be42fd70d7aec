namespace Settlement.Studies.Screens.Energy;

/// <summary>MW on offer at one price.</summary>
/// <param name="Resource">The index of the resource that offers it.</param>
internal readonly record struct Block(int Resource, decimal Mw, decimal Price);

/// <param name="Prices">The price of each interval, in order of demand.</param>
/// <param name="Mw">The mean over the intervals, by resource index.</param>
internal sealed record Clearing(IReadOnlyList<decimal> Prices, decimal[] Mw)
{
    public decimal Price { get; } = Prices.Average();
}

/// <summary>Section 1.1.2: blocks by rising price, cleared at one uniform price.</summary>
internal sealed class MeritOrder
{
    private readonly Block[] blocks;

    public MeritOrder(IEnumerable<Block> offered)
    {
        blocks = [.. offered.Where(block => block.Mw > 0)];
        Array.Sort(Array.ConvertAll(blocks, block => (double)block.Price), blocks);
    }

    public IReadOnlyList<Block> Blocks => blocks;

    /// <summary>
    /// Accepts blocks until demand is met, sharing equal prices by MW. The first MW that is not accepted sets the price,
    /// so on the edge of a block the next one does, and with none left the cap does.
    /// </summary>
    public Clearing Clear(IReadOnlyList<decimal> demands, int resourceCount, decimal offerCap)
    {
        var unmet = new Queue<decimal>(demands.Select(demand => Math.Max(0, demand)).Order());
        var (accepted, prices, below) = (new decimal[resourceCount], new List<decimal>(), 0m);
        for (int first = 0, end = 0; first < blocks.Length && unmet.Count > 0; first = end)
        {
            decimal size = 0,
                partlyTaken = 0;
            for (; end < blocks.Length && blocks[end].Price == blocks[first].Price; end++)
            {
                size += blocks[end].Mw;
            }

            while (unmet.Count > 0 && unmet.Peek() < below + size)
            {
                partlyTaken += unmet.Dequeue() - below;
                prices.Add(blocks[first].Price);
            }

            foreach (var block in blocks.AsSpan(first..end))
            {
                accepted[block.Resource] +=
                    unmet.Count == demands.Count
                        ? block.Mw
                        : block.Mw * (partlyTaken + (size * unmet.Count)) / (size * demands.Count);
            }

            below += size;
        }

        return new Clearing([.. prices, .. unmet.Select(_ => offerCap)], accepted);
    }
}
