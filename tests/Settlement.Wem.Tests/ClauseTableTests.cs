using System.Text.RegularExpressions;
using Settlement.Files.Rulebooks;

namespace Settlement.Wem.Tests;

/// <summary>Writes docs/reference/clauses.md from the clause numbers that the WEM's documentation comments cite.</summary>
public sealed partial class ClauseTableTests
{
    private const string Record = "dotnet test tests/Settlement.Wem.Tests --filter ClauseTable -e SETTLEMENT_RECORD=reference";

    // As part 8.1 of the final report lists them.
    private const string Amended =
        "2.26.1 2.26.2 2.26.3 4.1.19 4.3.1 4.13.2 4.16.1 4.16.2 4.16.3 4.16.5 4.16.6 4.16.7 4.16.8 4.18.2 4.22.2 4.28C.9 "
        + "4.29.1 10.5.1 "
        + "1.4.1 4.26.1 4.26.1A 4.26.3 4.26.3A 4.26.4 4.28.4 4.28A.1 4.29.3 9.7.1 4.26.6 4.26.7";

    private static readonly (string Clause, string Reason)[] NotComputed =
    [
        ("1.4.1", "says how to read the Rules, and only loses its mention of the Refund Table"),
        ("4.1.19", "has the operator start the yearly review in good time, and sets no date or amount"),
        ("4.16.3", "requires a procedure for the benchmark price, which the final report does not print"),
    ];

    // These folders show or check what a clause gave, and do not compute it.
    private static readonly string[] Beside = ["Demo", "Documents", "Explaining", "Input", "Layouts", "Own", "Reconciling"];

    private static readonly (string Clause, string File)[] Citations =
    [
        .. from path in Directory.GetFiles(Path.Join(Places.Root, "src", "Settlement.Wem"), "*.cs", SearchOption.AllDirectories)
        let file = Path.GetRelativePath(Places.Root, path).Replace('\\', '/')
        where !file.Split('/').Intersect(Beside).Any()
        let comments = File.ReadLines(path).Select(line => line.Trim()).Where(line => line is ['/', '/', '/', ..])
        from clause in Clauses(string.Concat(comments.Select(line => line[3..]))).Distinct()
        select (clause, file),
    ];

    [Fact]
    public void The_page_is_what_the_comments_give()
    {
        var path = Path.Join(Places.Root, "docs", "reference", "clauses.md");
        if (Environment.GetEnvironmentVariable("SETTLEMENT_RECORD") == "reference")
        {
            File.WriteAllText(path, Page());
        }

        Assert.True(Page() == File.ReadAllText(path).ReplaceLineEndings("\n"), $"It is out of date. To write it: {Record}");
    }

    [Fact]
    public void Every_amended_clause_has_code_or_else_a_reason() =>
        Assert.Equal(
            NotComputed.Select(each => each.Clause).Order(),
            Amended.Split(' ').Except(Cited(isWeekly: false).Select(each => each.Key)).Order()
        );

    [Fact]
    public void Every_clause_that_a_shipped_monthly_rulebook_names_has_code()
    {
        var named = new RulebookFiles([])
            .ShippedNames.Select(Engine.Load)
            .Where(WemMarket.Instance.Governs)
            .SelectMany(rulebook => rulebook.Sections)
            .SelectMany(section => section.Entries)
            .SelectMany(entry => Clauses(entry.Clause))
            .ToList();

        Assert.Contains("4.26.3A", named);
        Assert.Empty(named.Except(Cited(isWeekly: false).Select(each => each.Key)));
    }

    private static string Page() =>
        $"""
            # Clauses

            This page leads from each clause of the WEM Rules to the files that compute it, and is generated from their
            comments. The formulas are on the pages for [the monthly market](../monthly-market.md),
            [the cycle](../cycle.md) and [the weekly market](../weekly-market.md).

            ## The monthly market and the cycle

            {Table(isWeekly: false)}

            RC_2013_20 also amends these clauses, in which there is nothing to compute:

            {string.Join('\n', NotComputed.Select(each => $"- Clause {each.Clause} {each.Reason}."))}

            ## The weekly market

            A clause that did not change is computed by the monthly market's code.

            {Table(isWeekly: true)}

            """.ReplaceLineEndings("\n");

    private static string Table(bool isWeekly)
    {
        var rows =
            from files in Cited(isWeekly)
            let links = files.Order(StringComparer.Ordinal).Select(Link)
            select $"| {files.Key} | {string.Join(", ", links)} |";
        return $"| Clause | Code |\n|---|---|\n{string.Join('\n', rows)}";

        static string Link(string file) => $"[{Path.GetFileNameWithoutExtension(file)}](../../{file})";
    }

    private static IEnumerable<IGrouping<string, string>> Cited(bool isWeekly) =>
        Citations
            .Where(each => each.File.Contains("/Weekly/", StringComparison.Ordinal) == isWeekly)
            .GroupBy(each => each.Clause, each => each.File)
            .OrderBy(files => Digits().Replace(files.Key, number => number.Value.PadLeft(2, '0')), StringComparer.Ordinal);

    /// <summary>A paragraph, such as 4.26.1(b), counts as its clause.</summary>
    private static IEnumerable<string> Clauses(string text) => Clause().Matches(text).Select(match => match.Value);

    // A number with one point could be a quantity, so it must follow the word.
    [GeneratedRegex(@"\b\d+\.\d+[A-Z]?\.\d+[A-Z]*|(?<=[Cc]lauses? (\S+ (and|to) )*)\d+\.\d+[A-Z]?\b|Appendix \d+[A-Z]?")]
    private static partial Regex Clause();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();
}
