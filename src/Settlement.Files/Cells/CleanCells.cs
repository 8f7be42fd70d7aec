using System.Runtime.CompilerServices;
using NodaTime;

namespace Settlement.Files.Cells;

/// <summary>
/// The fast path: cells in the documented form, parsed from their bytes. Anything else returns false and takes the tolerant path.
/// </summary>
internal sealed class CleanCells
{
    private const int DateLength = 10;
    private const int TimeEnd = 16;

    // Building a date through NodaTime costs more than the rest of a row, and a file has few different months.
    private int knownMonth = -1;
    private TradingDay knownFirstDay;
    private int knownDays;
    private ulong? lastDate;
    private TradingDay lastDay;

    // This holds the first interval of each date on a clock with daylight saving, or null if the clocks change on that date.
    private readonly Dictionary<(IntervalGrid Grid, TradingDay Date), TradingInterval?> midnights = [];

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

    /// <summary>
    /// It takes <c>2016-10-04 09:00</c>, perhaps with <c>:00</c> for seconds, and perhaps with an offset such as <c>-05:00</c>. A
    /// time with no offset on a day when the clocks change is left to the tolerant path.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryInterval(ReadOnlySpan<byte> cell, IntervalGrid grid, out TradingInterval interval)
    {
        interval = default;
        if (cell.Length < TimeEnd || cell[DateLength] is not ((byte)' ' or (byte)'T') || cell[13] != ':')
        {
            return false;
        }

        var (hour, minute) = (Pair(cell, 11), Pair(cell, 14));
        if (hour is < 0 or > 23 || minute is < 0 or > 59 || !TryDay(cell[..DateLength], out var date))
        {
            return false;
        }

        var (index, pastMark) = Math.DivRem((hour * 60) + minute, grid.Minutes);
        var rest = cell[TimeEnd..] is [(byte)':', (byte)'0', (byte)'0', .. var afterSeconds] ? afterSeconds : cell[TimeEnd..];
        if (rest.IsEmpty && grid.FixedOffset is not null)
        {
            interval = grid.MidnightOf(date) + index;
            return pastMark == 0;
        }

        var midnight = rest.IsEmpty ? PlainMidnight(grid, date) : MidnightAtOffset(grid, date, rest);
        interval = midnight.GetValueOrDefault() + index;
        return midnight is not null && pastMark == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TradingInterval? MidnightAtOffset(IntervalGrid grid, TradingDay date, ReadOnlySpan<byte> offset)
    {
        if (offset is not [(byte)'-' or (byte)'+', _, _, (byte)':', (byte)'0', (byte)'0'] || Pair(offset, 1) is < 0 or > 14)
        {
            return null;
        }

        var hoursAhead = offset[0] == '-' ? -Pair(offset, 1) : Pair(offset, 1);
        return new TradingInterval(grid, (date.Number * grid.PerDay) - (hoursAhead * grid.PerHour));
    }

    private TradingInterval? PlainMidnight(IntervalGrid grid, TradingDay date)
    {
        if (!midnights.TryGetValue((grid, date), out var first))
        {
            var start = grid.MidnightOf(date);
            midnights[(grid, date)] = first = grid.MidnightOf(date + 1) - start == grid.PerDay ? start : null;
        }

        return first;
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
