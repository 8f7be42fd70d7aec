using System.Runtime.CompilerServices;

namespace Settlement.Wem.Input;

/// <summary>Counts of a meter's readings over some days, by how each stands to the facility's size. They take one pass.</summary>
internal sealed class ReadingTally
{
    private const decimal OverShare = 1.2m;
    private const decimal FarOverShare = 1.5m;

    // An idle generator draws a few per cent of its capacity.
    private const decimal NegativeShare = -0.05m;
    private const decimal FarNegativeShare = -0.25m;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadingTally(Meter meter, DayRange days, Megawatts size)
    {
        var (over, farOver, negative, farNegative) = (
            Energy(OverShare),
            Energy(FarOverShare),
            Energy(NegativeShare),
            Energy(FarNegativeShare)
        );
        var (largest, lowest, previous) = (-1L, long.MaxValue, 0L);
        foreach (var day in meter.DaysIn(days))
        {
            var readings = day.Readings;
            for (var i = 0; i < readings.Length; i++)
            {
                if (readings[i].IsMissing)
                {
                    continue;
                }

                var energy = readings[i].Millionths;
                var amount = Math.Abs(energy);
                Changes += Count++ > 0 && energy != previous ? 1 : 0;
                NonZero += energy != 0 ? 1 : 0;
                Positive += energy > 0 ? 1 : 0;
                previous = energy;
                if (amount > over || energy < negative)
                {
                    Over += amount > over ? 1 : 0;
                    FarOver += amount > farOver ? 1 : 0;
                    Negative += energy < negative ? 1 : 0;
                    FarNegative += energy < farNegative ? 1 : 0;
                }

                if (amount > largest)
                {
                    (largest, Largest) = (amount, day.First + i);
                }

                if (energy < lowest)
                {
                    (lowest, Lowest) = (energy, day.First + i);
                }
            }
        }

        long Energy(decimal share) => (long)(size.Millionths * share) / meter.Grid.PerHour;
    }

    public int Count { get; }

    public int NonZero { get; }

    public int Positive { get; }

    /// <summary>How many differ from the reading before.</summary>
    public int Changes { get; }

    public int Over { get; }

    public int FarOver { get; }

    public int Negative { get; }

    public int FarNegative { get; }

    /// <summary>When the reading was furthest from zero, on either side.</summary>
    public TradingInterval Largest { get; }

    public TradingInterval Lowest { get; }
}
