using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Settlement.Files.Rows;

/// <summary>
/// The container of an .xls workbook, as [MS-CFB] describes it. A damaged one throws whatever its bad offsets cause.
/// </summary>
internal sealed class CompoundFile
{
    private const int HeaderBytes = 512;
    private const int EntryBytes = 128;
    private const int SmallSectorBytes = 64;
    private const int SmallStreamBytes = 4096;

    private readonly byte[] file;
    private readonly int sectorBytes;
    private readonly int[] next;
    private readonly byte[] directory;

    public CompoundFile(byte[] file)
    {
        sectorBytes = file[30] == 12 ? 4096 : 512;

        // Some programs leave the last sector short.
        Array.Resize(ref file, file.Length + sectorBytes);
        this.file = file;
        var tableSectors = Numbers(file.AsSpan(76..HeaderBytes)).ToList();
        var mostTables = (file.Length / sectorBytes / (sectorBytes / sizeof(int))) + 1;
        for (var more = Number(file, 68); more >= 0 && tableSectors.Count < mostTables; )
        {
            var listed = Numbers(Sector(more));
            tableSectors.AddRange(listed[..^1]);
            more = listed[^1];
        }

        next = [.. tableSectors.Take(mostTables).TakeWhile(sector => sector >= 0).SelectMany(sector => Numbers(Sector(sector)))];
        directory = Chain(Number(file, 48));
    }

    /// <summary>The stream of that name, or null.</summary>
    public byte[]? Stream(string name)
    {
        for (var entry = 0; entry < directory.Length; entry += EntryBytes)
        {
            if (Encoding.Unicode.GetString(directory, entry, 64).Split('\0')[0].Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                var (first, length) = (Number(directory, entry + 116), Number(directory, entry + 120));
                var bytes =
                    length >= SmallStreamBytes
                        ? Chain(first)
                        : Chain(first, Numbers(Chain(Number(file, 60))), Chain(Number(directory, 116)), SmallSectorBytes);
                return bytes[..length];
            }
        }

        return null;
    }

    private static int Number(byte[] bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    private static int[] Numbers(ReadOnlySpan<byte> bytes) => MemoryMarshal.Cast<byte, int>(bytes).ToArray();

    private static byte[] Chain(int first, int[] next, ReadOnlySpan<byte> sectors, int size)
    {
        using var bytes = new MemoryStream();
        for (var sector = first; sector >= 0; sector = next[sector])
        {
            bytes.Write(sectors.Slice(sector * size, size));
            if (bytes.Length > sectors.Length)
            {
                throw new InvalidDataException("Its sectors form a loop.");
            }
        }

        return bytes.ToArray();
    }

    private byte[] Chain(int first) => Chain(first, next, file.AsSpan(sectorBytes), sectorBytes);

    private Span<byte> Sector(int sector) => file.AsSpan((sector + 1) * sectorBytes, sectorBytes);
}
