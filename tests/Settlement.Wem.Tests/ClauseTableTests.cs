using System.Text.RegularExpressions;
using System.Xml.Linq;
using Settlement.Files.Rulebooks;

namespace Settlement.Wem.Tests;

/// <summary>
/// Holds docs/clauses.md to the code. The compiler's documentation files say which members exist and what their comments cite.
/// </summary>
public sealed partial class ClauseTableTests
{
    // As part 8.1 of the final report lists them.
    private const string Amended =
        "2.26.1 2.26.2 2.26.3 4.1.19 4.3.1 4.13.2 4.16.1 4.16.2 4.16.3 4.16.5 4.16.6 4.16.7 4.16.8 4.18.2 4.22.2 4.28C.9 "
        + "4.29.1 10.5.1 "
        + "1.4.1 4.26.1 4.26.1A 4.26.3 4.26.3A 4.26.4 4.28.4 4.28A.1 4.29.3 9.7.1 4.26.6 4.26.7";

    private static readonly string Page = File.ReadAllText(Path.Join(Places.Root, "docs", "clauses.md"));

    private static readonly string[][] Rows =
    [
        .. Page.Split('\n')
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells is ["", [>= '0' and <= '9', ..], ..])
            .Select(cells => cells[1..^1]),
    ];

    private static readonly string[] Listed = [.. Rows.SelectMany(row => Clauses(row[0]))];

    // "M:Settlement.Wem.Refunds.DynamicFactor.Floor(...)" is kept as "DynamicFactor.Floor".
    private static readonly ILookup<string, string> Comments = Directory
        .GetFiles(AppContext.BaseDirectory, "Settlement.*.xml")
        .SelectMany(file => XDocument.Load(file).Descendants("member"))
        .Select(member => (Id: member.Attribute("name").Value, member.Value))
        .ToLookup(
            member => string.Join('.', member.Id.Split('(')[0].Split('.').TakeLast(member.Id[0] == 'T' ? 1 : 2)),
            member => member.Value
        );

    private static readonly HashSet<string> Tests =
    [
        .. from file in Directory.GetFiles(Path.Join(Places.Root, "tests"), "*Tests.cs", SearchOption.AllDirectories)
        from test in TestMethod().Matches(File.ReadAllText(file))
        from name in new[] { "", $".{test.Groups[1]}" }
        select Path.GetFileNameWithoutExtension(file) + name,
    ];

    [Fact]
    public void Every_type_member_and_test_that_the_page_names_exists() =>
        Assert.DoesNotContain(Names(Page), name => !Comments.Contains(name) && !Tests.Contains(name));

    [Fact]
    public void Each_row_has_code_that_cites_its_clause_and_a_test_or_else_a_reason() => Assert.All(Rows, row =>
        {
            if (row is not [var clauses, _, var code, var tests])
            {
                Assert.True(row is [_, { Length: > 0 }], $"{row[0]} has no reason.");
                return;
            }

            Assert.NotEmpty(Names(code));
            Assert.NotEmpty(Names(tests));
            Assert.All(Names(tests), test => Assert.Contains(test, Tests));
            Assert.All(Names(code), name =>
                Assert.True(
                    Comments[name].SelectMany(Clauses).Any(cited => Clauses(clauses).Any(clause => IsWithin(cited, clause))),
                    $"The comment of {name} does not cite {clauses}."
                )
            );
        });

    [Fact]
    public void Every_amended_clause_has_a_row() =>
        Assert.DoesNotContain(Amended.Split(' '), clause => !Listed.Any(listed => IsWithin(listed, clause)));

    [Fact]
    public void Every_clause_that_a_shipped_monthly_rulebook_names_has_a_row()
    {
        var named = new RulebookFiles([])
            .ShippedNames.Select(Engine.Load)
            .Where(WemMarket.Instance.Governs)
            .SelectMany(rulebook => rulebook.Sections)
            .SelectMany(section => section.Entries)
            .SelectMany(entry => Clauses(entry.Clause))
            .ToList();

        // From the range 4.26.1(a)-(d).
        Assert.Contains("4.26.1(c)", named);
        Assert.Empty(named.Except(Listed));
    }

    /// <summary>4.26.1(b) is within 4.26.1, and 4.26.1A is not.</summary>
    private static bool IsWithin(string part, string clause) =>
        part == clause || part.StartsWith(clause + "(", StringComparison.Ordinal);

    private static IEnumerable<string> Names(string text) => Code().Matches(text).Select(match => match.Groups[1].Value);

    private static IEnumerable<string> Clauses(string text) =>
        Clause()
            .Matches(text)
            .SelectMany(match =>
                match.Groups["last"].Success
                    ? "abcdefgh"
                        .Where(letter => letter >= match.Groups["part"].Value[0] && letter <= match.Groups["last"].Value[0])
                        .Select(letter => $"{match.Groups["number"]}({letter})")
                    : [match.Value]
            );

    [GeneratedRegex(@"(?<number>\d+(\.\d+[A-Z]?)+)(\((?<part>[a-z]+)\))*(-\((?<last>[a-z])\))?")]
    private static partial Regex Clause();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();

    [GeneratedRegex(@"^    \[.*\n    public (?:async )?(?:Task|void) (\w+)\(", RegexOptions.Multiline)]
    private static partial Regex TestMethod();
}
