using System.IO.Hashing;
using System.Text;
using Settlement.Files.Cells;
using Settlement.Files.Layouts;
using Settlement.Files.Rows;

namespace Settlement.Wem.Layouts;

/// <summary>
/// The operator's log of outage events. It has no reference for an event, so a row's own values are its identity.
/// </summary>
internal sealed class OutageEventRows(TablePass pass, Header header) : RowTaker(pass, header)
{
    // The columns after these only tell one row from another, so nothing in them is a fault.
    private const int UsedColumns = 6;

    private const int HashDigits = 8;

    public static Layout Layout { get; } =
        new(
            WemDatasets.Outages,
            [
                new Column("Status", ColumnKind.Text, "Only an event that is Approved counts."),
                Column.CodeIn(CommonDatasets.Facilities, "Facility_Code", "The facility's code."),
                new Column("Reason", ColumnKind.Text, "It is Forced or Consequential, or contains Planned."),
                new Column("Start_Time", ColumnKind.Interval, "The start of the first half hour.") { Grid = WemTime.Grid },
                new Column("End_Time", ColumnKind.Interval, "The start of the last half hour, not its end.")
                {
                    Grid = WemTime.Grid,
                },
                new Column("Outage_MW", ColumnKind.Power, "The capacity lost."),
                new Column("Participant_Code", ColumnKind.Text, "It only tells one event from another.").Optional,
                new Column("Recovery_Time_Minutes", ColumnKind.Number, "It only tells one event from another.").Optional.Signed,
            ],
            (pass, header) => new OutageEventRows(pass, header),
            "outage events"
        )
        {
            DatesAreDayFirst = true,
        };

    public override void Take(RowReader row)
    {
        var (cells, origin) = (ParseAll(row), Pass.OriginOf(row));
        if (
            cells is [_, { Value: string code }, _, { Value: TradingInterval first }, { Value: TradingInterval last }, ..]
            && first <= last
        )
        {
            (Pass.Table.Events ??= new EventLog(IsEvent)).Mentions.Add(
                new EventMention(code, new IntervalRange(first, last + 1))
            );
        }

        if (cells[0].Value is string status && CellParser.Fold(status) != "approved")
        {
            Pass.Table.Skip($"its status is {status}");
            return;
        }

        if (Array.FindIndex(cells, 0, UsedColumns, cell => cell.Fault is not null) is >= 0 and var faulty)
        {
            Pass.Reject(cells[1].Value as string, Faults(cells, origin).First(), cells[faulty].IsImpossible);
            return;
        }

        var values = Array.ConvertAll(cells, cell => cell.Value);
        if (
            values
            is not [_, string facility, string reason, TradingInterval start, TradingInterval lastInterval, Megawatts lost, ..]
        )
        {
            throw new InvalidOperationException("A row with no fault has every required value.");
        }

        if (KindOf(reason) is not { } kind)
        {
            Pass.Reject(
                facility,
                Problem.Error(
                    $"\"{reason}\" is neither Forced nor Consequential, and does not contain Planned.",
                    origin,
                    "Reason"
                ),
                isImpossible: false
            );
        }
        else if (lastInterval < start)
        {
            Pass.Reject(
                facility,
                Problem.Error($"{lastInterval} is before the start, {start}.", origin, "End_Time"),
                isImpossible: true
            );
        }
        else
        {
            var hash = XxHash32.Hash(
                Encoding.UTF8.GetBytes(
                    string.Join('\n', values.Select(value => value is string text ? CellParser.Fold(text) : Cell.Text(value)))
                )
            );
            var id = Prefix(start) + Convert.ToHexString(hash);
            Pass.Add(WemDatasets.Outages.Row(origin, id, facility, kind, start, lastInterval + 1, lost));
        }
    }

    private static string Prefix(TradingInterval start) => $"{string.Concat(start.ToString().Where(char.IsAsciiDigit))}-";

    /// <summary>A ledger does not store a row's layout, so an event is known by the form of its reference.</summary>
    private static bool IsEvent(Row row) =>
        row.Text("outage") is { Length: > HashDigits } id
        && id[^HashDigits..].All(char.IsAsciiHexDigit)
        && id[..^HashDigits] == Prefix(row.Intervals.Start);

    private static OutageKind? KindOf(string reason) =>
        CellParser.Fold(reason) switch
        {
            "forced" or "forcedoutage" => OutageKind.Forced,
            "consequential" or "consequentialoutage" => OutageKind.Consequential,
            var folded
                when folded.Contains("planned", StringComparison.Ordinal)
                    && !folded.Contains("unplanned", StringComparison.Ordinal) => OutageKind.Planned,
            _ => null,
        };
}
