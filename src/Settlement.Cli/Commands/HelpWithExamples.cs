using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Settlement.Cli.Commands;

internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        if (parseResult.CommandResult.Command is not Verb { Examples: var examples })
        {
            Overview.Write(output);
            return ExitCode.Done;
        }

        var result = new HelpAction().Invoke(parseResult);
        output.WriteLine(examples.Count == 1 ? "Example:" : "Examples:");
        foreach (var example in examples)
        {
            output.WriteLine($"  settlement {example}");
        }

        return result;
    }
}
