using System.CommandLine;
using System.CommandLine.Completions;
using Settlement.Cli.Output;

namespace Settlement.Cli.Tests.Surface;

internal static class CommandSurface
{
    public static IReadOnlyList<(string Path, Command Command)> All { get; } =
    [.. Under(CommandLine.Commands(new Session(new Terminal(TextWriter.Null, TextWriter.Null))), "settlement")];

    /// <summary>The command that a line of arguments would run.</summary>
    public static (string Path, Command Command) Of(string line) =>
        All.Last(each => $"settlement {line} ".StartsWith(each.Path + " ", StringComparison.Ordinal));

    public static IEnumerable<string> Describe() =>
        All.SelectMany(each => Describe(each.Command).Select(promise => $"{each.Path}: {promise}"))
            .Concat(typeof(ExitCode).GetFields().Select(code => $"exit code {code.GetValue(null)}: {code.Name}"));

    private static IEnumerable<string> Describe(Command command) =>
        [
            "requires "
                + Promises.Listed(
                    command
                        .Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0)
                        .Select(argument => argument.Name)
                        .Concat(command.Options.Where(option => option.Required).Select(option => option.Name))
                ),
            .. command.Aliases.Select(alias => $"is also {alias}"),
            .. command.Arguments.SelectMany(
                (argument, i) =>
                    Value(
                        $"argument {i + 1}, {argument.Name},",
                        argument,
                        argument.Arity,
                        argument.HasDefaultValue ? argument.GetDefaultValue() : null,
                        argument.Validators.Count > 0
                    )
            ),
            .. command.Options.SelectMany(option =>
                Value(
                    option.Name,
                    option,
                    option.Arity,
                    option.HasDefaultValue ? option.GetDefaultValue() : null,
                    IsRestricted(command, option)
                )
            ),
            .. command.Options.SelectMany(option => option.Aliases.Select(alias => $"{option.Name} is also {alias}")),
        ];

    private static IEnumerable<string> Value(string name, Symbol symbol, ArgumentArity arity, object otherwise, bool isRestricted)
    {
        var most =
            arity.MaximumNumberOfValues == ArgumentArity.OneOrMore.MaximumNumberOfValues
                ? "n"
                : Cell.Text(arity.MaximumNumberOfValues);
        return
        [
            $"{name} takes "
                + $"{arity.MinimumNumberOfValues}..{most}"
                + (otherwise is null or false ? "" : $", default {Cell.Text(otherwise)}"),
            .. isRestricted
                ? symbol.GetCompletions(CompletionContext.Empty).Select(choice => $"{name} may be {choice.Label}")
                : [],
        ];
    }

    // Other options offer completions too, but only as suggestions.
    private static bool IsRestricted(Command command, Option option) =>
        option.Arity.MinimumNumberOfValues > 0
        && option.GetCompletions(CompletionContext.Empty).Any()
        && command.Parse([option.Name, "no-such-choice"]).GetResult(option)?.Errors.Any() == true;

    private static IEnumerable<(string, Command)> Under(Command command, string path) =>
        command.Subcommands.SelectMany(child => Under(child, $"{path} {child.Name}")).Prepend((path, command));
}
