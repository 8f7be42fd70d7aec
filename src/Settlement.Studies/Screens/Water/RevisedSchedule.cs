namespace Settlement.Studies.Screens.Water;

/// <summary>
/// Section 3.3.3: the least change to a plant's day, by sum of squares, that would have earned its usual share of the ideal
/// revenue.
/// </summary>
/// <param name="LimitsWidened">
/// Whether the known flow limits could not hold the day's energy, and were widened to admit what actually ran.
/// </param>
internal sealed record RevisedSchedule(IReadOnlyList<decimal> Mw, bool MeetsTarget, bool LimitsWidened)
{
    // This is enough to narrow either multiplier far below the six places of a quantity.
    private const int Halvings = 90;
    private const decimal RevenueSlack = 0.000_000_001m;

    /// <param name="flowLimits">For each hour, what is known to bound the plant's output.</param>
    public static RevisedSchedule Of(
        IReadOnlyList<PlantHour> day,
        IReadOnlyList<(decimal Min, decimal Max)?> flowLimits,
        decimal usualEfficiency,
        decimal penalty
    )
    {
        // A plant that never stopped is taken to have a minimum flow.
        var (energy, lowest) = (day.Sum(hour => hour.Mw), day.Min(hour => hour.Mw));
        var bounds = day.Zip(flowLimits, (hour, known) =>
                (Low: Math.Max(lowest, known?.Min ?? 0), High: Math.Min(hour.Limit, known?.Max ?? hour.Limit))
            )
            .ToList();
        var widen =
            bounds.Exists(bound => bound.Low > bound.High)
            || bounds.Sum(bound => bound.Low) > energy
            || bounds.Sum(bound => bound.High) < energy;
        if (widen)
        {
            bounds = [.. bounds.Zip(day, (bound, hour) => (Math.Min(bound.Low, hour.Mw), Math.Max(bound.High, hour.Mw)))];
        }

        var target = usualEfficiency / 100 * WaterRule.IdealRevenue(day);
        var reachable = Earns(penalty / 2);
        var tilt = reachable ? Least(0, penalty / 2, Earns) : penalty / 2;
        return new RevisedSchedule([.. Balanced(tilt).Select(mw => Megawatts.Of(mw).Value)], reachable, widen);

        bool Earns(decimal tilt) => Balanced(tilt).Zip(day, (mw, hour) => mw * hour.Price).Sum() >= target - RevenueSlack;

        // At the optimum each hour moves by a shift plus a tilt times its price, within its bounds. The shift keeps the day's
        // energy.
        IEnumerable<decimal> Balanced(decimal tilt)
        {
            var tilted = day.Select(hour => hour.Mw + (tilt * hour.Price)).ToArray();
            IEnumerable<decimal> Shifted(decimal shift) =>
                tilted.Select((mw, i) => Math.Clamp(mw + shift, bounds[i].Low, bounds[i].High));
            return Shifted(
                Least(-tilted.Max(), bounds.Max(bound => bound.High) - tilted.Min(), shift => Shifted(shift).Sum() >= energy)
            );
        }
    }

    private static decimal Least(decimal low, decimal high, Func<decimal, bool> isEnough)
    {
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) / 2;
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }
}
