using System.Buffers.Binary;

namespace Settlement.Files.Rows;

/// <summary>
/// What ExcelDataReader does not tell of one .xls sheet: errors, formulas, strikethrough and what is hidden. The record numbers
/// and offsets are those of [MS-XLS]. Rows and columns are counted from 0.
/// </summary>
internal sealed class XlsMarks
{
    private enum Record
    {
        Formula = 0x06,
        End = 0x0A,
        CalcMode = 0x0D,
        Date1904 = 0x22,
        Password = 0x2F,
        Font = 0x31,
        Uncalculated = 0x5E,
        Columns = 0x7D,
        Sheet = 0x85,
        Numbers = 0xBD,
        RichText = 0xD6,
        Style = 0xE0,
        SharedText = 0xFD,
        Number = 0x203,
        Text = 0x204,
        BooleanOrError = 0x205,
        Row = 0x208,
        ShortNumber = 0x27E,
        Begin = 0x809,
    }

    public SheetLook Look { get; } = new();

    public bool IsManual { get; private set; }

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<(int Row, int Column)> Struck { get; } = [];

    public HashSet<(int Row, int Column)> Formulas { get; } = [];

    public Dictionary<(int Row, int Column), string> Errors { get; } = [];

    /// <summary>
    /// Whether a formula has a value other than 0 or empty text, which is what a library that cannot calculate saves.
    /// </summary>
    public bool HasCalculatedFormula { get; private set; }

    /// <summary>The marks of each worksheet, in order, and whether the workbook counts days from 1904.</summary>
    public static (List<XlsMarks> Sheets, bool IsFrom1904) Read(byte[] book)
    {
        var (fontStrikes, styleStrikes, starts, isFrom1904) = (new List<bool>(), new List<bool>(), new HashSet<int>(), false);
        foreach (var (record, data) in Records(book))
        {
            switch (record)
            {
                case Record.Password:
                    throw UnreadableException.Protected();
                case Record.Date1904:
                    isFrom1904 = data[0] == 1;
                    break;
                case Record.Font:
                    // No font has the number 4.
                    fontStrikes.AddRange(Enumerable.Repeat((data[2] & 8) != 0, fontStrikes.Count == 4 ? 2 : 1));
                    break;
                case Record.Style:
                    styleStrikes.Add(fontStrikes.ElementAtOrDefault(Word(data, 0)));
                    break;
                case Record.Sheet when data[5] == 0 && !starts.Add(BinaryPrimitives.ReadInt32LittleEndian(data)):
                    throw new InvalidDataException("Two sheets start at one place.");
            }
        }

        // A sheet must end before the next begins, or the same records could be read once for every sheet.
        var ends = starts.Order().Zip(starts.Order().Skip(1).Append(book.Length)).ToDictionary();
        return ([.. starts.Select(start => OfSheet(new ArraySegment<byte>(book)[start..ends[start]], styleStrikes))], isFrom1904);
    }

    private static XlsMarks OfSheet(ArraySegment<byte> sheet, List<bool> styleStrikes)
    {
        var marks = new XlsMarks();
        foreach (var (record, data) in Records(sheet))
        {
            marks.Note(record, data);
            var cells = record switch
            {
                Record.Numbers => (data.Count - 6) / 6,
                Record.Formula or Record.RichText or Record.SharedText or Record.Number or Record.Text or Record.ShortNumber => 1,
                _ => 0,
            };
            for (var i = 0; i < cells; i++)
            {
                if (styleStrikes.ElementAtOrDefault(Word(data, 4 + (6 * i))))
                {
                    marks.Struck.Add((Word(data, 0), Word(data, 2) + i));
                }
            }
        }

        return marks;
    }

    /// <summary>The records of the workbook's own part or of one sheet, without those of the charts within it.</summary>
    private static IEnumerable<(Record Record, ArraySegment<byte> Data)> Records(ArraySegment<byte> part)
    {
        var (at, depth) = (0, 0);
        do
        {
            var (record, length) = ((Record)Word(part, at), Word(part, at + 2));
            depth += (record == Record.Begin ? 1 : 0) - (record == Record.End ? 1 : 0);
            if (depth == 1)
            {
                yield return (record, part.Slice(at + 4, length));
            }

            at += 4 + length;
        } while (depth > 0);
    }

    private static int Word(ReadOnlySpan<byte> data, int at) => BinaryPrimitives.ReadUInt16LittleEndian(data[at..]);

    private static string Error(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            _ => "#N/A",
        };

    private void Note(Record record, ReadOnlySpan<byte> data)
    {
        switch (record)
        {
            case Record.Uncalculated:
            case Record.CalcMode when Word(data, 0) == 0:
                IsManual = true;
                break;
            case Record.Row when (data[12] & 0x20) != 0:
                HiddenRows.Add(Word(data, 0));
                break;
            case Record.Columns when (data[8] & 1) != 0 || Word(data, 4) == 0:
                Look.HideColumns(Word(data, 0), Word(data, 2));
                break;
            case Record.BooleanOrError when data[7] != 0:
                Errors[(Word(data, 0), Word(data, 2))] = Error(data[6]);
                break;
            case Record.Formula:
                var (cell, isNumber) = ((Word(data, 0), Word(data, 2)), Word(data, 12) != 0xFFFF);
                Formulas.Add(cell);
                HasCalculatedFormula |= isNumber ? data[6..14].ContainsAnyExcept((byte)0) : data[6] != 3;
                if (!isNumber && data[6] == 2)
                {
                    Errors[cell] = Error(data[8]);
                }

                break;
        }
    }
}
