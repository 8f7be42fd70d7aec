using System.Text.RegularExpressions;
using Settlement.Files.Cells;

namespace Settlement.Files.Layouts;

/// <summary>A line of prose or labels that is not a row: a title above the header, or a comment.</summary>
internal sealed record Caption(int Line, string[] Texts);

/// <summary>Obeys or refuses what a header, and the titles above it, say of the units and the clock of its columns.</summary>
internal static partial class Captions
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Gives each heading the offset that is stated for it, and returns what cannot be obeyed.</summary>
    public static List<Problem> Obey(Header header, IReadOnlyList<Caption> titles, Origin origin)
    {
        var faults = new List<Problem>();
        foreach (var (position, column) in ColumnsOf(header))
        {
            var heading = header.Headings[position];
            if (heading.Brackets.Length > 0 && FaultOf(heading, column, header.Layout) is { } fault)
            {
                faults.Add(Problem.Error($"the header {fault}", origin, heading.Text));
            }

            foreach (var title in titles)
            {
                if (FaultOf(title, position, column, header) is { } stated)
                {
                    faults.Add(Problem.Error($"this title {stated}", origin with { Line = title.Line }));
                }
            }
        }

        return [.. faults.DistinctBy(fault => (fault.Origin, fault.Column))];
    }

    /// <summary>What a comment among the rows says against the header. It comes too late to be obeyed.</summary>
    public static string? Contradiction(Header header, string comment) =>
        ColumnsOf(header)
            .Select(each =>
                each.Column.Kind.IsTime()
                    ? OtherZone(comment, each.Column, header.Headings[each.Position])
                    : StatedUnit.In(comment, each.Column, header.Layout, isLabel: false)?.Words
            )
            .FirstOrDefault(words => words is not null);

    /// <summary>The words, if they name a clock other than the one that the column is read on.</summary>
    public static string? OtherZone(string text, Column column, Heading heading) =>
        StatedZone.InProse(text, column.Grid) is { } zone && (zone.Offset is null || zone.Offset != heading.Offset)
            ? zone.Words
            : null;

    /// <summary>The columns that are read. Those that a layout also needs, one for each year, hold power.</summary>
    public static IEnumerable<(int Position, Column Column)> ColumnsOf(Header header) =>
        from position in Enumerable.Range(0, header.Headings.Count)
        where header.Reads(position)
        select (position, header.ColumnAt(position) ?? new Column(header.Headings[position].Text, ColumnKind.Power));

    private static string? FaultOf(Heading heading, Column column, Layout layout)
    {
        if (column is { Name: "end", Kind: ColumnKind.Interval } && Included().IsMatch(heading.Brackets))
        {
            return "says that the end is included, where the end of the last interval is due.";
        }

        if (CellParser.IsLastDay(column) && Excluded().IsMatch(heading.Brackets))
        {
            return "says that this day is excluded, where the last day that is included is due.";
        }

        if (!column.Kind.IsTime())
        {
            return StatedUnit.In(heading.Brackets, column, layout, isLabel: true)?.Fault;
        }

        var zone = StatedZone.In(heading.Brackets, column.Grid);
        heading.Offset = zone?.Offset;
        return zone is { Offset: null } ? zone.Fault(column.Grid) : null;
    }

    private static string? FaultOf(Caption title, int position, Column column, Header header)
    {
        // In a row of labels, only the one above a column is about it. The template's own explanations state nothing new.
        var (heading, filled) = (header.Headings[position], Array.FindAll(title.Texts, text => text.Length > 0));
        var isOwnLabel =
            filled.Length > 1 && title.Texts.ElementAtOrDefault(position)?.Length > 0 && title.Texts.Length >= header.Found;
        var text = isOwnLabel && !column.Kind.IsTime() ? title.Texts[position] : string.Join(", ", filled);
        var meanings = header.Layout.Columns.Select(each => each.Meaning).Append(header.Layout.Dataset.Meaning);
        text = meanings
            .Where(meaning => meaning.Length > 0)
            .Aggregate(text, (rest, meaning) => rest.Replace(meaning, "", StringComparison.Ordinal));
        if (!column.Kind.IsTime())
        {
            return StatedUnit.In(text, column, header.Layout, isLabel: false) is { } unit
                ? $"has \"{unit.Words}\", and so {unit.Fault}"
                : null;
        }

        heading.SaysEnding |= Ending().IsMatch(text);
        if (StatedZone.InProse(text, column.Grid) is not { } zone)
        {
            return null;
        }

        if (zone.Offset is null)
        {
            return zone.Fault(column.Grid);
        }

        var agrees = (heading.Offset ?? zone.Offset) == zone.Offset && !StatedZone.NamesOwn(heading.Brackets, column.Grid);
        heading.Offset = zone.Offset;
        return agrees
            ? null
            : $"gives the time zone \"{zone.Words}\", but another is given for {heading.Text}. Remove the wrong one.";
    }

    [GeneratedRegex(@"\b(?:interval|period|hour|half.hour)[ -]ending\b(?!:? ?[0-9])", Options)]
    private static partial Regex Ending();

    [GeneratedRegex(@"(?<!not )\b(?:incl|inclusive|included)\b", Options)]
    private static partial Regex Included();

    [GeneratedRegex(@"\b(?:excl|exclusive|excluded|not included)\b", Options)]
    private static partial Regex Excluded();
}
