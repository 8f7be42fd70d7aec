using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>Rows in a dataset's own layout.</summary>
internal sealed class DatasetRows : RowTaker
{
    private readonly CleanRowPacker? packer;

    public DatasetRows(TablePass pass, Header header)
        : base(pass, header)
    {
        packer = pass.Table.Packed is { } packed ? new(packed, header, pass.Cells) : null;
        pass.Table.StampShift = pass.Table.Dataset.IsSeries ? EndingShift(pass.Table.Dataset.IndexOf("interval")) : 0;
    }

    public override bool TryTakeClean(RowReader row) => packer is not null && row is CsvRows csv && packer.TryPack(csv);

    public override void Take(RowReader row)
    {
        var (cells, origin, dataset) = (ParseAll(row), Pass.OriginOf(row), Header.Layout.Dataset);
        var read = dataset.Row(origin, Array.ConvertAll(cells, cell => cell.Value));
        var problems = (
            Array.TrueForAll(cells, cell => cell.Fault is null) ? dataset.Check(read) : Faults(cells, origin)
        ).ToList();
        Pass.Problems.AddRange(problems);
        if (problems.Exists(problem => problem.IsError))
        {
            Pass.Table.Rejected++;
            Pass.Table.RejectedRows.Add(read);
        }
        else
        {
            Pass.Add(read);
        }
    }
}
