using System.Runtime.CompilerServices;
using System.Text;
using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>
/// The fast path of a packed dataset. Numbers are read from their bytes, and any other cell is parsed only the first time that it
/// is seen.
/// </summary>
internal sealed class CleanRowPacker(PackedRows packed, Header header, CellParser parser)
{
    private const int LongestRemembered = 128;

    private readonly Column[] columns = [.. header.Layout.Columns];
    private readonly long[] cells = new long[header.Layout.Columns.Count];
    private readonly char[] letters = new char[LongestRemembered];

    private readonly Dictionary<string, long>.AlternateLookup<ReadOnlySpan<char>>[] seen =
    [
        .. header.Layout.Columns.Select(_ => new Dictionary<string, long>().GetAlternateLookup<ReadOnlySpan<char>>()),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPack(CsvRows row)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            // A line that stops short may be cut off, which the careful path looks into.
            if (columns[i].IsOptional && (header[i] < 0 || (header[i] < row.Count && row[header[i]].IsEmpty)))
            {
                cells[i] = packed.CellOf(i, columns[i].Default);
                continue;
            }

            var isClean = columns[i].Kind.IsNumber()
                ? parser.TryMillionths(row[header[i]], columns[i], out cells[i])
                : TryRecall(row, i);
            if (!isClean)
            {
                return false;
            }
        }

        packed.Add(cells, row.Line);
        return true;
    }

    private bool TryRecall(CsvRows row, int column)
    {
        // Latin-1 gives each byte its own letter, so the key is the cell's bytes whatever their encoding.
        if (!Encoding.Latin1.TryGetChars(row[header[column]], letters, out var length))
        {
            return false;
        }

        var key = letters.AsSpan(0, length);
        if (seen[column].TryGetValue(key, out cells[column]))
        {
            return true;
        }

        if (parser.Parse(row, header[column], columns[column], header.Headings[header[column]].Offset).Value is not { } value)
        {
            return false;
        }

        return seen[column].TryAdd(key, cells[column] = packed.CellOf(column, value));
    }
}
