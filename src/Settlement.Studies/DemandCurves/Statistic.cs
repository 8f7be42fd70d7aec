namespace Settlement.Studies.DemandCurves;

/// <summary>The mean and spread of a yearly value, gathered one path at a time in constant memory.</summary>
internal sealed class Statistic(int yearsInPath)
{
    private int paths;
    private double squaresWithinPaths;
    private double squaresOfPathMeans;

    public double Mean { get; private set; }

    /// <summary>The sample standard deviation of all the years, pooled. It is null if there is only one year.</summary>
    public double? Deviation =>
        (long)paths * yearsInPath is > 1 and var years
            ? Math.Sqrt((squaresWithinPaths + (yearsInPath * squaresOfPathMeans)) / (years - 1))
            : null;

    /// <summary>
    /// The standard error of the mean, which is null for one path. It comes from the paths' means, because paths are independent
    /// and a path's years are not.
    /// </summary>
    public double? Error => paths > 1 ? Math.Sqrt(squaresOfPathMeans / (paths - 1) / paths) : null;

    /// <summary>Adds a path by Welford's update. The last digit depends on the order in which paths are added.</summary>
    public void Add(PathMoments path)
    {
        var step = path.Mean - Mean;
        Mean += step / ++paths;
        squaresOfPathMeans += step * (path.Mean - Mean);
        squaresWithinPaths += path.Squares;
    }
}

/// <param name="Squares">The sum of squared differences from the mean.</param>
internal readonly record struct PathMoments(double Mean, double Squares)
{
    public static PathMoments Of(ReadOnlySpan<double> values)
    {
        double sum = 0,
            squares = 0;
        foreach (var value in values)
        {
            sum += value;
        }

        var mean = sum / values.Length;
        foreach (var value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        return new PathMoments(mean, squares);
    }
}
