using System.Globalization;
using Settlement.Domain.Time;

namespace Settlement.Domain.Market;

/// <summary>Metered energy in one interval, exact to six places, or the lack of it. The default is <see cref="Missing"/>, never zero.</summary>
internal readonly record struct Reading
{
    // Flipping the sign bit makes a newly allocated array all missing.
    private readonly long stored;

    private Reading(long stored) => this.stored = stored;

    public static Reading Missing => default;

    public bool IsMissing => stored == 0;

    /// <summary>Millionths of a MWh. Meaningless when the reading is missing.</summary>
    public long Millionths => stored ^ long.MinValue;

    public decimal MegawattHours => Megawatts.Unscale(Millionths);

    /// <summary>Average power over the interval. Callers first make sure that the reading is there.</summary>
    public Megawatts Power => IsMissing ? throw new InvalidOperationException("A missing reading was used.") : new(Millionths * TradingInterval.PerHour);

    public static Reading OfMillionths(long millionths) => new(millionths ^ long.MinValue);

    public override string ToString() => IsMissing ? "no reading" : MegawattHours.ToString("#,0.######", CultureInfo.InvariantCulture) + " MWh";
}
