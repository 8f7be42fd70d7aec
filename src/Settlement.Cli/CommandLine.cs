using System.CommandLine;
using System.CommandLine.Help;
using Settlement.Cli.Commands;
using Settlement.Cli.Output;

namespace Settlement.Cli;

internal static class CommandLine
{
    /// <summary>Runs one command and returns its exit code.</summary>
    public static async Task<int> Run(string[] arguments, Terminal terminal)
    {
        using var session = new Session(terminal);
        var root = new RootCommand("Settles a capacity market to the cent. New here? Try: settlement demo")
        {
            CheckCommand.Create(session),
            ImportCommand.Create(session),
            RunCommand.Create(session),
            PublishCommand.Create(session),
            AdjustCommand.Create(session),
            RunsCommand.Create(session),
            ExportCommand.Create(session),
            ReplayCommand.Create(session),
            VerifyCommand.Create(session),
            LogCommand.Create(session),
            MigrateCommand.Create(session),
            PriceCommand.Create(session),
            RulesCommand.Create(session),
            TemplateCommand.Create(session),
            DemoCommand.Create(session),
        };
        Func<Session, Command[]>[] groups =
            [TraceCommands.Create, ReportCommands.Create, PortalCommands.Create, CycleCommands.Create, PerformanceCommands.Create, StudyCommands.Create, ScreenCommands.Create];
        foreach (var command in groups.SelectMany(create => create(session)))
        {
            root.Add(command);
        }

        foreach (var help in root.Options.OfType<HelpOption>())
        {
            help.Action = new HelpWithExamples();
        }

        // A path or a note may begin with @, which would otherwise name a file of arguments.
        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Usage(parsed);
            return ExitCode.BadInput;
        }

        return await parsed.InvokeAsync(new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Errors,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        });
    }
}
