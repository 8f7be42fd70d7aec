using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Settlement.Studies.DemandCurves;

/// <summary>One year's luck, as two standard normal numbers.</summary>
internal readonly record struct Draw(double Growth, double Weather);

internal static class Draws
{
    /// <summary>A draw for each year of each path. More paths from one seed begin with the same ones.</summary>
    public static IEnumerable<Draw[]> Seeded(Assumptions given)
    {
        // Not System.Random, whose numbers may change with the runtime.
        var normal = new Normal(0, 1, new MersenneTwister(given.Count(Parameters.Seed), threadSafe: false));
        for (var path = 0; path < given.Count(Parameters.Paths); path++)
        {
            var draws = new Draw[given.Years];
            for (var year = 0; year < draws.Length; year++)
            {
                draws[year] = new Draw(normal.Sample(), normal.Sample());
            }

            yield return draws;
        }
    }
}
