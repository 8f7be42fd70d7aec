using System.Text.RegularExpressions;

namespace Settlement.Cli.Tests.Reference;

/// <summary>Each page of docs/reference is its template, with what the code says in place of each <c>{{name}}</c>.</summary>
public class ReferenceTests
{
    private const string Templates = "tests/Settlement.Cli.Tests/Reference/Templates";
    private const string Command =
        "dotnet test tests/Settlement.Cli.Tests --filter ReferenceTests -e SETTLEMENT_RECORD=reference";

    private static readonly Dictionary<string, Func<Task<Dictionary<string, string>>>> Generators = new()
    {
        ["commands.md"] = () => Task.FromResult(CommandsPage.Parts()),
        ["datasets.md"] = () => Task.FromResult(DatasetsPage.Parts()),
        ["findings.md"] = () => Task.FromResult(FindingsPage.Parts()),
        ["rulebook-keys.md"] = () => Task.FromResult(RulebookKeysPage.Parts()),
        ["api.md"] = ApiPage.Parts,
        ["library.md"] = () => Task.FromResult(LibraryPage.Parts()),
    };

    public static TheoryData<string> Pages => [.. Generators.Keys];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_says_what_the_code_does_and_describes_all_that_it_lists(string page)
    {
        var (path, text) = ($"docs/reference/{page}", Filled(page, await Generators[page]()));
        if (Environment.GetEnvironmentVariable("SETTLEMENT_RECORD") == "reference")
        {
            await File.WriteAllTextAsync(Path.Join(Places.Root, path), text);
        }

        var gaps = text.Split('\n').Where(line => line.Contains(Markdown.Undescribed, StringComparison.Ordinal)).ToList();
        Assert.True(gaps.Count == 0, $"The code does not describe these, for {path}:\n{string.Join('\n', gaps)}");
        Assert.True(text == Read(path), $"{path} is out of date. To write it again: {Command}");
        Assert.Contains($"]({page})", Read("docs/reference/README.md"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_template_of_commands_lists_every_environment_variable_of_the_product()
    {
        var read = Directory
            .GetFiles(Path.Join(Places.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Variables(File.ReadAllText(file), "\""));

        Assert.Empty(read.Except(Variables(Read($"{Templates}/commands.md"), "`")));

        static IEnumerable<string> Variables(string text, string quote) =>
            Regex.Matches(text, $@"{quote}(SETTLEMENT_\w+){quote}").Select(match => match.Groups[1].Value);
    }

    private static string Filled(string page, Dictionary<string, string> parts)
    {
        var template = Read($"{Templates}/{page}");
        Assert.All(parts.Keys, name => Assert.Contains($"{{{{{name}}}}}", template, StringComparison.Ordinal));
        return Regex.Replace(template, @"\{\{([a-z ]+)\}\}", slot => parts[slot.Groups[1].Value])
            + $"\n<!-- Made from the code and {Templates}/{page}. Change those, not this page. -->\n";
    }

    private static string Read(string path) => File.ReadAllText(Path.Join(Places.Root, path)).ReplaceLineEndings("\n");
}
