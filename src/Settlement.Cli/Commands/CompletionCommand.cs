using System.CommandLine;
using System.CommandLine.Completions;

namespace Settlement.Cli.Commands;

/// <summary>Shell completion. The parser's own needs a second tool, and offers any word that contains what was typed.</summary>
internal static class CompletionCommand
{
    /// <summary>What the scripts put before the words typed so far.</summary>
    public const string Request = "[complete]";

    // Where nothing is offered, each shell falls back on the names of files.
    private const string Bash = $$"""
        _settlement() {
            local IFS=$'\n'
            COMPREPLY=($("${COMP_WORDS[0]}" '{{Request}}' "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
        }
        complete -o default -F _settlement settlement

        """;

    private const string Zsh = $$"""
        _settlement() {
            local -a offered=(${(f)"$("${words[1]}" '{{Request}}' "${(@)words[2,CURRENT]}" 2>/dev/null)"})
            compadd -a offered || _files
        }
        compdef _settlement settlement

        """;

    private const string Fish = $$"""
        function __settlement_complete
            set -l typed (commandline -opc)
            set -l word (commandline -ct)
            set -l offered ($typed[1] '{{Request}}' $typed[2..] "$word" 2>/dev/null)
            set -q offered[1]; and string join -- \n $offered; or __fish_complete_path "$word"
        end
        complete -c settlement -f -a '(__settlement_complete)'

        """;

    // Before version 7.3, PowerShell drops an empty argument, so the word to complete would be lost.
    private const string PowerShell = $$"""
        Register-ArgumentCompleter -Native -CommandName settlement -ScriptBlock {
            param($word, $command, $cursor)
            $typed = @($command.CommandElements.Extent | Where-Object EndOffset -lt $cursor | ForEach-Object Text)
            & $command.GetCommandName() '{{Request}}' @($typed | Select-Object -Skip 1) "$word" 2>$null
        }

        """;

    public static Command Create(Session session)
    {
        var shell = new Argument<string>("SHELL")
        {
            Description = "The shell: bash, zsh, fish or pwsh (PowerShell 7.3 or later).",
        }.AcceptOnlyFromAmong("bash", "zsh", "fish", "pwsh");
        return new Verb(
            "completion",
            "Print the script that makes Tab complete commands, flags and rulebooks in a shell.",
            "completion bash",
            "completion fish"
        )
        {
            shell,
        }.Does(session, parsed => new Report
        {
            Verbatim = parsed.GetValue(shell) switch
            {
                "bash" => Bash,
                "zsh" => Zsh,
                "fish" => Fish,
                _ => PowerShell,
            },
        });
    }

    /// <param name="words">What follows the program's name. The last is the one to complete, and may be empty.</param>
    public static IEnumerable<string> Complete(Command root, string[] words, IRulebooks rulebooks)
    {
        var command = root;
        foreach (var word in words[..^1])
        {
            command = command.Subcommands.FirstOrDefault(sub => sub.Name == word) ?? command;
        }

        var offered = words switch
        {
            [.., var flag, _]
                when command.Options.FirstOrDefault(option => option.Name == flag)
                    is { Arity.MinimumNumberOfValues: > 0 } option => Values(option),
            [.., ['-', ..]] => command.Options.Select(each => each.Name).Append("--help"),
            _ => command.Subcommands.Select(sub => sub.Name).Concat(command.Arguments.SelectMany(Values)),
        };
        return offered.Where(word => word.StartsWith(words[^1], StringComparison.Ordinal)).Distinct();

        // In every command, a value that the help calls R is a rulebook.
        IEnumerable<string> Values(Symbol symbol) =>
            symbol is Option { HelpName: "R" } or Argument { Name: "R" or "R1" or "R2" }
                ? rulebooks.ShippedNames
                : symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label);
    }
}
