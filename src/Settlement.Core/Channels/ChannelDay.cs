using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Settlement.Core.Channels;

/// <summary>How a value was come by, from best to worst.</summary>
internal enum Quality : byte
{
    Actual,
    Substituted,
    Estimated,
    Missing,
}

/// <summary>One stream of an interval meter's data, as one file gives it.</summary>
/// <param name="Suffix">It begins with E for energy that is taken, and with B for energy that is sent out.</param>
/// <param name="Declared">The suffixes of all the meter's channels of energy, in order and run together.</param>
internal sealed record Channel(string Meter, string Suffix, string Declared, Source Source)
{
    public const char Taken = 'E';
    public const char SentOut = 'B';

    public bool IsTaken => Suffix[0] == Taken;
}

/// <summary>
/// A channel's energy in each interval of a calendar day. It stays packed until it is needed, as most days never are.
/// </summary>
/// <param name="Updated">When its sender last changed it, as the number yyyyMMddHHmmss, or 0 if that is not known.</param>
/// <param name="Packed">It is empty for a day that has been withdrawn.</param>
internal readonly record struct ChannelDay(Channel Channel, TradingDay Date, long Updated, int Line, ReadOnlyMemory<byte> Packed)
{
    /// <summary>
    /// Energy is held to this many places of a MWh, so that nothing is rounded before a meter's channels are added up.
    /// </summary>
    public const int Places = 12;

    public bool IsWithdrawn => Packed.IsEmpty;

    public Origin Origin => new(Channel.Source, Line);

    public static ReadOnlySpan<long> PowersOfTen =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
        ];

    public static int MostBytes(int intervals) => 1 + (intervals * (Varint.MostBytes + 1));

    /// <summary>Writes the number of zeros that every value ends with, the values without them, and then any qualities.</summary>
    /// <returns>How many bytes were written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Pack(ReadOnlySpan<long> energy, ReadOnlySpan<Quality> qualities, int zeros, Span<byte> into)
    {
        var (length, step) = (0, PowersOfTen[zeros]);
        into[length++] = (byte)zeros;
        foreach (var value in energy)
        {
            Varint.Put(into, ref length, value / step);
        }

        var flags = MemoryMarshal.AsBytes(qualities);
        if (!flags.ContainsAnyExcept((byte)Quality.Actual))
        {
            return length;
        }

        flags.CopyTo(into[length..]);
        return length + flags.Length;
    }

    public void Unpack(Span<long> energy, Span<Quality> qualities)
    {
        var bytes = Packed.Span;
        var (at, step) = (1, PowersOfTen[bytes[0]]);
        for (var i = 0; i < energy.Length; i++)
        {
            energy[i] = Varint.Take(bytes, ref at) * step;
        }

        qualities.Clear();
        bytes[at..].CopyTo(MemoryMarshal.AsBytes(qualities));
    }

    /// <summary>
    /// Whether both have the same energy in each interval and lack the same intervals, in whatever unit they were written.
    /// </summary>
    public bool HasValuesOf(ChannelDay other, IntervalGrid grid) =>
        Packed.Span.SequenceEqual(other.Packed.Span) || Values(grid).SequenceEqual(other.Values(grid));

    /// <summary>The day's MWh, without those of any interval that is missing.</summary>
    public decimal Total(IntervalGrid grid)
    {
        Span<long> energy = stackalloc long[grid.PerDay];
        Unpack(energy, stackalloc Quality[grid.PerDay]);
        Int128 total = 0;
        foreach (var value in energy)
        {
            total += value;
        }

        return (decimal)total / PowersOfTen[Places];
    }

    /// <summary>Whether it can be used. The values are only counted, which is far quicker than unpacking them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsWellFormed(IntervalGrid grid)
    {
        if (
            Channel is not { Suffix.Length: 2 }
            || Channel.Declared.Length % 2 != 0
            || (uint)Date.Number > TradingDay.Never.Number
        )
        {
            return false;
        }

        if (Packed.Span is not [<= Places, .. var bytes])
        {
            return IsWithdrawn;
        }

        // Each quality is one byte, and so looks like a number.
        var numbers = Varint.Count(bytes);
        return numbers == grid.PerDay
            || (
                numbers == 2 * grid.PerDay
                && Varint.Count(bytes[..^grid.PerDay]) == grid.PerDay
                && !bytes[^grid.PerDay..].ContainsAnyExceptInRange((byte)0, (byte)Quality.Missing)
            );
    }

    public override string ToString() => $"{Channel.Meter} {Channel.Suffix} on {Date}";

    private IEnumerable<long?> Values(IntervalGrid grid)
    {
        var (energy, qualities) = (new long[grid.PerDay], new Quality[grid.PerDay]);
        Unpack(energy, qualities);
        return energy.Select((value, i) => qualities[i] == Quality.Missing ? null : (long?)value);
    }
}
