using Settlement.Application.Datasets;
using Settlement.Domain.Market;
using Settlement.Files.Rows;

namespace Settlement.Files.Layouts;

/// <summary>Rows in a dataset's own layout.</summary>
internal sealed class DatasetRows(TableReading reading, Header header) : RowTaker(reading, header)
{
    public override void Take(RowReader row)
    {
        var (cells, origin, dataset) = (ParseAll(row), Reading.OriginOf(row), Header.Layout.Dataset);
        var taken = Array.TrueForAll(cells, cell => cell.Fault is null) ? dataset.Row(origin, Array.ConvertAll(cells, cell => cell.Value)) : null;
        var problems = (taken is null ? Faults(cells, origin) : dataset.Check(taken)).ToList();
        if (cells[0].Value is string code && code.StartsWith('#') && dataset.Columns[0].Kind == ColumnKind.Code)
        {
            problems.Add(Problem.Warning($"{code} begins with #, but the row is complete, so it is read as data and not as a comment.", origin));
        }

        Reading.Problems.AddRange(problems);
        if (taken is not null && !problems.Exists(problem => problem.IsError))
        {
            Reading.Add(taken);
            return;
        }

        Reading.Table.Rejected++;
        if (cells[0].Value is string defined)
        {
            Reading.Table.RejectedCodes.Add(defined);
        }
    }
}
