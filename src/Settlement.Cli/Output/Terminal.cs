using System.CommandLine;

namespace Settlement.Cli.Output;

/// <summary>Results go to standard output; progress, warnings and errors go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool outputIsScreen = false, bool errorsAreScreen = false)
{
    private const int MostAlike = 5;

    public TextWriter Output { get; } = output;

    public TextWriter Errors { get; } = errors;

    /// <summary>The command's arguments, whose passwords are kept out of every message.</summary>
    public IReadOnlyList<string> Typed { get; set; } = [];

    public ProgressBar Progress { get; } = new(errorsAreScreen ? errors : null);

    /// <summary>Users' text with its control characters made harmless, so that a file cannot steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? StandIn(letter) : letter)) : text;

    public void Show(Report report, string? format)
    {
        Progress.Clear();
        if (report.Verbatim is { } text)
        {
            Output.Write(text);
        }
        else if (format == "json")
        {
            JsonReport.Write(report, Output);
        }
        else if (format == "csv")
        {
            CsvWriter.Write(
                report.Tables.FirstOrDefault()
                    ?? new Table(
                        "",
                        [.. report.Fields.Select(field => field.Name)],
                        [
                            [.. report.Fields.Select(field => field.Value)],
                        ]
                    ),
                Output
            );
        }
        else
        {
            TextReport.Write(report, Output, outputIsScreen);
        }

        Output.Flush();
        Show(report.Problems);
    }

    public void Show(Problems problems)
    {
        Progress.Clear();
        List("warning", problems.Warnings, problems.WarningCount);
        List("error", problems.Errors, problems.ErrorCount);

        void List(string kind, IReadOnlyList<Problem> listed, long count)
        {
            var shown = listed
                .GroupBy(problem => problem.IsError ? null : problem.Kind)
                .SelectMany(alike => alike.Key is null ? alike : alike.Take(MostAlike))
                .ToHashSet();
            foreach (var problem in listed.Where(shown.Contains))
            {
                Say(kind, $"{CommandLineAdvice.For(problem)}{(problem.Kind is null ? "" : $" [{problem.Code}]")}");
            }

            if (count > shown.Count)
            {
                Errors.WriteLine($"... and {Cell.Count(count - shown.Count, $"more {kind}")}.");
            }
        }
    }

    public void Usage(ParseResult parsed)
    {
        foreach (var message in UsageErrors.Of(parsed))
        {
            Say("error", message);
        }

        foreach (var line in UsageErrors.Advice(parsed))
        {
            Errors.WriteLine(line);
        }
    }

    /// <summary>Anything that is not the user's input: a full disk, a lost connection, or a defect.</summary>
    public void Failure(Exception fault)
    {
        Progress.Clear();
        var cause = fault.GetBaseException();
        var isDefect =
            cause is not (IOException or UnauthorizedAccessException or OutOfMemoryException or OperationCanceledException);
        var message = cause is LedgerUnavailableException ledger ? CommandLineAdvice.For(ledger.Problem).Cause : cause.Message;
        Say(
            "error",
            isDefect ? $"{message} This is a defect in Settlement; set SETTLEMENT_TRACE=1 for the details to report." : message
        );
        if (Environment.GetEnvironmentVariable("SETTLEMENT_TRACE") == "1")
        {
            Errors.WriteLine(Secrets.Hide(fault.ToString(), Typed));
        }
    }

    private static char StandIn(char control) => char.IsWhiteSpace(control) ? ' ' : '\uFFFD';

    private void Say(string kind, string message)
    {
        const int longest = 2000;
        message = Secrets.Hide(message, Typed);
        if (kind == "error" && message.Length > longest)
        {
            message = $"{message[..(longest / 2)]} ... {message[^200..]}";
        }

        var label =
            errorsAreScreen && Environment.GetEnvironmentVariable("NO_COLOR") is null
                ? $"\e[{(kind == "error" ? 31 : 33)}m{kind}:\e[0m"
                : $"{kind}:";
        Errors.WriteLine($"{label} {Printable(message)}");
    }
}
