using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Settlement.Core.Series;

/// <summary>What is left of a limit after the power that was metered.</summary>
internal static class Headroom
{
    /// <summary>Adds <c>max(0, limit − power)</c> to the total of each interval. Every reading must be there.</summary>
    /// <param name="perHour">The number of intervals in an hour, which turns energy into power.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<Megawatts> totals, Megawatts limit, ReadOnlySpan<Reading> readings, int perHour)
    {
        var sums = MemoryMarshal.Cast<Megawatts, long>(totals);
        var i = 0;
        for (; i + Vector128<long>.Count <= readings.Length; i += Vector128<long>.Count)
        {
            var left = Vector128.Create(limit.Millionths) - (Reading.MillionthsAt(readings, i) * perHour);
            (Vector128.Create<long>(sums[i..]) + Vector128.Max(left, Vector128<long>.Zero)).CopyTo(sums[i..]);
        }

        for (; i < readings.Length; i++)
        {
            sums[i] += Math.Max(0, limit.Millionths - (readings[i].Millionths * perHour));
        }
    }
}
