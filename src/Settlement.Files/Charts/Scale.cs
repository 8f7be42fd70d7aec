using System.Globalization;

namespace Settlement.Files.Charts;

/// <summary>
/// An axis from <paramref name="Low"/> to <paramref name="High"/>, with a tick at each <paramref name="Step"/>.
/// </summary>
internal sealed record Scale(double Low, double High, double Step)
{
    private const int WantedSteps = 7;

    /// <summary>The shortest axis with round ticks that holds zero and every value.</summary>
    public static Scale Holding(IReadOnlyList<Series> series)
    {
        double low = 0,
            high = 0;
        foreach (var each in series)
        {
            foreach (var value in each.Values)
            {
                if (double.IsFinite(value))
                {
                    low = Math.Min(low, value);
                    high = Math.Max(high, value);
                }
            }
        }

        var scale = Between(low, high);
        return new Scale(
            Math.Floor(scale.Low / scale.Step) * scale.Step,
            Math.Ceiling(scale.High / scale.Step) * scale.Step,
            scale.Step
        );
    }

    /// <summary>Ticks are 1, 2 or 5 times a power of ten apart.</summary>
    public static Scale Between(double low, double high)
    {
        high = high > low ? high : low + Math.Max(1, Math.Abs(low));
        var rough = (high - low) / WantedSteps;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var multiple = (rough / power) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 5 => 5,
            _ => 10,
        };
        return new Scale(low, high, power * multiple);
    }

    /// <summary>How far along the axis a value is, from 0 to 1.</summary>
    public double Share(double value) => (value - Low) / (High - Low);

    public List<Tick> Ticks()
    {
        const double Tolerance = 1e-9;
        var (unit, suffix) = Step switch
        {
            >= 1e9 => (1e9, "bn"),
            >= 1e5 => (1e6, "m"),
            _ => (1, ""),
        };
        var ticks = new List<Tick>();
        for (var i = (long)Math.Ceiling((Low / Step) - Tolerance); i <= (High / Step) + Tolerance; i++)
        {
            var label = (i * Step / unit).ToString("#,0.######", CultureInfo.InvariantCulture) + suffix;
            ticks.Add(new Tick(i * Step, i == 0 ? "0" : label));
        }

        return ticks;
    }
}
