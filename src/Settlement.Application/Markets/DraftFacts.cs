namespace Settlement.Application.Markets;

/// <summary>
/// A made-up market while it is drawn. Random draws are doubles, and each is rounded to an exact quantity before it becomes a
/// fact.
/// </summary>
internal class DraftFacts(int seed)
{
    private readonly Random random = new(seed);

    public Facts Facts { get; } = new();

    public Origin Origin { get; } = new(new Source("made-up market"));

    public static Megawatts Power(double megawatts) => new((long)Math.Round(megawatts * 1000) * 1000);

    public double Between(double low, double high) => low + (random.NextDouble() * (high - low));

    public int Below(int limit) => random.Next(limit);

    public bool Chance(double probability) => random.NextDouble() < probability;

    public void Add(Dataset dataset, params object?[] values) => Facts.Put(dataset.Row(Origin, values));
}
