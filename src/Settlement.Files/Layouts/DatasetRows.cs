using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>Rows in a dataset's own layout.</summary>
internal sealed class DatasetRows(TableReading reading, Header header) : RowTaker(reading, header)
{
    private readonly CleanRowPacker? packer = reading.Table.Packed is { } packed ? new(packed, header, reading.Cells) : null;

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
