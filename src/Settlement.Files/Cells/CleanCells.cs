using System.Runtime.CompilerServices;
using NodaTime;

namespace Settlement.Files.Cells;

/// <summary>
/// The fast path: cells in the documented form, parsed from their bytes. Anything else returns false and takes the tolerant path.
/// </summary>
internal sealed class CleanCells
{
    private const int DateLength = 10;

    // Building a date through NodaTime costs more than the rest of a row, and a file has few different months.
    private int knownMonth = -1;
    private TradingDay knownFirstDay;
    private int knownDays;
    private ulong? lastDate;
    private TradingDay lastDay;

    /// <summary>Up to six digits, and up to six after a point, in millionths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryMillionths(ReadOnlySpan<byte> cell, out long millionths)
    {
        var negative = cell is [(byte)'-', ..];
        var start = negative ? 1 : 0;
        int i = start,
            places = 0;
        long value = 0;
        for (; i < cell.Length && (uint)(cell[i] - '0') <= 9; i++)
        {
            value = (value * 10) + (cell[i] - '0');
        }

        var wholeDigits = i - start;
        if (i + 1 < cell.Length && cell[i] == '.')
        {
            for (i++; i < cell.Length && (uint)(cell[i] - '0') <= 9; i++, places++)
            {
                value = (value * 10) + (cell[i] - '0');
            }
        }

        ReadOnlySpan<int> scales = [1_000_000, 100_000, 10_000, 1_000, 100, 10, 1];
        var clean = i == cell.Length && wholeDigits is >= 1 and <= 6 && places <= Megawatts.Places;
        millionths = clean ? (negative ? -value : value) * scales[places] : 0;
        return clean;
    }

    /// <summary><c>2016-10-04</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryDay(ReadOnlySpan<byte> cell, out TradingDay day)
    {
        // A date is nearly always the one in the row before. Its first two bytes are checked apart, and the other eight at once.
        day = lastDay;
        return cell is [(byte)'2', (byte)'0', _, _, _, _, _, _, _, _]
            && (BitConverter.ToUInt64(cell[2..]) == lastDate || TryNewDay(cell, out day));
    }

    /// <summary><c>2016-10-04 09:00</c>, with <c>:00</c> for seconds or without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryInterval(ReadOnlySpan<byte> cell, out TradingInterval interval)
    {
        interval = default;
        if (
            cell.Length < 16
            || cell[DateLength..]
                is not [
                    (byte)' '
                    or (byte)'T',
                    _,
                    _,
                    (byte)':',
                    (byte)'0'
                    or (byte)'3',
                    (byte)'0',
                    .. []
                    or [(byte)':', (byte)'0', (byte)'0'],
                ]
        )
        {
            return false;
        }

        var hour = Pair(cell, 11);
        if (hour is < 0 or > 23 || !TryDay(cell[..DateLength], out var date))
        {
            return false;
        }

        interval = TradingInterval.At(date, (hour * 60) + ((cell[14] - '0') * 10));
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryNewDay(ReadOnlySpan<byte> cell, out TradingDay day)
    {
        day = default;
        if (cell is not [(byte)'2', (byte)'0', _, _, (byte)'-', _, _, (byte)'-', _, _])
        {
            return false;
        }

        var (year, month, date) = (Pair(cell, 2), Pair(cell, 5), Pair(cell, 8));
        if (year < 0 || month is < 1 or > TradingMonth.PerYear)
        {
            return false;
        }

        if ((year * 100) + month != knownMonth)
        {
            Learn(year, month);
        }

        if (date < 1 || date > knownDays)
        {
            return false;
        }

        (lastDate, lastDay) = (BitConverter.ToUInt64(cell[2..]), day = knownFirstDay + (date - 1));
        return true;
    }

    /// <summary>Two digits, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pair(ReadOnlySpan<byte> cell, int at) =>
        (uint)(cell[at] - '0') <= 9 && (uint)(cell[at + 1] - '0') <= 9 ? ((cell[at] - '0') * 10) + (cell[at + 1] - '0') : -1;

    private void Learn(int year, int month)
    {
        knownMonth = (year * 100) + month;
        knownFirstDay = TradingMonth.Of(Limits.FirstYear + year, month).FirstDay;
        knownDays = CalendarSystem.Iso.GetDaysInMonth(Limits.FirstYear + year, month);
    }
}
