using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Wem.Layouts;

/// <summary>The operator's table of Capacity Credits: a row for each facility and a column for each Capacity Year.</summary>
internal sealed class CapacityCreditRows(TablePass pass, Header header) : RowTaker(pass, header)
{
    private readonly (int Position, Column Column, CapacityYear Year)[] years =
    [
        .. from position in Enumerable.Range(0, header.Headings.Count)
        let text = header.Headings[position].Text
        where YearOf(text) is not null
        select (position, new Column(text, ColumnKind.Power).Optional, YearOf(text).GetValueOrDefault()),
    ];

    public static Layout Layout { get; } =
        new(
            WemDatasets.Credits,
            [
                Column.CodeIn(CommonDatasets.Facilities, "Facility", "The facility's code."),
                new Column("Market Participant", ColumnKind.Text, "It is not used, as the facility's own row names its owner."),
            ],
            (pass, header) => new CapacityCreditRows(pass, header),
            "Capacity Credits"
        )
        {
            Unused = ["Extracted At"],
            Also = (
                texts => Array.Exists(texts, text => YearOf(text) is not null),
                "a column for each Capacity Year, such as 2016-17"
            ),
        };

    public override void Take(RowReader row)
    {
        var (facility, origin) = (Parse(row, 0), Pass.OriginOf(row));
        if (facility.Fault is { } fault)
        {
            Pass.Reject(facility: null, Problem.Error(fault, origin, "Facility"), facility.IsImpossible);
            return;
        }

        if (Array.TrueForAll(years, each => row.Text(each.Position).Length == 0))
        {
            Pass.Table.Ignored.CountLines("it has no credits in any year");
        }

        foreach (var (position, column, year) in years)
        {
            var credits = Pass.Cells.Parse(row, position, column, offset: null);
            if (credits.Fault is not null)
            {
                Pass.Reject(facility.Value as string, Problem.Error(credits.Fault, origin, column.Name), credits.IsImpossible);
            }
            else if (credits.Value is not null)
            {
                Pass.Add(WemDatasets.Credits.Row(origin, facility.Value, year.Days.First, year.Days.Last, credits.Value));
            }
        }
    }

    private static CapacityYear? YearOf(string heading) =>
        heading is ['1' or '2', ..] && DateText.StartYear(heading.Split('(')[0].Trim(), CapacityYear.Kind).Value is int start
            ? new CapacityYear(start)
            : null;
}
