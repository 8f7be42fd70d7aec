using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Unicode;

namespace Settlement.Files.Rows;

/// <summary>
/// Splits delimited text as a spreadsheet does: a quotation mark opens a quoted cell only at the start of the cell,
/// so the inch mark in <c>6" valve</c> cannot swallow the rows after it.
/// </summary>
internal sealed class CsvRows : RowReader
{
    private const int Block = 32;
    private const byte Quote = (byte)'"';

    private static readonly SearchValues<byte> BlankBytes = SearchValues.Create(",;\t| \r\n"u8);

    private readonly Stream stream;
    private readonly byte[] buffer = ArrayPool<byte>.Shared.Rent(4 * Limits.LineBytes);
    private readonly int[] cellEnds = new int[Limits.Columns + 1];
    private readonly bool encodingIsKnown;
    private byte[] separators = [.. ",;\t|"u8];
    private int rowStart;
    private int nextRow;
    private int end;
    private int nextLine = 1;
    private bool atEndOfFile;

    /// <param name="encoding">If it is null, the file's first bytes decide, and failing that UTF-8 is tried.</param>
    public CsvRows(Func<Stream> open, Encoding? encoding)
    {
        Separator = separators[0];
        stream = open();
        try
        {
            end = stream.ReadAtLeast(buffer.AsSpan(0, Block), Block, throwOnEndOfStream: false);
            encoding ??= TextEncoding.Detect(buffer.AsSpan(0, end));
            encodingIsKnown = encoding is not null;
            if (encoding is not (null or UTF8Encoding))
            {
                stream.Dispose();
                stream = Encoding.CreateTranscodingStream(open(), encoding, Encoding.UTF8);
                end = 0;
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Whether a cell turned out not to be UTF-8, so that the file should be read again as Windows-1252.</summary>
    public bool IsNotUtf8 { get; private set; }

    public override bool LacksLineEnd => atEndOfFile && nextRow == end && Count > 0 && cellEnds[Count - 1] == end;

    public override ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var cell = Raw(column);
            return cell is [Quote, .., Quote] ? cell[1..^1] : cell;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Next()
    {
        while (true)
        {
            rowStart = nextRow;
            Line = nextLine;
            if (rowStart < end && buffer[rowStart] is <= (byte)' ' or (byte)',' or (byte)';' or (byte)'|' && SkipEmptyLines())
            {
                continue;
            }

            if (rowStart == end && atEndOfFile)
            {
                return false;
            }

            if (TrySplit())
            {
                return true;
            }

            Refill();
        }
    }

    public override IEnumerable<string[]> PossibleSplits()
    {
        foreach (var separator in separators)
        {
            Separator = separator;
            while (!TrySplit())
            {
                Refill();
            }

            var texts = Texts();
            if (
                texts is [{ Length: 5 } declaration, ..]
                && declaration.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
                && char.IsAscii(declaration[4])
            )
            {
                separators = [(byte)declaration[4], .. separators.Where(other => other != declaration[4])];
            }

            yield return texts;
        }

        Separator = separators[0];
    }

    public override void Dispose()
    {
        stream.Dispose();
        ArrayPool<byte>.Shared.Return(buffer);
    }

    protected override string Decode(int column)
    {
        var raw = Raw(column);
        if (!Utf8.IsValid(raw) && !encodingIsKnown)
        {
            IsNotUtf8 = true;
        }

        // Excel is sometimes given ="007" to keep a code as text.
        var text = Encoding.UTF8.GetString(raw).Trim().TrimStart('\uFEFF');
        text = text is ['"', .., '"'] ? text[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : text;
        return text is ['=', '"', .. var code, '"'] && !code.Contains('"') ? code : text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Raw(int column)
    {
        if ((uint)column >= (uint)Count)
        {
            return [];
        }

        var start = column == 0 ? rowStart : cellEnds[column - 1] + 1;
        return buffer.AsSpan(start, cellEnds[column] - start);
    }

    /// <summary>Finds the cells of the row at <see cref="rowStart"/>. It is false if more of the file is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySplit(bool heedQuotes = true)
    {
        var (bytes, separator) = (buffer, Separator);
        int count = 0,
            cellStart = rowStart,
            closedAt = -2,
            lineBreaks = 0,
            breaksBeforeQuote = 0;
        var quoted = false;
        for (var block = rowStart; block < end; block += Block)
        {
            for (var marks = Marks(bytes.AsSpan(block, Block), separator); marks != 0; marks &= marks - 1)
            {
                var at = block + BitOperations.TrailingZeroCount(marks);
                if (at >= end)
                {
                    break;
                }

                var mark = bytes[at];
                if (mark == Quote)
                {
                    // Most quoted cells hold no mark, and end at the next one.
                    var later = marks & (marks - 1);
                    if (
                        at == cellStart
                        && !quoted
                        && later != 0
                        && block + BitOperations.TrailingZeroCount(later) is var close
                        && close + 1 < end
                        && bytes[close] == Quote
                        && bytes[close + 1] == separator
                    )
                    {
                        marks = later;
                        continue;
                    }

                    var closes = quoted;
                    if (closes && lineBreaks > breaksBeforeQuote && at + 1 < end && !CanFollowQuote(bytes[at + 1]))
                    {
                        return SplitDespiteOpenQuote();
                    }

                    breaksBeforeQuote = at == closedAt + 1 ? breaksBeforeQuote : lineBreaks;
                    quoted =
                        heedQuotes
                        && !closes
                        && (at == cellStart || at == closedAt + 1 || IsBlank(bytes.AsSpan(cellStart, at - cellStart)));
                    closedAt = closes ? at : closedAt;
                }
                else if (quoted)
                {
                    lineBreaks += mark == '\r' || (mark == '\n' && bytes[at - 1] != '\r') ? 1 : 0;
                }
                else if (mark == separator)
                {
                    cellEnds[count++] = at;
                    cellStart = at + 1;
                    if (count >= Limits.Columns)
                    {
                        throw UnreadableException.TooManyColumns(Line);
                    }
                }
                else
                {
                    // A carriage return at the end of the buffer may have its line feed still to come.
                    var pair = mark == '\r' && at + 1 < end && bytes[at + 1] == '\n';
                    return (mark != '\r' || at + 1 < end || atEndOfFile) && EndRow(count, at, at + (pair ? 2 : 1), lineBreaks);
                }
            }
        }

        if (quoted && (atEndOfFile || (IsAboveHeader && end - rowStart > Limits.LineBytes)))
        {
            return SplitDespiteOpenQuote();
        }

        return atEndOfFile && EndRow(count, end, end, lineBreaks);
    }

    // Among rows, a quotation mark left open would swallow those after it, up to the one that opens some later cell.
    private bool SplitDespiteOpenQuote() =>
        IsAboveHeader
            ? TrySplit(heedQuotes: false)
            : throw new UnreadableException("a quotation mark opened on this line is never closed.", Line);

    private bool CanFollowQuote(byte next) => next is Quote or (byte)'\r' or (byte)'\n' or (byte)' ' || separators.Contains(next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndRow(int count, int lastCellEnd, int next, int lineBreaks)
    {
        if (lastCellEnd - rowStart > Limits.LineBytes)
        {
            throw UnreadableException.LineTooLong(Line);
        }

        cellEnds[count] = lastCellEnd;
        (Count, nextRow) = (count + 1, next);
        BeginsWithHash = buffer[buffer[rowStart] == Quote ? rowStart + 1 : rowStart] == '#';
        CountLines(lineBreaks + 1);
        return true;
    }

    private bool SkipEmptyLines()
    {
        var rest = buffer.AsSpan(rowStart, end - rowStart);
        if (rest.IndexOfAnyExcept(BlankBytes) is >= 0 and var length)
        {
            rest = rest[..length];
        }
        else if (rest[^1] == '\r' && !atEndOfFile)
        {
            // Its line feed may be still to come.
            rest = rest[..^1];
        }

        var lines = rest[..(rest.LastIndexOfAny((byte)'\r', (byte)'\n') + 1)];
        nextRow = rowStart + lines.Length;
        CountLines(lines.Count((byte)'\r') + lines.Count((byte)'\n') - lines.Count("\r\n"u8));
        return lines.Length > 0;
    }

    private void CountLines(int lines)
    {
        if (Line > int.MaxValue - lines)
        {
            throw new UnreadableException("it has more than two billion lines. Split it by month.");
        }

        nextLine = Line + lines;
    }

    private void Refill()
    {
        var kept = end - rowStart;
        if (kept > Limits.LineBytes + 1)
        {
            throw UnreadableException.LineTooLong(Line);
        }

        buffer.AsSpan(rowStart, kept).CopyTo(buffer);
        (rowStart, nextRow) = (0, 0);
        var room = buffer.Length - Block - kept;
        var read = stream.ReadAtLeast(buffer.AsSpan(kept, room), room, throwOnEndOfStream: false);
        end = kept + read;
        atEndOfFile = read < room;
    }

    /// <summary>A bit for each byte of the block that is a separator, a quotation mark or a line end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Marks(ReadOnlySpan<byte> block, byte separator) =>
        Marks(Vector128.Create(block), separator) | (Marks(Vector128.Create(block[16..]), separator) << 16);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Marks(Vector128<byte> bytes, byte separator) =>
        (
            Vector128.Equals(bytes, Vector128.Create(separator))
            | Vector128.Equals(bytes, Vector128.Create(Quote))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\r'))
        ).ExtractMostSignificantBits();

    // Spaces, non-breaking spaces and a byte-order mark may stand before an opening quotation mark.
    private static bool IsBlank(ReadOnlySpan<byte> before) =>
        before.Length <= Block && !before.ContainsAnyExcept(" \t\u00A0\uFEFF"u8);
}
