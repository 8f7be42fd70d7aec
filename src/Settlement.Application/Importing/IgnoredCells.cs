namespace Settlement.Application.Importing;

/// <summary>What one table holds that is not read: its other columns, and its lines that are not rows.</summary>
internal sealed class IgnoredCells
{
    /// <summary>Two rows count once, but differ in an ignored column other than a time of extraction.</summary>
    private static readonly FindingKind RowsDiffer = new(
        "equal-rows-differ",
        Severity.Serious,
        "If both count, add them up in one row. If not, remove one."
    );

    // A hash of each row's ignored cells is kept only where it changes, so a column that is blank or constant costs nothing.
    private readonly List<int> lines = [];
    private readonly List<int> hashes = [];
    private (Origin Repeat, Origin First)? firstToldApart;
    private long toldApart;

    /// <summary>The headings of the columns that are not read.</summary>
    public List<string> Columns { get; } = [];

    /// <summary>Those of the columns that can tell two rows apart.</summary>
    public List<string> Compared { get; } = [];

    /// <summary>Titles, comments and repeated headers, counted by what they are.</summary>
    public SortedDictionary<string, long> Lines { get; } = new(StringComparer.Ordinal);

    public void CountLines(string what, long count = 1)
    {
        if (count > 0)
        {
            Lines[what] = Lines.GetValueOrDefault(what) + count;
        }
    }

    /// <param name="hash">It is 0 if the cells are blank.</param>
    public void Note(int line, int hash)
    {
        if (hash != (hashes.Count == 0 ? 0 : hashes[^1]))
        {
            lines.Add(line);
            hashes.Add(hash);
        }
    }

    /// <param name="ofFirst">What is ignored in the table of the first row.</param>
    public void Compare(Origin repeat, Origin first, IgnoredCells ofFirst)
    {
        if (ofFirst.Compared.Count > 0 && HashAt(repeat.Line) != ofFirst.HashAt(first.Line))
        {
            firstToldApart ??= (repeat, first);
            toldApart++;
        }
    }

    /// <summary>
    /// Compares the repeats within a packed table whose rows are not laid into series, where they would be met.
    /// </summary>
    public void CompareRepeats(PackedRows packed, Source source)
    {
        var firstLines = new Dictionary<long, int>();
        packed.ForEach(
            (cells, line) =>
            {
                long key = 0;
                foreach (var cell in cells)
                {
                    key = unchecked((long.RotateLeft(key, 29) ^ cell) * 0x2545F4914F6CDD1D);
                }

                if (!firstLines.TryAdd(key, line))
                {
                    Compare(new Origin(source, line), new Origin(source, firstLines[key]), this);
                }
            }
        );
    }

    /// <summary>Reports the repeats found since the last call that differ in an ignored column.</summary>
    public void ReportRepeats(Problems problems)
    {
        if (firstToldApart is var (repeat, first))
        {
            problems.Add(
                RowsDiffer.At(
                    repeat,
                    $"this row counts as a repeat of {first}, but the two differ in a column that is ignored "
                        + $"({string.Join(" or ", Compared)})."
                        + (toldApart > 1 ? $" The file has {Cell.Count(toldApart, "such row")}." : "")
                )
            );
        }

        (firstToldApart, toldApart) = (null, 0);
    }

    private int HashAt(int line)
    {
        var found = lines.BinarySearch(line);
        var index = found >= 0 ? found : ~found - 1;
        return index < 0 ? 0 : hashes[index];
    }
}
