using System.CommandLine;
using System.Text.RegularExpressions;
using Settlement.Cli.Commands;
using Settlement.Cli.Output;

namespace Settlement.Cli.Tests;

public class CommandLineTests
{
    private static readonly RootCommand Root = CommandLine.Commands(new Session(new Terminal(TextWriter.Null, TextWriter.Null)));

    public static TheoryData<string> Paths => [.. Leaves(Root, "").Select(leaf => leaf.Path)];

    [Theory]
    [MemberData(nameof(Paths))]
    public async Task Every_command_describes_its_flags_takes_a_format_and_shows_an_example_that_parses(string path)
    {
        var verb = Assert.IsType<Verb>(Leaves(Root, "").Single(leaf => leaf.Path == path).Command);

        Assert.All(verb.Children, symbol => Assert.EndsWith(".", symbol.Description));
        Assert.Contains(verb.Options, option => option.Name == "--format");
        Assert.Contains($"  settlement {path}", (await Tool.Run([.. path.Split(' '), "--help"])).Succeeded().Output);
        Assert.All(verb.Examples, example => Assert.Empty(Parse(example).Errors));
    }

    [Fact]
    public void Every_command_in_the_docs_parses()
    {
        var commands = Directory.GetFiles(Path.Join(Places.Root, "docs"), "*.md").Append(Path.Join(Places.Root, "README.md"))
            .SelectMany(page => Regex.Matches(File.ReadAllText(page).Replace("\\\n", " "), @"^(?:\$ )?settlement (.+)$", RegexOptions.Multiline))
            .Select(match => match.Groups[1].Value).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.Empty(Parse(command).Errors));
    }

    [Fact]
    public async Task A_mistyped_command_gets_the_nearest() => (await Tool.Run("pubish", "2016-10")).Refused("Did you mean publish?");

    // What follows a redirection, a pipe or a comment is the shell's.
    private static ParseResult Parse(string command) => Root.Parse(Regex.Replace(command, @"\s[>|#].*", "").Replace('\'', '"'));

    private static IEnumerable<(string Path, Command Command)> Leaves(Command parent, string path) =>
        parent.Subcommands.SelectMany(command => command.Subcommands.Count == 0 ? [($"{path}{command.Name}", command)] : Leaves(command, $"{path}{command.Name} "));
}
