using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Settlement.Application.Importing.Channels;

namespace Settlement.Files.Layouts;

/// <summary>
/// Moves readings to a temporary file once they span much more than a year or are very many, so that memory does not grow with
/// the months. The file goes when the readings do. If it cannot be written, they stay in memory.
/// </summary>
internal sealed class OverflowFile
{
    private const int LongestMonth = 31;

    // A part of a few days would cost more to keep track of than to keep.
    private const int FewestDays = 14;

    // A day's record holds its number, then a line for each interval, then a reading for each.
    private const int LinesAt = sizeof(long);

    private readonly Lock gate = new();
    private DayRange seen = DayRange.None;
    private SafeFileHandle? file;
    private long meterDays;
    private long length;
    private bool hasFailed;

    /// <summary>Where the days of NEM12 files go.</summary>
    public ChannelSpool Channels => LazyInitializer.EnsureInitialized(ref field);

    private bool IsInUse => OnDemandDays.AreNeededFor(seen.Count, meterDays) && !hasFailed;

    /// <summary>The day in which a row's reading goes. A month of days before it is moved out first.</summary>
    public MeterDay Open(InputMeter read, TradingDay day)
    {
        if (!seen.Contains(day))
        {
            lock (gate)
            {
                seen = seen.Span(new DayRange(day, day));
            }
        }

        if (read.Meter.On(day) is null)
        {
            Interlocked.Increment(ref meterDays);
        }
        else
        {
            read.IsOutOfOrder |= IsInUse;
        }

        if (read.Meter.DaysInMemory > LongestMonth)
        {
            MoveOut(read);
        }

        return read.OpenDay = read.Meter.Open(day);
    }

    /// <summary>Moves out what is left of a table that has been read.</summary>
    public void Close(InputTable table)
    {
        foreach (var read in table.Meters.Values)
        {
            read.OpenDay = null;
            MoveOut(read);
        }
    }

    private void MoveOut(InputMeter read)
    {
        try
        {
            if (IsInUse && !read.IsOutOfOrder && read.Meter.DaysInMemory >= FewestDays)
            {
                read.Meter.MoveOutOfMemory(days => Write(days, read.FirstSeen.Source));
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is what .NET throws for a limit on the size of files.
            hasFailed = true;
        }
    }

    private static int ReadingsAt(MeterDay day) => LinesAt + (day.Readings.Length * sizeof(int));

    private static int SizeOf(MeterDay day) => ReadingsAt(day) + (day.Readings.Length * sizeof(long));

    private Func<Meter> Write(MeterDay[] days, Source source)
    {
        var size = days.Sum(SizeOf);
        var bytes = ArrayPool<byte>.Shared.Rent(size);
        var start = 0;
        foreach (var day in days)
        {
            var record = bytes.AsSpan(start, SizeOf(day));
            start += record.Length;
            MemoryMarshal.Write(record, day.Day.Number);
            var lines = MemoryMarshal.Cast<byte, int>(record[LinesAt..ReadingsAt(day)]);
            for (var i = 0; i < lines.Length; i++)
            {
                lines[i] = day.LineOf(i);
            }

            MemoryMarshal.AsBytes(day.Readings.AsSpan()).CopyTo(record[ReadingsAt(day)..]);
        }

        SafeFileHandle handle;
        long at;
        lock (gate)
        {
            (handle, at) = (file ??= TemporaryFile.Create(), length);
            length += size;
        }

        RandomAccess.Write(handle, bytes.AsSpan(0, size), at);
        ArrayPool<byte>.Shared.Return(bytes);
        return Reader(handle, at, size, source, days[0].First.Grid);
    }

    // A method of its own, so that what it returns holds on to nothing else.
    private static Func<Meter> Reader(SafeFileHandle handle, long at, int size, Source source, IntervalGrid grid) =>
        () =>
        {
            var bytes = ArrayPool<byte>.Shared.Rent(size);
            TemporaryFile.ReadExactly(handle, bytes.AsSpan(0, size), at);

            var meter = new Meter(grid);
            for (var start = 0; start < size; )
            {
                start += Restore(bytes.AsSpan(start), meter, source);
            }

            ArrayPool<byte>.Shared.Return(bytes);
            return meter;
        };

    /// <summary>Restores the day whose record comes first, and gives the size of that record.</summary>
    private static int Restore(ReadOnlySpan<byte> record, Meter into, Source source)
    {
        var day = into.Open(new TradingDay(MemoryMarshal.Read<int>(record)));
        var lines = MemoryMarshal.Cast<byte, int>(record[LinesAt..ReadingsAt(day)]);
        var readings = MemoryMarshal.Cast<byte, Reading>(record[ReadingsAt(day)..SizeOf(day)]);
        for (var i = 0; i < readings.Length; i++)
        {
            if (!readings[i].IsMissing)
            {
                day.Set(i, readings[i], source, lines[i]);
            }
        }

        return SizeOf(day);
    }
}
