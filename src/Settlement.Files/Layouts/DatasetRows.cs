using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>Rows in a dataset's own layout.</summary>
internal sealed class DatasetRows : RowTaker
{
    private readonly CleanRowPacker? packer;

    public DatasetRows(TableReading reading, Header header)
        : base(reading, header)
    {
        packer = reading.Table.Packed is { } packed ? new(packed, header, reading.Cells) : null;
        reading.Table.StampShift = reading.Table.Dataset.IsSeries ? EndingShift(reading.Table.Dataset.IndexOf("interval")) : 0;
    }

    public override bool TryTakeClean(RowReader row) => packer is not null && row is CsvRows csv && packer.TryPack(csv);

    public override void Take(RowReader row)
    {
        var (cells, origin, dataset) = (ParseAll(row), Reading.OriginOf(row), Header.Layout.Dataset);
        var read = dataset.Row(origin, Array.ConvertAll(cells, cell => cell.Value));
        var problems = (Array.TrueForAll(cells, cell => cell.Fault is null) ? dataset.Check(read) : Faults(cells, origin)).ToList();
        Reading.Problems.AddRange(problems);
        if (problems.Exists(problem => problem.IsError))
        {
            Reading.Table.Rejected++;
            Reading.Table.RejectedRows.Add(read);
        }
        else
        {
            Reading.Add(read);
        }
    }
}
