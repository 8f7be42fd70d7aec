using System.Text.RegularExpressions;
using Settlement.Cli.Commands;

namespace Settlement.Cli.Tests.Manual;

/// <summary>Someone who starts in an empty folder and does what a page says, in order.</summary>
internal sealed class Reader : IAsyncDisposable
{
    private const string Example = "tests/cases/worked-example/input";

    // Building and installing, the checkout's scripts, and whatever needs a database server or another host.
    private const string Elsewhere =
        @"(^|[\s(])(dotnet|git|psql|pg_\w+|createdb|\w+_postgres)\b|^(source )?(tools|\.ci)/|://(?!127\.0\.0\.1:5000\b)";

    private static readonly string[] MayBeAbsent = ["curl", "python3", "sqlite3"];

    private readonly Scratch folder = new();
    private readonly Shell shell;
    private readonly RunningPortal portal = new();
    private readonly Demos demos;

    public Reader(Demos demos) => (this.demos, shell) = (demos, new Shell(folder, Settlement));

    /// <summary>Each command, with what it printed or why it was not run.</summary>
    public List<string> Transcript { get; } = [];

    public async Task Follow(Step step)
    {
        switch (step)
        {
            case SaveFile file:
                folder.Write(file.Name, file.Text);
                break;
            case TypeCommand { Command: var command }
                when Regex.IsMatch(command, Elsewhere)
                    || (MayBeAbsent.Contains(command.Split(' ')[0]) && !Shell.Has(command.Split(' ')[0])):
                Transcript.Add($"Cannot be run here: {command}");
                AssertParse(command, @"^settlement (.*)");
                break;
            case TypeCommand typed:
                var (code, printed) = await Type(typed.Command);
                Transcript.Add($"$ {typed.Command}\n{printed}");
                Assert.True(code == typed.ExitCode, $"It exits {code}:\n{printed}");
                Assert.True(typed.Shows(printed), $"It prints:\n{printed}");
                AssertParse(printed, @"^  settlement (.*)");
                break;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await portal.Stop();
        shell.Dispose();
        folder.Dispose();
    }

    private static void AssertParse(string text, string commands) =>
        Assert.All(Regex.Matches(text, commands, RegexOptions.Multiline), command =>
            Assert.Empty(AllCommands.Parse(command.Groups[1].Value).Errors)
        );

    private Task<(int ExitCode, string Printed)> Type(string command)
    {
        if (command.Contains(Example, StringComparison.Ordinal) && !Directory.Exists(folder[Example]))
        {
            folder.WorkedExample(Example);
        }

        // The usual port may be somebody else's.
        Assert.True(
            portal.Address is not null || !command.Contains(ServeCommand.UsualUrl, StringComparison.Ordinal),
            "The page has not started the portal."
        );

        // The portal finds its ledger from the current folder, whichever program is calling it.
        return CurrentFolder.Within(folder.Root, () =>
            shell.Type(command.Replace(ServeCommand.UsualUrl, portal.Address, StringComparison.Ordinal))
        );
    }

    private Task<Outcome> Settlement(string[] arguments) =>
        arguments switch
        {
            ["demo", ..] => demos.CopyTo(Environment.CurrentDirectory, arguments),
            ["serve", ..] => portal.Start(arguments),
            _ => Tool.Run(arguments),
        };
}
