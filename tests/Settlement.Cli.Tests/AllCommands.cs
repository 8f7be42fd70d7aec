using System.CommandLine;
using System.Text.RegularExpressions;
using Settlement.Cli.Commands;
using Settlement.Cli.Output;

namespace Settlement.Cli.Tests;

/// <summary>The tree of commands, for tests that hold every one of them to a rule.</summary>
internal static class AllCommands
{
    public static RootCommand Root { get; } = CommandLine.Commands(new Session(new Terminal(TextWriter.Null, TextWriter.Null)));

    /// <summary>Every command and group, in the order of the help, with the words that name it.</summary>
    public static IReadOnlyList<(string Path, Verb Verb)> Verbs { get; } = [.. Below(Root, "")];

    /// <summary>Those that do something, and do not only hold others.</summary>
    public static IEnumerable<(string Path, Verb Verb)> Actions => Verbs.Where(each => each.Verb.Action is not null);

    /// <summary>
    /// The arguments that a shell would make of what follows <c>settlement</c>, up to any redirection, pipe or comment.
    /// </summary>
    public static string[] Words(string command) =>
        [
            .. Regex
                .Matches(Regex.Replace(command, @"\s[>|#].*", ""), @"'([^']*)'|""([^""]*)""|(\S+)")
                .Select(word => string.Concat(word.Groups.Values.Skip(1).Select(group => group.Value))),
        ];

    /// <summary>A word in capitals that stands for a month or a date is given one.</summary>
    public static ParseResult Parse(string command) =>
        Root.Parse([
            .. Words(command)
                .Select(word =>
                    word switch
                    {
                        "MONTH" => "2016-10",
                        "DATE" => "2016-10-01",
                        _ => word,
                    }
                ),
        ]);

    private static IEnumerable<(string, Verb)> Below(Command parent, string path) =>
        parent.Subcommands.SelectMany(command =>
            Below(command, $"{path}{command.Name} ").Prepend(($"{path}{command.Name}", Assert.IsType<Verb>(command)))
        );
}
