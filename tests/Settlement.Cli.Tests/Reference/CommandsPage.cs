using System.CommandLine;
using System.CommandLine.Completions;
using System.Text.RegularExpressions;
using Settlement.Cli.Commands;
using static Settlement.Cli.Tests.Reference.Markdown;

namespace Settlement.Cli.Tests.Reference;

internal static class CommandsPage
{
    // A flag that this many commands describe in the same words is listed once, unless another of its name is as common.
    private const int SharedBy = 8;

    private static readonly List<Option> Shared =
    [
        .. AllCommands
            .Actions.SelectMany(each => each.Verb.Options)
            .Where(flag => !flag.Required)
            .GroupBy(Identity)
            .Where(alike => alike.Count() >= SharedBy)
            .GroupBy(alike => alike.First().Name, alike => alike.First())
            .Where(namesakes => namesakes.Count() == 1)
            .Select(namesakes => namesakes.Single())
            .OrderBy(flag => flag.Name, StringComparer.Ordinal),
    ];

    public static Dictionary<string, string> Parts() =>
        new()
        {
            ["index"] = Table(
                Groups(),
                ("Purpose", group => group.Title),
                ("Commands", group => string.Join(", ", group.Names.Select(name => Link(name, name))))
            ),
            ["shared flags"] = Table(Shared, ("Flag", Names), ("Meaning", Meaning)),
            ["exit codes"] = Table(
                typeof(ExitCode).GetFields(),
                ("Code", code => $"{code.GetValue(null)}"),
                ("Meaning", Comments.Summary)
            ),
            ["commands"] = Blocks(Groups().Select(group => Blocks([$"## {group.Title}", .. group.Names.SelectMany(Describe)]))),
        };

    /// <summary>The commands under the headings that <c>--help</c> gives them.</summary>
    private static IEnumerable<(string Title, IEnumerable<string> Names)> Groups()
    {
        using var help = new StringWriter();
        Overview.Write(help);
        return Regex
            .Matches(help.ToString().ReplaceLineEndings("\n"), @"^(?<title>\w.*):\n( +(?<name>\S+).*\n)+", RegexOptions.Multiline)
            .Select(group => (group.Groups["title"].Value, group.Groups["name"].Captures.Select(name => name.Value)));
    }

    private static IEnumerable<string> Describe(string name) =>
        AllCommands.Verbs.Where(each => each.Path.Split(' ')[0] == name).Select(each => Describe(each.Path, each.Verb));

    private static string Describe(string path, Verb verb)
    {
        var shared = verb
            .Options.Where(flag => !flag.Required && Shared.Exists(other => Identity(other) == Identity(flag)))
            .ToList();
        var below = verb.Subcommands.Select(command => Link(command.Name, $"{path} {command.Name}")).ToList();
        (string Name, string Meaning)[] rows =
        [
            .. verb.Arguments.Select(argument => (Code(argument.Name), Meaning(argument))),
            .. verb.Options.Except(shared).Select(flag => (Names(flag), Meaning(flag))),
        ];
        return Blocks(
            $"{(path.Contains(' ', StringComparison.Ordinal) ? "####" : "###")} {path}",
            Sentences(Described(verb.Description), below.Count == 0 ? "" : $"Its commands are {Wording.Listed(below)}."),
            verb.Action is null ? "" : $"Usage: {Code(Usage(path, verb))}",
            Table(rows, ("Argument or flag", row => row.Name), ("Meaning", row => row.Meaning)),
            shared.Count == 0 ? "" : $"{Link("Shared flags", "Shared flags")}: {Codes(shared.Select(flag => flag.Name))}.",
            verb.Action is null
                ? ""
                : Blocks("For example:", Bullets(verb.Examples.Select(example => Code($"settlement {example}"))))
        );
    }

    private static string Usage(string path, Verb verb) =>
        Sentences([
            $"settlement {path}",
            .. verb.Arguments.Select(argument =>
                argument.Arity switch
                {
                    { MinimumNumberOfValues: 0 } => $"[{argument.Name}]",
                    { MaximumNumberOfValues: > 1 } => $"{argument.Name}...",
                    _ => argument.Name,
                }
            ),
            .. verb.Options.Where(flag => flag.Required).Select(flag => Sentences(flag.Name, Value(flag))),
        ]);

    private static (string, string) Identity(Option flag) => (flag.Name, flag.Description);

    private static string Names(Option flag) =>
        Codes(flag.Aliases.Prepend(flag.Name).Select(name => Sentences(name, Value(flag))));

    private static string Value(Option flag) =>
        flag.ValueType == typeof(bool) ? "" : flag.HelpName ?? string.Join('|', Choices(flag));

    private static IEnumerable<string> Choices(Symbol symbol) =>
        symbol.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label);

    private static string Meaning(Option flag) =>
        Sentences(Described(flag.Description), Default(flag.HasDefaultValue ? flag.GetDefaultValue() : null));

    private static string Meaning(Argument argument) =>
        Sentences(Described(argument.Description), Default(argument.HasDefaultValue ? argument.GetDefaultValue() : null));

    private static string Default(object value) => value is null or false ? "" : $"The default is {Code(Cell.Text(value))}.";
}
