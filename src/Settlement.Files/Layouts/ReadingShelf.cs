using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Settlement.Files.Layouts;

/// <summary>
/// Moves readings to a temporary file once they span much more than a year, so that memory does not grow with the months.
/// The file goes when the readings do. If it cannot be written, they stay in memory.
/// </summary>
internal sealed class ReadingShelf
{
    private const int LongestMonth = 31;

    // A part of a few days would cost more to keep track of than to keep.
    private const int FewestDays = 14;

    // A day's number, then its lines, then its readings.
    private const int LinesAt = sizeof(long);
    private const int ReadingsAt = LinesAt + (TradingDay.IntervalCount * sizeof(int));
    private const int DayBytes = ReadingsAt + (TradingDay.IntervalCount * sizeof(long));

    private readonly Lock gate = new();
    private DayRange seen = DayRange.None;
    private SafeFileHandle? file;
    private long length;
    private bool hasFailed;

    private bool IsInUse => seen.Count > ShelvedDays.MostMonthsInMemory * LongestMonth && !hasFailed;

    /// <summary>The day in which a row's reading goes. A month of days before it is shelved first.</summary>
    public MeterDay Open(InputMeter read, TradingDay day)
    {
        if (!seen.Contains(day))
        {
            lock (gate)
            {
                seen = seen.Span(new DayRange(day, day));
            }
        }

        read.IsOutOfOrder = read.IsOutOfOrder || (IsInUse && read.Meter.On(day) is not null);
        if (read.Meter.DaysInMemory > LongestMonth)
        {
            Shelve(read);
        }

        return read.OpenDay = read.Meter.Open(day);
    }

    /// <summary>Shelves what is left of a table that has been read.</summary>
    public void Close(InputTable table)
    {
        foreach (var read in table.Meters.Values)
        {
            read.OpenDay = null;
            Shelve(read);
        }
    }

    private void Shelve(InputMeter read)
    {
        try
        {
            if (IsInUse && !read.IsOutOfOrder && read.Meter.DaysInMemory >= FewestDays)
            {
                read.Meter.Shelve(days => Write(days, read.FirstSeen.Source));
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is what .NET throws for a limit on the size of files.
            hasFailed = true;
        }
    }

    private Func<Meter> Write(MeterDay[] days, Source source)
    {
        var size = days.Length * DayBytes;
        var bytes = ArrayPool<byte>.Shared.Rent(size);
        for (var d = 0; d < days.Length; d++)
        {
            var record = bytes.AsSpan(d * DayBytes, DayBytes);
            MemoryMarshal.Write(record, days[d].Day.Number);
            var lines = MemoryMarshal.Cast<byte, int>(record[LinesAt..ReadingsAt]);
            for (var i = 0; i < lines.Length; i++)
            {
                lines[i] = days[d].LineOf(i);
            }

            MemoryMarshal.AsBytes(days[d].Readings.AsSpan()).CopyTo(record[ReadingsAt..]);
        }

        SafeFileHandle handle;
        long at;
        lock (gate)
        {
            (handle, at) = (file ??= Create(), length);
            length += size;
        }

        RandomAccess.Write(handle, bytes.AsSpan(0, size), at);
        ArrayPool<byte>.Shared.Return(bytes);
        return Reader(handle, at, size, source);
    }

    // A method of its own, so that what it returns holds on to nothing else.
    private static Func<Meter> Reader(SafeFileHandle handle, long at, int size, Source source) =>
        () =>
        {
            var bytes = ArrayPool<byte>.Shared.Rent(size);
            for (var done = 0; done < size; )
            {
                done += RandomAccess.Read(handle, bytes.AsSpan(done, size - done), at + done) is > 0 and var read
                    ? read
                    : throw new IOException("The temporary file of readings was cut short.");
            }

            var meter = new Meter();
            for (var start = 0; start < size; start += DayBytes)
            {
                Restore(bytes.AsSpan(start, DayBytes), meter, source);
            }

            ArrayPool<byte>.Shared.Return(bytes);
            return meter;
        };

    private static void Restore(ReadOnlySpan<byte> record, Meter into, Source source)
    {
        var day = into.Open(new TradingDay(MemoryMarshal.Read<int>(record)));
        var lines = MemoryMarshal.Cast<byte, int>(record[LinesAt..ReadingsAt]);
        var readings = MemoryMarshal.Cast<byte, Reading>(record[ReadingsAt..]);
        for (var i = 0; i < readings.Length; i++)
        {
            if (!readings[i].IsMissing)
            {
                day.Set(i, readings[i], source, lines[i]);
            }
        }
    }

    // Only its owner can read a temporary file, and outside Windows it loses its name at once, so that a killed process leaves
    // nothing.
    private static SafeFileHandle Create()
    {
        var path = Path.GetTempFileName();
        var handle = File.OpenHandle(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None
        );
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return handle;
    }
}
