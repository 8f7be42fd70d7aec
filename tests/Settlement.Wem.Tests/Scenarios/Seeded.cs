using CsCheck;

namespace Settlement.Wem.Tests.Scenarios;

/// <summary>
/// Random values that are the same every time. CsCheck's own <c>Sample</c> fixes only the first case of a seed.
/// </summary>
internal sealed class Seeded(int seed)
{
    private readonly PCG random = new(stream: 1, seed: (ulong)seed);

    public static IEnumerable<T> Cases<T>(Gen<T> values, int count = 500)
    {
        var seeded = new Seeded(2013);
        return Enumerable.Range(0, count).Select(_ => seeded.Next(values));
    }

    public T Next<T>(Gen<T> values) => values.Generate(random, null, out _);

    public int Between(int lowest, int highest) =>
        Next(Gen.Int.Uniform.Select(number => lowest + (int)((uint)number % (highest - lowest + 1))));

    /// <summary>The quantity has three decimal places.</summary>
    public decimal Quantity(int lowest, int highest) => Between(lowest * 1_000, highest * 1_000) / 1_000m;

    public bool OneIn(int count) => Between(1, count) == 1;

    public T Pick<T>(params T[] choices) => choices[Between(0, choices.Length - 1)];
}
