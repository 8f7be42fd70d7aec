using System.CommandLine;
using System.CommandLine.Help;
using Settlement.Cli.Commands;
using Settlement.Cli.Output;

namespace Settlement.Cli;

internal static class CommandLine
{
    /// <summary>Runs one command and returns its exit code.</summary>
    /// <param name="markets">Null for those that the product ships.</param>
    public static Task<int> Run(string[] arguments, Terminal terminal, KnownMarkets? markets = null)
    {
        if (arguments is [] or ["--help" or "-h"])
        {
            Overview.Write(terminal.Output);
            return Task.FromResult(ExitCode.Done);
        }

        return Parse(arguments, terminal, markets);
    }

    /// <summary>Every command.</summary>
    public static RootCommand Commands(Session session) => With(new RootCommand(), Overview.Commands, session);

    private static async Task<int> Parse(string[] arguments, Terminal terminal, KnownMarkets? markets)
    {
        terminal.Typed = arguments;
        using var session = new Session(terminal, markets);
        if (arguments is [CompletionCommand.Request, var first, ..])
        {
            terminal.Output.Write(
                string.Concat(
                    CompletionCommand
                        .Complete(Commands(session, arguments.Length > 2 ? first : ""), arguments[1..], session.Rulebooks)
                        .Select(word => $"{word}\n")
                )
            );
            return ExitCode.Done;
        }

        if (arguments[0] is "run" or "explain" or "compare" or "check")
        {
            session.StartEarly();
        }

        // A path or a note may begin with @, which would otherwise name a file of arguments.
        var parsed = Commands(session, arguments[0])
            .Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Usage(parsed);
            return ExitCode.BadInput;
        }

        return await parsed.InvokeAsync(
            new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Errors,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            }
        );
    }

    // Building every command would slow each start, so one that is named is built alone.
    private static Command Commands(Session session, string wanted) =>
        Array.IndexOf(Overview.Commands, wanted) >= 0
            ? With(new Command("settlement") { new HelpOption() }, [wanted], session)
            : Commands(session);

    private static T With<T>(T root, string[] names, Session session)
        where T : Command
    {
        foreach (var name in names)
        {
            root.Add(Create(name, session));
        }

        foreach (var option in root.Options)
        {
            (option as HelpOption)?.Action = new HelpWithExamples();
        }

        return root;
    }

    private static Command Create(string name, Session session) =>
        name switch
        {
            "run" => RunCommand.Create(session),
            "check" => CheckCommand.Create(session),
            "explain" => ExplainCommand.Create(session),
            "compare" => CompareCommand.Create(session),
            "ircr" => LoadCommands.Ircr(session),
            "relevant-demand" => LoadCommands.RelevantDemand(session),
            "peaks" => LoadCommands.Peaks(session),
            "price" => PriceCommand.Create(session),
            "import" => ImportCommand.Create(session),
            "publish" => PublishCommand.Create(session),
            "adjust" => AdjustCommand.Create(session),
            "adjust-stale" => AdjustStaleCommand.Create(session),
            "status" => StatusCommand.Create(session),
            "deadlines" => DeadlinesCommand.Create(session),
            "mail" => MailCommand.Create(session),
            "invoice" => InvoiceCommand.Create(session),
            "invoices" => CashCommands.Invoices(session),
            "balances" => CashCommands.Balances(session),
            "journal" => CashCommands.Journal(session),
            "review" => ReviewCommand.Create(session),
            "settings" => SettingsCommand.Create(session),
            "runs" => RunsCommand.Create(session),
            "reconcile" => ReconcileCommand.Create(session),
            "export" => ExportCommand.Create(session),
            "replay" => ReplayCommand.Create(session),
            "verify" => VerifyCommand.Create(session),
            "log" => LogCommand.Create(session),
            "data" => DataCommand.Create(session),
            "disputes" => DisputeCommands.Create(session),
            "serve" => ServeCommand.Create(session),
            "users" => UsersCommand.Create(session),
            "migrate" => MigrateCommand.Create(session),
            "backup" => BackupCommands.Backup(session),
            "restore" => BackupCommands.Restore(session),
            "rules" => RulesCommand.Create(session),
            "cycle" => CycleCommands.Create(session),
            "forecast" => ForecastCommand.Create(session),
            "exposure" => ExposureCommand.Create(session),
            "performance" => PerformanceCommands.Create(session),
            "study" => StudyCommands.Create(session),
            "screen" => ScreenCommands.Create(session),
            "template" => TemplateCommand.Create(session),
            "demo" => DemoCommand.Create(session),
            "completion" => CompletionCommand.Create(session),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };
}
