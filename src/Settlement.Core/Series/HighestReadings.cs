namespace Settlement.Core.Series;

/// <summary>The two highest of the readings seen so far. The default has seen none.</summary>
/// <param name="Count">How many readings have been seen.</param>
internal readonly record struct HighestReadings(StampedReading? First, StampedReading? Second, int Count)
{
    /// <summary>Of equal readings, the earlier stays.</summary>
    public HighestReadings With(MeterDay day)
    {
        var (first, second, count) = this;
        for (var i = 0; i < day.Readings.Length; i++)
        {
            if (day.Readings[i] is not { IsMissing: false } reading)
            {
                continue;
            }

            count++;
            if (second is null || reading.Millionths > second.Reading.Millionths)
            {
                second = new StampedReading(day.First + i, reading);
                if (first is null || reading.Millionths > first.Reading.Millionths)
                {
                    (first, second) = (second, first);
                }
            }
        }

        return new HighestReadings(first, second, count);
    }
}

internal sealed record StampedReading(TradingInterval Interval, Reading Reading)
{
    public Megawatts Power => Reading.AveragePower(Interval.Grid.PerHour);
}
