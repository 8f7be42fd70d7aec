using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Wem.Layouts;

/// <summary>
/// The operator's outages by interval. A row's reference is made of its facility, interval and type, so a later download corrects
/// it.
/// </summary>
internal sealed class IntervalOutageRows : RowTaker
{
    private const string ExPost = "Ex-Post Outage (MW)";

    /// <summary>Outages by interval have no ex-post MW, so the ex-ante MW counts.</summary>
    private static readonly FindingKind ExAnteUsed = new(
        "ex-ante-outage",
        Severity.Notice,
        "Give a later download once the ex-post figures are published."
    );

    private bool hasUsedExAnte;

    private IntervalOutageRows(TablePass pass, Header header)
        : base(pass, header) => pass.Table.Identify = WithReference;

    public static Layout Layout { get; } =
        new(
            WemDatasets.Outages,
            [
                Column.CodeIn(CommonDatasets.Facilities, "Facility Code", "The facility's code."),
                new Column(
                    "Trading Interval",
                    ColumnKind.Interval,
                    "The start of the half hour, on the calendar. It must agree with the date and the number."
                )
                {
                    Grid = WemTime.Grid,
                },
                new Column("Trading Date", ColumnKind.Day, "The Trading Day.") { Grid = WemTime.Grid },
                new Column("Interval Number", ColumnKind.Number, "The half hour's place in that day, where 1 starts at 08:00."),
                Column.Keyword<OutageKind>(
                    "Outage Type",
                    "A later row for the same facility, interval and type corrects the earlier."
                ),
                new Column("Ex-Ante Outage (MW)", ColumnKind.Power, "The capacity lost, where there is no ex-post figure.")
                {
                    MayBeBlank = true,
                },
                new Column(ExPost, ColumnKind.Power, "The capacity lost. A correction to 0 clears the outage.")
                {
                    MayBeBlank = true,
                },
            ],
            (pass, header) => new IntervalOutageRows(pass, header),
            "outages by interval"
        )
        {
            DatesAreDayFirst = true,
            Unused = ["Participant Code", "Extracted At"],
        };

    public override void Take(RowReader row)
    {
        var (cells, origin) = (ParseAll(row), Pass.OriginOf(row));
        var (facility, interval, kind, exAnte, exPost) = (
            cells[0].Value as string,
            cells[1].Value,
            cells[4].Value,
            cells[5].Value,
            cells[6].Value
        );

        // The ex-ante figure does not matter once there is an ex-post one.
        cells[5] = exPost is null ? cells[5] : Parsed.Blank;
        if (Array.FindIndex(cells, cell => cell.Fault is not null) is >= 0 and var faulty)
        {
            Pass.Reject(facility, Faults(cells, origin).First(), cells[faulty].IsImpossible);
        }
        else if (FacilityScadaRows.Disagreement(interval, cells[2].Value, cells[3].Value, origin) is { } disagreement)
        {
            Pass.Reject(facility, disagreement, isImpossible: false);
        }
        else if ((exPost ?? exAnte) is Megawatts lost && interval is TradingInterval start)
        {
            Pass.Add(WithReference(WemDatasets.Outages.Row(origin, null, facility, kind, start, start + 1, lost)));
            if (exPost is null && !hasUsedExAnte)
            {
                hasUsedExAnte = true;
                Pass.Problems.Add(ExAnteUsed.At(new Origin(origin.Source), "where it is blank, the ex-ante MW counts.", ExPost));
            }
        }
        else
        {
            Pass.Reject(facility, Problem.Error("it is blank, and so is the ex-ante MW.", origin, ExPost), isImpossible: true);
        }
    }

    private static Row WithReference(Row row) =>
        row.With(
            "outage",
            $"{row["facility"]}-{string.Concat(Cell.Text(row["start"]).Where(char.IsAsciiDigit))}-{Cell.Text(row["kind"])}"
        );
}
