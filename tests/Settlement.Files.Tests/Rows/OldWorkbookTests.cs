using System.Buffers.Binary;
using Settlement.Files.Rows;

namespace Settlement.Files.Tests.Rows;

/// <summary>Workbooks in the .xls format that no spreadsheet would save, made record by record.</summary>
public sealed class OldWorkbookTests
{
    private const string Unsound = "a.xls: it is not a sound .xls workbook.";

    private static readonly byte[] BeginSheet = Record(0x809, 0x600, 0x10, 0, 0, 0, 0, 0, 0);
    private static readonly byte[] End = Record(0x0A);

    [Fact]
    public void Sheets_that_follow_each_other_are_read() =>
        Workbook([0, BeginSheet.Length + End.Length], [.. BeginSheet, .. End, .. BeginSheet, .. End])
            .Took()
            .Warns("a.xls, sheet A: it is not a dataset", "a.xls, sheet B: it is not a dataset");

    [Fact]
    public void A_sheet_within_another_is_refused() =>
        Workbook([0, BeginSheet.Length], [.. BeginSheet, .. BeginSheet, .. End, .. End]).Refuses(Unsound);

    [Fact]
    public void A_cell_far_beyond_the_last_column_is_refused_before_any_row_is_made() =>
        Workbook([0], [.. BeginSheet, .. Record(0x203, 65_000, 65_000, 0, 0, 0, 0, 0x3FF0), .. End]).Refuses(Unsound);

    [Fact]
    public void A_chain_of_sectors_that_loops_is_refused()
    {
        // After the header, sector 0 is the table of sectors, and says that the directory in sector 1 goes on in sector 1.
        var file = new byte[3 * 512];
        BinaryPrimitives.WriteUInt32BigEndian(file, 0xD0CF11E0);
        (file[48], file[512 + sizeof(int)]) = (1, 1);

        Assert.Contains(
            "loop",
            Assert.Throws<InvalidDataException>(() => new CompoundFile(file)).Message,
            StringComparison.Ordinal
        );
        Read.Files(("a.xls", file)).Refuses(Unsound);
    }

    /// <param name="starts">Where each sheet begins within <paramref name="sheets"/>.</param>
    private static Read Workbook(int[] starts, byte[] sheets)
    {
        const int ListedSheetBytes = 14;
        var first = BeginSheet.Length + (starts.Length * ListedSheetBytes) + End.Length;
        var listed = starts.SelectMany((start, i) => Record(0x85, first + start, 0, 0, 0x101, 'A' + i));
        return Read.Files(("a.xls", (byte[])[.. Record(0x809, 0x600, 5, 0, 0, 0, 0, 0, 0), .. listed, .. End, .. sheets]));
    }

    private static byte[] Record(int number, params int[] words) =>
        [.. words.Prepend(words.Length * 2).Prepend(number).SelectMany(word => new[] { (byte)word, (byte)(word >> 8) })];
}
