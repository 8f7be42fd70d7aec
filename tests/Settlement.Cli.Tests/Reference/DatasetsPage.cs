using System.Text.RegularExpressions;
using Settlement.Cli.Tests.Surface;
using Settlement.Files.Layouts;
using Settlement.Files.Writing;
using Settlement.Pjm;
using Settlement.Wem;
using Settlement.Wem.Weekly;
using static Settlement.Cli.Tests.Reference.Markdown;

namespace Settlement.Cli.Tests.Reference;

internal static class DatasetsPage
{
    /// <summary>
    /// The parts of the page, each with the names of the types that declare its datasets. The last that fits is taken.
    /// </summary>
    private static readonly Part[] All =
    [
        new("shared", "Shared datasets", ""),
        new("monthly", "The monthly WEM", "Wem", WemMarket.Instance),
        new("weekly", "The weekly WEM", "Weekly", WeeklyWem.Instance),
        new("meters", "Meter data", "Loads"),
        new("cycle", "The cycle and the forecast", "Cycle|Forecasting"),
        new("pjm", "PJM", "Pjm", PjmMarket.Instance),
        new("screens", "The screens", "Screens"),
        new("study", "The demand-curve study", "DemandCurves"),
    ];

    private static readonly ILookup<Part, Dataset> ByPart = Declared
        .Members<Dataset>()
        .OrderBy(each => each.Member.DeclaringType.Name, StringComparer.Ordinal)
        .ToLookup(each => All.Last(part => Regex.IsMatch(each.Member.DeclaringType.FullName, part.Types)), each => each.Value);

    private static IEnumerable<Layout> Layouts =>
        Tool.Markets.All.SelectMany(market => market.Files().OperatorLayouts).Distinct();

    public static Dictionary<string, string> Parts()
    {
        var parts = All.ToDictionary(part => part.Name, part => Blocks([Borrowed(part), .. ByPart[part].Select(Describe)]));
        (string Title, IEnumerable<string> Links)[] index =
        [
            .. All.Select(part => (part.Title, ByPart[part].Select(LinkTo))),
            ("Published layouts", Layouts.Select(layout => Link(layout.OperatorName, Heading(layout)))),
            ("Output files", []),
        ];
        parts["index"] = Table(
            index,
            ("Part", row => Link(row.Title, row.Title)),
            ("Datasets", row => string.Join(", ", row.Links))
        );
        parts["layouts"] = Blocks(Layouts.Select(Describe));
        parts["outputs"] = Outputs();
        return parts;
    }

    private static string Borrowed(Part part)
    {
        if (part.Market is not { } market)
        {
            return "";
        }
        var others = market
            .Datasets.Append(market.Published)
            .OfType<Dataset>()
            .Except(ByPart[part])
            .Where(dataset => !dataset.IsRecord);
        return $"This market also reads {Wording.Listed(others.Select(LinkTo))}.";
    }

    private static string LinkTo(Dataset dataset) => Link(dataset.Name, Heading(dataset));

    /// <summary>
    /// A name that an earlier part has used is followed by its own part, so that each heading has its own anchor.
    /// </summary>
    private static string Heading(Dataset dataset)
    {
        var isFirst = All.SelectMany(part => ByPart[part]).First(other => other.Name == dataset.Name) == dataset;
        var title = All.Single(part => ByPart[part].Contains(dataset)).Title;
        return isFirst ? dataset.Name : $"{dataset.Name} ({title.Replace("The ", "the ", StringComparison.Ordinal)})";
    }

    private static string Heading(Layout layout) => $"The {layout.OperatorName} layout";

    private static string Describe(Dataset dataset) =>
        Blocks(
            $"### {Heading(dataset)}",
            Sentences(
                Described(dataset.Meaning),
                dataset.NeedsOneOf.Count == 0 ? "" : $"A file needs one of {Codes(dataset.NeedsOneOf)}."
            ),
            Describe(dataset.Columns)
        );

    private static string Describe(Layout layout) =>
        Blocks(
            $"### {Heading(layout)}",
            Sentences(
                $"It is read as {LinkTo(layout.Dataset)}.",
                layout.Also is { } also ? $"It also needs {also.Lack}." : "",
                layout.DatesAreDayFirst ? "Its dates are day first." : "",
                layout.Unused.Count == 0 ? "" : $"It may also have {Codes(layout.Unused)}, on which nothing depends."
            ),
            Describe(layout.Columns)
        );

    private static string Describe(IEnumerable<Column> columns) =>
        Table(
            columns,
            ("Column", column => column.IsIdentity ? $"**{Code(column.Name)}**" : Code(column.Name)),
            ("Type", column => Holds(column) + (column.MayBeNegative ? ", signed" : "")),
            ("Needed", Needed),
            ("Meaning", column =>
                Sentences(
                    Described(column.Meaning),
                    column.OtherNames.Count == 0 ? "" : $"It may also be headed {Codes(column.OtherNames)}."
                )
            )
        );

    private static string Needed(Column column) =>
        column switch
        {
            { IsOptional: true } => "no",
            { MayBeBlank: true } => "may be blank",
            _ => "yes",
        };

    private static string Holds(Column column) =>
        column.Kind switch
        {
            ColumnKind.Keyword => Codes(column.Choices.Select(Keyword.Of)),
            ColumnKind.Power => "MW",
            ColumnKind.Energy => "MWh",
            ColumnKind.Day => "date",
            ColumnKind.Interval when column.Grid.Minutes > 1 => $"time, every {column.Grid.Minutes} minutes",
            ColumnKind.Interval or ColumnKind.Timestamp => "time",
            ColumnKind.Year => column.YearKind.Name,
            ColumnKind.Clock => "time of day",
            _ => Keyword.Of(column.Kind),
        };

    /// <summary>They come from the recorded surface, which a test holds to what the commands really write.</summary>
    private static string Outputs()
    {
        // These commands give back files that they were given.
        const string Originals = @"^settlement (log|disputes show|export writes [^/]*$)";
        var files =
            from line in File.ReadLines(Promises.PathOf("outputs"))
            let match = Regex.Match(
                line,
                @"^settlement (?<command>.*) writes (?<file>\S+)( column \d+ (?<column>.*)| item (?<item>.*))?$"
            )
            where match.Success && !Regex.IsMatch(line, Originals)
            group match by (Command: match.Groups["command"].Value, File: match.Groups["file"].Value) into file
            select (file.Key.Command, file.Key.File, Columns: Columns([.. file]));
        return Table(
            files
                .GroupBy(file => (file.File, file.Columns), file => file.Command)
                .OrderBy(file => file.Last(), StringComparer.Ordinal),
            ("Command", Codes),
            ("File", file => Code(file.Key.File)),
            ("Columns", file => file.Key.Columns)
        );
    }

    private static string Columns(List<Match> lines)
    {
        var (columns, items) = (Named("column"), Named("item"));
        if (columns.Distinct().Count() < columns.Count)
        {
            return $"{Codes(columns.Distinct())}. Which it has, and in what order, depends on the flags.";
        }
        return items.Count == 0 ? Codes(columns) : $"{Codes(columns)}. The items are {Codes(items)}.";

        List<string> Named(string group) => [.. lines.Select(line => line.Groups[group].Value).Where(name => name.Length > 0)];
    }

    private sealed record Part(string Name, string Title, string Types, IMarket Market = null);
}
