using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>What one pass over one table has gathered. It is thrown away if the table has to be read again another way.</summary>
internal sealed class TablePass(InputTable table, Problems problems, CellParser cells, ReadOptions options, OverflowFile overflow)
{
    /// <summary>A row in one of the operator's layouts is legible but impossible, and is skipped.</summary>
    private static readonly FindingKind ImpossibleRow = new(
        "row-impossible",
        Severity.Notice,
        "If it should count, give it again with the right values."
    );

    private readonly Dictionary<string, Row> seen = [];

    public InputTable Table { get; } = table;

    public Problems Problems { get; } = problems;

    public CellParser Cells { get; } = cells;

    public ReadOptions Options { get; } = options;

    public OverflowFile Overflow { get; } = overflow;

    /// <summary>Faults that are held elsewhere than in <see cref="Problems"/>, or not yet reported.</summary>
    public long Faults { get; set; }

    public Origin OriginOf(RowReader row) => new(Table.Source, row.Line);

    /// <summary>Keeps a row unless it repeats one, so that memory follows the facts and not the size of the file.</summary>
    public void Add(Row row)
    {
        if (Table.Packed is { } packed)
        {
            packed.Add(row);
        }
        else if (row.Dataset.AllowsRepeats || seen.TryAdd(row.Identity, row))
        {
            Table.Rows.Add(row);
        }
        else if (row.DifferencesFrom(seen[row.Identity]).Any())
        {
            Faults++;
            Table.Rows.Add(row);
        }
        else
        {
            Table.SkipRepeat(row.Origin.Line, seen[row.Identity].Origin);
        }
    }

    /// <summary>
    /// For the operator's layouts. A public file cannot be mended by its user, so a row that is impossible is skipped and not
    /// refused.
    /// </summary>
    /// <param name="facility">The row's facility, if that much was read.</param>
    public void Reject(string? facility, Problem fault, bool isImpossible)
    {
        if (isImpossible)
        {
            fault = fault with { IsError = false, Kind = ImpossibleRow, Cause = $"{fault.Cause} The row is skipped." };
        }

        if (facility is null)
        {
            Table.Count([fault]);
            Problems.Add(fault);
            return;
        }

        Faults += isImpossible ? 0 : 1;
        (Table.FacilityFaults.GetValueOrDefault(facility) ?? (Table.FacilityFaults[facility] = [])).Add(fault);
    }
}
