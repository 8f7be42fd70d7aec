using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Settlement.Core.Series;

/// <summary>
/// Metered energy in one interval, exact to six places, or the lack of it. The default is <see cref="Missing"/>, never zero.
/// </summary>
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

    public static Reading OfMillionths(long millionths) => new(millionths ^ long.MinValue);

    /// <summary>The average power over the interval. Callers first make sure that the reading is there.</summary>
    public Megawatts AveragePower(int intervalsPerHour) =>
        IsMissing ? throw new InvalidOperationException("A missing reading was used.") : new(Millionths * intervalsPerHour);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AnyMissing(ReadOnlySpan<Reading> readings) => Stored(readings).Contains(0);

    public static int CountMissing(ReadOnlySpan<Reading> readings) => Stored(readings).Count(0);

    /// <summary>The <see cref="Millionths"/> of as many readings as fill a vector, from <paramref name="i"/> on.</summary>
    public static Vector128<long> MillionthsAt(ReadOnlySpan<Reading> readings, int i) =>
        Vector128.Create(Stored(readings)[i..]) ^ Vector128.Create(long.MinValue);

    public override string ToString() =>
        IsMissing ? "no reading" : MegawattHours.ToString("#,0.######", CultureInfo.InvariantCulture) + " MWh";

    private static ReadOnlySpan<long> Stored(ReadOnlySpan<Reading> readings) => MemoryMarshal.Cast<Reading, long>(readings);
}
