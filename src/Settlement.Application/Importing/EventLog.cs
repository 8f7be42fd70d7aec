namespace Settlement.Application.Importing;

/// <summary>Where a download of events has a row, whether or not the row counts.</summary>
internal sealed record EventMention(string Facility, IntervalRange Intervals);

/// <summary>
/// What one download says in a layout whose events have no reference. A revised event looks like a new one, so a later download
/// replaces by facility and time.
/// </summary>
/// <param name="isEvent">Whether a row came from this layout, in any release.</param>
internal sealed class EventLog(Func<Row, bool> isEvent)
{
    /// <summary>Two downloads of outage events are given together, and one would replace an event of the other.</summary>
    private static readonly FindingKind Disagree = new(
        "downloads-disagree",
        Severity.Serious,
        "Nothing says which download is the later, so the events of both count. Give only the later one, or import them one at a "
            + "time, the earlier first."
    );

    private ILookup<string, IntervalRange>? byFacility;
    private Func<string, string?> resolve = code => code;

    /// <summary>With the codes as the file spells them.</summary>
    public List<EventMention> Mentions { get; } = [];

    /// <summary>
    /// Resolves the codes of each download in a batch, and finds the events that another download there would replace.
    /// </summary>
    public static void Compare(InputBatch batch, Func<string, string?> resolve)
    {
        var tables = batch.Tables.Where(table => table.Events is not null).ToList();
        tables.ForEach(table => table.Events!.resolve = resolve);
        foreach (var other in tables.Count > 1 ? tables : [])
        {
            var approved = other.Rows.Select(row => row.Identity).ToHashSet();
            var replaced = tables
                .Where(table => table != other && table.Dataset == other.Dataset)
                .SelectMany(table => table.Rows)
                .Where(row => !approved.Contains(row.Identity) && other.Events!.SpeaksOf(row))
                .DistinctBy(row => row.Identity)
                .ToList();
            if (replaced is [var first, ..])
            {
                batch.Problems.Add(
                    Disagree.At(
                        first.Origin,
                        $"{other.Source} lacks this event of {first["facility"]}, {first.Intervals}, and has a row that overlaps "
                            + "it, so it may have been revised or cancelled."
                            + Alike.Others(replaced.Select(row => $"{row["facility"]} at {row.Intervals.Start}"))
                    )
                );
            }
        }
    }

    /// <summary>
    /// Whether a row is an event of this layout, and the download has any row of its facility that overlaps it.
    /// </summary>
    public bool SpeaksOf(Row row)
    {
        byFacility ??= Mentions.ToLookup(mention => resolve(mention.Facility) ?? "", mention => mention.Intervals);
        return isEvent(row) && resolve(row.Text("facility")) is { } code && byFacility[code].Any(row.Intervals.Overlaps);
    }
}
