using System.CommandLine;
using System.CommandLine.Completions;
using System.CommandLine.Parsing;
using Settlement.Cli.Commands;

namespace Settlement.Cli.Output;

/// <summary>What is wrong with a command line, in the words of its help and not those of the parser.</summary>
internal static class UsageErrors
{
    public static IEnumerable<string> Of(ParseResult parsed)
    {
        // The parser takes an unknown flag for the next argument, and then finds fault with the words after it.
        var unknown = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Where(word => word.StartsWith('-'))
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault();
        return unknown is null
            ? parsed.Errors.Select(Describe).Distinct()
            : [$"{unknown} is not understood here.{Suggestion(unknown, parsed.CommandResult.Command)}"];
    }

    /// <summary>The lines that follow the errors.</summary>
    public static IEnumerable<string> Advice(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is Verb verb)
        {
            yield return $"For example: settlement {verb.Examples[0]}";
        }

        var path = "";
        for (var result = parsed.CommandResult; result.Parent is CommandResult parent; result = parent)
        {
            path = $" {result.Command.Name}{path}";
        }

        yield return $"For more: settlement{path} --help";
    }

    private static string Describe(ParseError error) =>
        error.SymbolResult switch
        {
            CommandResult { Command: var group } =>
                $"{group.Name} needs a command: {Either(group.Subcommands.Select(command => command.Name))}.",
            ArgumentResult { Tokens.Count: 0, Argument: var argument } => $"{argument.Name} is missing. {argument.Description}",
            OptionResult { IdentifierToken: null, Option: var option } => $"{option.Name} is missing. {option.Description}",
            OptionResult { Tokens.Count: 0, Option: var option } => $"{option.Name} needs a value. {option.Description}",
            OptionResult { Tokens.Count: > 1, Option: { Arity.MaximumNumberOfValues: 1 } option } =>
                $"{option.Name} can be given only once.",
            OptionResult { Tokens: [var given], Option: { HelpName: null } option } =>
                $"{option.Name}: \"{given.Value}\" is not {Either(Choices(option))}.",
            ArgumentResult { Tokens: [var given], Argument: var argument } when Choices(argument).Any() =>
                $"{argument.Name}: \"{given.Value}\" is not {Either(Choices(argument))}.",
            _ => error.Message,
        };

    private static string Suggestion(string unknown, Command command)
    {
        // Other programs spell --format json as --json.
        var choice = unknown.TrimStart('-');
        return
            command.Options.FirstOrDefault(option =>
                option.HelpName is null && option.Arity.MinimumNumberOfValues > 0 && Choices(option).Contains(choice)
            )
                is { } offering
            ? $" Did you mean {offering.Name} {choice}?"
            : Spelling.Suggest(
                unknown,
                command
                    .Subcommands.Select(sub => sub.Name)
                    .Concat(command.Options.Select(option => option.Name))
                    .Where(name => Spelling.Distance(unknown, name) <= 2)
            );
    }

    private static IEnumerable<string> Choices(Symbol symbol) =>
        symbol.GetCompletions(CompletionContext.Empty).Select(choice => choice.Label);

    private static string Either(IEnumerable<string> words) =>
        words.ToArray() is [.. { Length: > 0 } others, var last]
            ? $"{string.Join(", ", others)} or {last}"
            : string.Concat(words);
}
