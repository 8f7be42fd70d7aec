using MediatR;
using Settlement.Cli;
using Settlement.Cli.Output;
using Settlement.Files.Rulebooks;
using Settlement.Pjm.Charges;

namespace Settlement.Pjm.Tests;

internal static class Sample
{
    public static Origin Origin { get; } = new(new Source("test"));

    public static Rulebook Rulebook(string nameOrPath) => new RulebookFiles(PjmMarket.Instance.Sections).Load(nameOrPath);

    public static async Task<T> Send<T>(IRequest<T> request)
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        return await session.Send(request);
    }

    /// <summary>Every error and then every warning with which a request is refused.</summary>
    public static async Task<string[]> Refusal<T>(IRequest<T> request) =>
        [.. (await Assert.ThrowsAsync<RefusedException>(() => Send(request))).Problems.Select(problem => problem.ToString())];

    public static PjmRules Rules(string rulebook) => PjmRules.At(Rulebook(rulebook), new DeliveryYear(2020));

    public static PjmFacts Empty() =>
        new(
            [],
            [],
            [],
            [],
            new Dictionary<string, IntervalSeries>(),
            new IntervalSeries(PjmTime.Grid, 1),
            new IntervalSeries(PjmTime.Grid, 5)
        );

    public static Emergency Emergency(string area, TradingInterval start, int count) =>
        new(area, new IntervalRange(start, start + count), Origin);

    /// <summary>Sets a row in MW; null is a blank.</summary>
    public static void Set(this IntervalSeries series, TradingInterval interval, params decimal?[] megawatts)
    {
        series.Remove(interval);
        series.TryAdd(
            interval,
            Array.ConvertAll(megawatts, value => value is { } given ? Megawatts.Of(given).Millionths : IntervalSeries.Blank),
            Origin.Source,
            1
        );
    }
}
