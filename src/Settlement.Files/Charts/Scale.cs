using System.Globalization;

namespace Settlement.Files.Charts;

/// <summary>
/// An axis from <paramref name="Low"/> to <paramref name="High"/>, with a tick at each <paramref name="Step"/>.
/// </summary>
internal sealed record Scale(double Low, double High, double Step)
{
    private const int WantedSteps = 7;

    /// <summary>The least axis with round ticks that holds zero and every value.</summary>
    public static Scale Holding(IReadOnlyList<Series> series)
    {
        double low = 0,
            high = 0;
        foreach (var one in series)
        {
            foreach (var value in one.Values)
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
        return new Scale(
            low,
            high,
            power
                * (
                    (rough / power) switch
                    {
                        <= 1 => 1,
                        <= 2 => 2,
                        <= 5 => 5,
                        _ => 10,
                    }
                )
        );
    }

    /// <summary>How far along the axis a value is, from 0 to 1.</summary>
    public double Share(double value) => (value - Low) / (High - Low);

    public List<Tick> Ticks()
    {
        const double Slack = 1e-9;
        var (unit, suffix) =
            Step >= 1e9 ? (1e9, "bn")
            : Step >= 1e5 ? (1e6, "m")
            : (1, "");
        var ticks = new List<Tick>();
        for (var i = (long)Math.Ceiling((Low / Step) - Slack); i <= (High / Step) + Slack; i++)
        {
            ticks.Add(
                new Tick(i * Step, i == 0 ? "0" : (i * Step / unit).ToString("#,0.######", CultureInfo.InvariantCulture) + suffix)
            );
        }

        return ticks;
    }
}
