using System.Collections.Immutable;
using static Settlement.Studies.DemandCurves.Parameters;

namespace Settlement.Studies.DemandCurves;

/// <summary>A value for a parameter, as a user wrote it.</summary>
internal sealed record Setting(string Key, string Text, Origin? Origin = null)
{
    /// <summary>Parses <c>key=value</c>.</summary>
    public static Setting Parse(string keyAndValue)
    {
        var parts = keyAndValue.Split('=', 2, StringSplitOptions.TrimEntries);
        return new Setting(parts[0].ToLowerInvariant().Replace('-', '_'), parts[^1]);
    }

    /// <summary>Whether it says which paths are drawn, and nothing about the market.</summary>
    public bool PicksPaths => Key == Paths.Key || Key == Seed.Key;
}

/// <summary>A value for every parameter: the base case, with whatever has been replaced.</summary>
internal sealed class Assumptions
{
    private readonly ImmutableDictionary<string, (double Value, Origin? Origin)> replaced;

    private Assumptions(ImmutableDictionary<string, (double, Origin?)> replaced) => this.replaced = replaced;

    public static Assumptions Base { get; } = new([]);

    /// <summary>The years of a path, discarded ones included.</summary>
    public int Years => Count(YearsDiscarded) + Count(YearsKept);

    /// <summary>The net cost of entry, for an unforced kW (§5.1).</summary>
    public double NetCone => (this[Cone] - this[Offset]) / (1 - this[OutageRate]);

    public Benchmark Benchmark => (Benchmark)Count(BenchmarkCost);

    public Benchmark OtherBenchmark => Benchmark == Benchmark.Net ? Benchmark.Gross : Benchmark.Net;

    /// <summary>
    /// A rulebook's benchmark price, for an unforced kW. The gross cost is the real levelised one, because the WEM works its
    /// benchmark out afresh each year and the study's dollars are constant.
    /// </summary>
    public double BenchmarkPrice => Benchmark == Benchmark.Gross ? this[FixedCost] / (1 - this[OutageRate]) : NetCone;

    /// <summary>The points of unforced margin in a surplus of 1% of the target.</summary>
    public double PointsInPercent => (1 - this[OutageRate]) * (1 + this[ReserveMargin]);

    /// <summary>The highest price of the five curves, for an unforced kW (§5.1).</summary>
    public double PriceCap => ((this[CapMultiple] * this[Cone]) - this[Offset]) / (1 - this[OutageRate]);

    public double this[Parameter parameter] => replaced.TryGetValue(parameter.Key, out var given) ? given.Value : parameter.Base;

    /// <summary>
    /// Applies each setting in turn to the base case, so that a later one wins. It refuses with every fault at once.
    /// </summary>
    public static Assumptions From(IEnumerable<Setting> settings)
    {
        var (assumptions, problems) = (Base, new Problems());
        foreach (var (key, text, origin) in settings)
        {
            if (All.FirstOrDefault(parameter => parameter.Key == key) is not { } parameter)
            {
                problems.Error(
                    $"the study has no parameter {key}.{Spelling.Suggest(key, All.Select(known => known.Key))}",
                    origin
                );
            }
            else if (parameter.Read(text) is { } value)
            {
                assumptions = assumptions.With(parameter, value, origin);
            }
            else
            {
                problems.Error($"{key} must be {parameter.Range}, not \"{text}\".", origin);
            }
        }

        problems.AddRange(assumptions.Conflicts());
        problems.RefuseOnError();
        return assumptions;
    }

    public int Count(Parameter parameter) => (int)this[parameter];

    public bool Changes(Parameter parameter) => this[parameter] != parameter.Base;

    public Assumptions With(Parameter parameter, double value, Origin? origin = null) =>
        new(replaced.SetItem(parameter.Key, (value, origin)));

    public Assumptions On(Benchmark cost) => With(BenchmarkCost, (int)cost);

    /// <summary>Finds values that are each in range, but impossible together.</summary>
    public IEnumerable<Problem> Conflicts() =>
        new[]
        {
            Order(ExistingBid, NewBid, mayEqual: true),
            Order(Growth, EntryRate, mayEqual: false),
            Order(Offset, Cone, mayEqual: false),
        }.OfType<Problem>();

    /// <summary>Gives a fault if the first parameter is above the second. The fault points to where either was written.</summary>
    public Problem? Order(Parameter lower, Parameter higher, bool mayEqual)
    {
        if (this[lower] < this[higher] || (mayEqual && this[lower] == this[higher]))
        {
            return null;
        }

        var demand = mayEqual ? "cannot be above" : "must be below";
        return Problem.Error($"{Named(lower)} {demand} {Named(higher)}.", OriginOf(lower) ?? OriginOf(higher));
    }

    /// <summary>Names a parameter with its value for a message, as in "cut (0.05)".</summary>
    public string Named(Parameter parameter) => $"{parameter} ({parameter.Show(this[parameter])})";

    public Origin? OriginOf(Parameter parameter) => replaced.GetValueOrDefault(parameter.Key).Origin;
}
