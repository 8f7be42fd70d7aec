using System.CommandLine;
using System.CommandLine.Help;
using Settlement.Cli.Commands;
using Settlement.Cli.Output;
using Settlement.Files;

namespace Settlement.Cli;

internal static class CommandLine
{
    private const string Description = "Settles a capacity market to the cent. Each month: import, run, publish. New here? Try: settlement demo";

    /// <summary>Runs one command and returns its exit code.</summary>
    public static async Task<int> Run(string[] arguments, Terminal terminal)
    {
        using var session = new Session(terminal);

        // A path or a note may begin with @, which would otherwise name a file of arguments.
        var parsed = Commands(session, arguments.FirstOrDefault()).Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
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

    /// <summary>Every command.</summary>
    public static RootCommand Commands(Session session) => With(new RootCommand(Description), Names.SelectMany(name => Create(name, session)));

    // Building every command would slow each start, so one that is named is built alone.
    private static Command Commands(Session session, string? wanted) =>
        wanted is not null && Array.IndexOf(Names, wanted) >= 0 ? With(new Command("settlement") { new HelpOption() }, Create(wanted, session)) : Commands(session);

    private static T With<T>(T root, IEnumerable<Command> commands)
        where T : Command
    {
        foreach (var command in commands)
        {
            root.Add(command);
        }

        foreach (var option in root.Options)
        {
            (option as HelpOption)?.Action = new HelpWithExamples();
        }

        return root;
    }

    // In the order of --help: the monthly job, the participant's questions, the auditor's, and then the rest.
    private static string[] Names =>
    [
        "import", "run", "publish", "adjust", "invoice", "check", "runs", "explain", "reconcile", "compare", "export", "replay", "verify", "log",
        "serve", "migrate", "price", "rules", "cycle", "performance", "study", "screen", "template", "demo",
    ];

    private static Command[] Create(string name, Session session) => name switch
    {
        "run" => [RunCommand.Create(session)],
        "check" => [CheckCommand.Create(session)],
        "explain" => [ExplainCommand.Create(session)],
        "compare" => [CompareCommand.Create(session)],
        "price" => [PriceCommand.Create(session)],
        _ => NativeBuild.IsRunning ? throw NativeBuild.Lacks($"command {name}") : CreateOther(name, session),
    };

    private static Command[] CreateOther(string name, Session session) => name switch
    {
        "import" => [ImportCommand.Create(session)],
        "publish" => [PublishCommand.Create(session)],
        "adjust" => [AdjustCommand.Create(session)],
        "invoice" => [InvoiceCommand.Create(session)],
        "runs" => [RunsCommand.Create(session)],
        "reconcile" => [ReconcileCommand.Create(session)],
        "export" => [ExportCommand.Create(session)],
        "replay" => [ReplayCommand.Create(session)],
        "verify" => [VerifyCommand.Create(session)],
        "log" => [LogCommand.Create(session)],
        "serve" => PortalCommands.Create(session),
        "migrate" => [MigrateCommand.Create(session)],
        "rules" => [RulesCommand.Create(session)],
        "cycle" => CycleCommands.Create(session),
        "performance" => PerformanceCommands.Create(session),
        "study" => StudyCommands.Create(session),
        "screen" => ScreenCommands.Create(session),
        "template" => [TemplateCommand.Create(session)],
        "demo" => [DemoCommand.Create(session)],
        _ => throw new ArgumentOutOfRangeException(nameof(name)),
    };
}
