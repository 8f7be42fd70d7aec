using NodaTime;
using Settlement.Cli;
using Settlement.Cli.Output;
using Settlement.Ledger.Databases;

namespace Settlement.Ledger.Tests.Faults;

/// <summary>One thing that an operator does to a ledger.</summary>
/// <param name="Command">
/// With <c>@name</c> for a file of the <see cref="Histories"/>, and <c>#kind</c> for the last entry of a kind.
/// </param>
/// <param name="Request">
/// In place of a command, for what only the portal or the mailer does. It is given the entries so far.
/// </param>
internal sealed record Step(string Name, string Command = null, Func<Session, IReadOnlyList<LedgerEntry>, Task> Request = null)
{
    public static implicit operator Step(string command) => new(command, command);

    /// <summary>
    /// Whether its entry shares a transaction with the accounts, and so is not appended through the ledger's own class.
    /// </summary>
    public bool ChangesAccounts => Name.StartsWith("users ", StringComparison.Ordinal);

    public static DatabaseLedger Store(TestLedger ledger, IClock clock = null) =>
        new(Database.At(ledger.Location), Tool.Markets, clock ?? SystemClock.Instance);

    public string[] Arguments(Scratch files, IReadOnlyList<LedgerEntry> before) =>
        [
            .. Command
                .Split(' ')
                .Select(word =>
                    word[0] switch
                    {
                        '@' => files[word[1..]],
                        '#' => Cell.Text(before.Last(entry => entry.Kind == word[1..]).Sequence),
                        _ => word,
                    }
                ),
        ];

    /// <param name="overtake">Done once, after the step has checked the head and before it writes.</param>
    public async Task<Outcome> Take(TestLedger ledger, Scratch files, IReadOnlyList<LedgerEntry> before, Action overtake = null)
    {
        using var output = new StringWriter();
        using var session = new Session(new Terminal(output, output), Tool.Markets)
        {
            LedgerFlag = ledger.Location,
            Ledger = Store(ledger, new Clock(() => Interlocked.Exchange(ref overtake, null)?.Invoke())),
        };
        if (Command is not null)
        {
            var code = await CommandLine
                .Commands(session)
                .Parse([.. Arguments(files, before), "--ledger", ledger.Location])
                .InvokeAsync();
            return new Outcome(code, output.ToString(), "");
        }

        try
        {
            await Request(session, before);
            return new Outcome(ExitCode.Done, "", "");
        }
        catch (Exception fault) when (fault is RefusedException or LedgerUnavailableException)
        {
            return new Outcome(fault is RefusedException ? ExitCode.BadInput : ExitCode.Failed, "", fault.Message);
        }
    }
}
