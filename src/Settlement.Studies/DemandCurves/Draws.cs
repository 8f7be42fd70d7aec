using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Settlement.Studies.DemandCurves;

/// <summary>The two standard normal numbers that move one year's growth and weather.</summary>
internal readonly record struct Draw(double Growth, double Weather);

internal static class Draws
{
    /// <summary>Gives a draw for each year of each path. Asking one seed for more paths leaves the first ones the same.</summary>
    public static IEnumerable<Draw[]> Seeded(Assumptions given)
    {
        // The numbers of System.Random may change with the runtime, so it is not used.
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
