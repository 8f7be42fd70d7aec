using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Settlement.Cli.Commands;

internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var result = new HelpAction().Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var examples = (command as Verb)?.Examples ?? [.. command.Subcommands.OfType<Verb>().Take(3).Select(verb => verb.Examples[0])];
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine(examples.Count == 1 ? "Example:" : "Examples:");
        foreach (var example in examples)
        {
            output.WriteLine($"  settlement {example}");
        }

        return result;
    }
}
