using Settlement.Core.Channels;

namespace Settlement.Ledger.Packing;

/// <summary>
/// A group of meters' days of channels in one calendar month. After a <see cref="ChunkHeader"/> come the <see
/// cref="PackedChannels"/>. They are not compressed further, as their values are already short and nearly random.
/// </summary>
internal static class ChannelChunks
{
    private static readonly ChunkHeader Header = new(Format: 5, EarlierFormat: 5, EarlierMinutes: 30);

    public static string KeyOf(MeterGroup group) => $"channels\t{group.Number}";

    public static byte[] Pack(IEnumerable<ChannelDay> days, IntervalGrid grid, long entry)
    {
        var sources = new OrderedDictionary<Source, bool>();
        var packed = new PackedChannels(source =>
        {
            sources.TryAdd(source, true, out var index);
            return index;
        });
        foreach (var day in days)
        {
            packed.Add(day);
        }

        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Header.Write(writer, grid, [.. sources.Keys], entry);
        return [.. bytes.ToArray(), .. packed.Take()];
    }

    public static List<ChannelDay> Unpack(byte[] packed, IntervalGrid grid)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        var sources = Header.Read(reader, grid);
        List<ChannelDay> days = [];
        PackedChannels.Read(packed.AsMemory((int)reader.BaseStream.Position), sources, days);
        return days.TrueForAll(day => day.IsWellFormed(grid))
            ? days
            : throw new InvalidDataException("A channel's day is malformed.");
    }
}
