using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace Settlement.Cli.Tests.Manual;

[Collection(nameof(CurrentFolder))]
public class ManualTests(Demos demos, ITestOutputHelper output) : IClassFixture<Demos>
{
    private static readonly string[] Code = ["src", "tests", "tools", "rules", ".ci"];

    public static TheoryData<string> Pages => [.. Followed];

    // The administrator's commands are root's, so that guide has tests of its own.
    private static IEnumerable<string> Followed => Page.Names.Where(name => name != "docs/administrator.md");

    [ShellTheory]
    [MemberData(nameof(Pages))]
    public async Task A_page_can_be_followed_in_an_empty_folder_and_shows_what_is_really_printed(string page)
    {
        await using var reader = new Reader(demos);
        try
        {
            await Assert.AllAsync(Page.Read(page).Steps, reader.Follow);
        }
        finally
        {
            reader.Transcript.ForEach(output.WriteLine);
        }
    }

    [ShellTheory]
    [InlineData("console", "$ settlement cycle security --brcp 100 --mw 4 --format csv\n...\n…,100.00", true)]
    [InlineData("console", "$ settlement cycle security --brcp 100 --mw 4 --format csv\n...\n…,101.00", false)]
    [InlineData("console", "$ settlement rules list\nName…", false)]
    [InlineData("sh", "settlement runs   # exits 2", true)]
    [InlineData("sh", "settlement runs | cat", false)]
    [InlineData("sh", "settlement migrate --scrip --ledger postgres://localhost/settlement", false)]
    public async Task A_page_that_is_wrong_is_found_out(string language, string block, bool isRight)
    {
        await using var reader = new Reader(demos);
        var step = Assert.Single(new Page("", $"```{language}\n{block}\n```\n").Steps);

        Assert.Equal(isRight, await Record.ExceptionAsync(() => reader.Follow(step)) is null);
    }

    [Fact]
    public void No_command_is_in_a_block_that_is_not_run() =>
        Assert.All(Followed.Select(Page.Read), page =>
            Assert.Equal(
                Regex.Count(page.Text, @"^\s*(?<!^  )(\$ )?settlement [a-z-]", RegexOptions.Multiline),
                page.Steps.OfType<TypeCommand>().Count(step => step.Command.StartsWith("settlement ", StringComparison.Ordinal))
            )
        );

    [Fact]
    public void The_commands_and_flags_that_a_sentence_names_exist()
    {
        var flags = AllCommands
            .Verbs.SelectMany(each => each.Verb.Options)
            .SelectMany(flag => flag.Aliases.Append(flag.Name))
            .Append("--help")
            .ToHashSet();
        var firstWords = string.Join('|', AllCommands.Root.Subcommands.Select(command => command.Name));
        var quoted = Page
            .Names.SelectMany(page =>
                Regex
                    .Matches(Page.Read(page).Prose, "`([^`\n]+)`")
                    .Select(match => (Page: page, Text: Regex.Replace(match.Groups[1].Value, @"[][]", "")))
            )
            .ToList();

        Assert.All(quoted.Where(each => each.Text.StartsWith("--", StringComparison.Ordinal)), each =>
            Assert.Contains(each.Text.Split(' ')[0], flags)
        );
        Assert.All(quoted.Where(each => Regex.IsMatch(each.Text, $"^(settlement [a-z]|({firstWords}) .*--)")), each =>
        {
            var parsed = AllCommands.Parse(Regex.Replace(each.Text, "^settlement ", ""));
            Assert.Empty(parsed.UnmatchedTokens);
            Assert.All(
                AllCommands.Words(each.Text).Where(word => word.StartsWith("--", StringComparison.Ordinal) && word != "--help"),
                word => Assert.NotNull(parsed.GetResult(word))
            );
        });
    }

    [Fact]
    public void Every_link_within_the_manual_leads_somewhere() =>
        Assert.All(
            Page.Names.SelectMany(page =>
                Regex
                    .Matches(Page.Read(page).Prose, @"\]\((?!https:)([^)#]*)#?([^)]*)\)")
                    .Select(link => (Page: page, File: link.Groups[1].Value, Anchor: link.Groups[2].Value))
            ),
            link =>
            {
                var target = link.File.Length == 0 ? link.Page : Path.Join(Path.GetDirectoryName(link.Page), link.File);
                Assert.True(Path.Exists(Path.Join(Places.Root, target)));
                if (link.Anchor.Length > 0)
                {
                    Assert.Contains(
                        link.Anchor,
                        Regex
                            .Matches(Page.Read(target).Prose, "^#+ (.*)", RegexOptions.Multiline)
                            .Select(heading => Anchor(heading.Groups[1].Value))
                    );
                }
            }
        );

    [Fact]
    public void The_readme_links_every_page() =>
        Assert.All(Page.Written.Skip(1), page => Assert.Contains($"]({page})", Page.Read("README.md").Text));

    [Fact]
    public void Every_page_that_the_code_names_exists()
    {
        var named = Code.SelectMany(folder =>
                Directory.GetFiles(Path.Join(Places.Root, folder), "*", SearchOption.AllDirectories)
            )
            .Where(path => Path.GetExtension(path) is "" or ".cs" or ".cshtml" or ".csproj" or ".targets" or ".yaml")
            .SelectMany(path => Regex.Matches(File.ReadAllText(path), @"\bdocs/[\w/-]+\.md"))
            .Select(match => match.Value)
            .ToList();

        Assert.NotEmpty(named);
        Assert.Empty(named.Except(Page.Names));
    }

    [Fact]
    public void The_manual_stays_short()
    {
        Assert.InRange(Page.Written.Count(), 1, 15);
        Assert.InRange(Page.Written.Sum(Words), 1, 22_000);
        Assert.InRange(Words("README.md"), 1, 700);

        static int Words(string page) => Regex.Count(Page.Read(page).Text, @"\S+");
    }

    private static string Anchor(string heading) => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');
}
