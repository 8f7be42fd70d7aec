using System.Text.RegularExpressions;
using Settlement.Files.Cells;

namespace Settlement.Files.Layouts;

/// <summary>Sorting a sheet can carry its header down among the rows, and those above it must not pass for titles.</summary>
internal static partial class RowsAboveHeader
{
    /// <summary>A line above the header looks like data.</summary>
    private static readonly FindingKind RowAboveHeader = new(
        "row-above-header",
        Severity.Serious,
        "If it should count, move it below the header. If not, remove it."
    );

    /// <param name="origin">Where the header is.</param>
    public static void Check(Header header, Origin origin, List<Caption> titles, ReadOptions options, Problems problems)
    {
        var needed = header
            .Layout.Columns.Select((column, i) => (Column: column, Position: header[i]))
            .Where(cell => !cell.Column.IsOptional)
            .ToList();
        var isTyped = needed.Exists(cell => !cell.Column.IsCode && cell.Column.Kind != ColumnKind.Text);
        var parser = new CellParser(Conventions.Assumed(options));
        var suspects = new List<int>();
        foreach (var (line, texts) in titles.Where(title => !title.Texts[0].StartsWith('#')))
        {
            var fits =
                isTyped
                && needed.TrueForAll(cell =>
                    cell.Position < texts.Length && parser.Parse(texts[cell.Position], cell.Column).Value is not null
                );
            if (fits && needed.Count >= 3)
            {
                problems.Error(
                    $"this is a row of {header.Layout.Dataset.Name}, but it is above the header on line {origin.Line}. "
                        + "Move the header to the top.",
                    origin with
                    {
                        Line = line,
                    }
                );
            }
            else if ((fits || LooksLikeData(texts)) && !Label().IsMatch(texts[0]))
            {
                suspects.Add(line);
            }
        }

        if (suspects.Count > 0)
        {
            problems.Add(
                RowAboveHeader.At(
                    origin with
                    {
                        Line = suspects[0],
                    },
                    $"this line looks like data, but it is above the header on line {origin.Line}, and is passed over."
                        + (suspects.Count > 1 ? $" There are {Cell.Count(suspects.Count, "such line")}." : "")
                )
            );
        }
    }

    private static bool LooksLikeData(string[] texts) =>
        texts.Count(text => text.Length > 0) >= 3 && texts.Any(Dated().IsMatch) && texts.Any(Numeric().IsMatch);

    [GeneratedRegex(
        @":$|^(?:report|date|as at|run|extract|export|generat|creat|print|prepar|updat|period|version)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Label();

    [GeneratedRegex("^[0-9]{1,4}[-/][0-9A-Za-z]{1,3}(?:[-/][0-9]|$)")]
    private static partial Regex Dated();

    [GeneratedRegex("^-?[$]?[0-9][0-9,.]*$")]
    private static partial Regex Numeric();
}
