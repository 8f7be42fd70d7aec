using System.Text;

namespace Settlement.Files.Rows;

/// <summary>What a spreadsheet knows about a cell. Every cell of a text file is <see cref="Text"/>.</summary>
internal enum CellType
{
    Text,
    Number,
    Date,
    Percent,

    /// <summary>A formula that was saved without its value.</summary>
    Unsaved,
}

/// <summary>The rows of a text file or a sheet, one at a time, as UTF-8 so that a clean cell never becomes a string.</summary>
internal abstract class RowReader : IDisposable
{
    /// <summary>The line on which the current row starts, as an editor or spreadsheet numbers it.</summary>
    public int Line { get; protected set; }

    public int Count { get; protected set; }

    /// <summary>The byte between cells, or 0 for a sheet.</summary>
    public byte Separator { get; protected set; }

    /// <summary>
    /// Whether the current line of a text file begins with #. Every row is asked, so it is kept and not worked out.
    /// </summary>
    public bool BeginsWithHash { get; protected set; }

    /// <summary>
    /// True until the header is found. Titles and notes are prose, in which a quotation mark need not be closed.
    /// </summary>
    public bool IsAboveHeader { get; set; } = true;

    /// <summary>
    /// Whether the current row has formatting that only <see cref="Use"/> can judge, so that no fast path may take it.
    /// </summary>
    public bool NeedsCare { get; protected set; }

    /// <summary>Whether the current row is the last and has no line end.</summary>
    public virtual bool LacksLineEnd => false;

    /// <summary>Days to add to a date serial: a workbook may count from 1904.</summary>
    public virtual int SerialOffset => 0;

    /// <summary>A cell as it is stored, without its outer quotation marks. Past the end of the row it is empty.</summary>
    public abstract ReadOnlySpan<byte> this[int column] { get; }

    /// <summary>Moves to the next row; lines with nothing on them may be passed over.</summary>
    public abstract bool Next();

    public virtual CellType TypeOf(int column) => CellType.Text;

    /// <summary>Says that a cell is taken as a column's value. A sheet then checks that it shows what it holds.</summary>
    public virtual void Use(int index, Column column) { }

    /// <summary>
    /// Each way of splitting the current row. The caller stops at the one that finds a header, and it holds from then on.
    /// </summary>
    public virtual IEnumerable<string[]> PossibleSplits() => [Texts()];

    /// <summary>A cell as a person sees it: unquoted, trimmed, and with every kind of space made plain.</summary>
    public string Text(int column)
    {
        var text = Decode(column);
        return Ascii.IsValid(text) ? text.Trim() : Accents.Joined(string.Concat(text.Select(Plain)).Trim());
    }

    public string[] Texts()
    {
        var texts = new string[Count];
        for (var i = 0; i < texts.Length; i++)
        {
            texts[i] = Text(i);
        }

        return texts;
    }

    public abstract void Dispose();

    protected virtual string Decode(int column) => Encoding.UTF8.GetString(this[column]);

    /// <summary>Drops an invisible character, and makes any other kind of space a plain one.</summary>
    private static string Plain(char letter) =>
        letter switch
        {
            '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\u00AD' => "",
            > '\u007F' when char.IsWhiteSpace(letter) => " ",
            _ => letter.ToString(),
        };
}
