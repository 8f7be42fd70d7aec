using MediatR;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Settlement.Cli.Output;
using Settlement.Files;
using Settlement.Files.Rulebooks;
using Settlement.Ledger;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Pjm.Charges;
using Settlement.Studies.Screens;
using Settlement.Wem.Market;

namespace Settlement.Cli;

/// <summary>What a command works with. Services are built on first use, so that <c>--help</c> pays for none of them.</summary>
internal sealed class Session(Terminal terminal) : IDisposable
{
    public const string DefaultLedger = "settlement.db";

    private ServiceProvider? services;
    private ILedger? ledger;
    private DatabaseAccounts? accounts;
    private IRulebooks? rulebooks;

    public Terminal Terminal { get; } = terminal;

    public IRulebooks Rulebooks => rulebooks ??= new RulebookFiles(Sections());

    /// <summary>The <c>--ledger</c> of the command being run, if it was given.</summary>
    public string? LedgerFlag { get; set; }

    /// <summary>The ledger that the user named, by flag or in the environment.</summary>
    public string? NamedLedger =>
        LedgerFlag ?? (Environment.GetEnvironmentVariable("SETTLEMENT_LEDGER") is { Length: > 0 } named ? named : null);

    /// <summary>Opened on first use, so that work from files never loads a database driver.</summary>
    public ILedger Ledger => ledger ??= new DatabaseLedger(Database, SystemClock.Instance);

    public DatabaseAccounts Accounts => accounts ??= new DatabaseAccounts(Database, SystemClock.Instance);

    /// <summary>
    /// What a suggested command needs in order to use the same ledger. A URL is not repeated, as it may hold a password.
    /// </summary>
    public string LedgerHint =>
        LedgerFlag is null
            ? ""
            : $" --ledger {(LedgerFlag.Contains("://", StringComparison.Ordinal) ? "URL" : Report.Quote(LedgerFlag))}";

    private Database Database => field ??= Database.At(NamedLedger ?? DefaultLedger);

    public Task<T> Send<T>(IRequest<T> request) => (services ??= Build()).GetRequiredService<ISender>().Send(request);

    public void Dispose() => services?.Dispose();

    // Searched in order, so that settling a month loads no other market's code.
    private static IEnumerable<RuleSection> Sections() =>
        new Func<IReadOnlyList<RuleSection>>[]
        {
            () => MonthRules.Sections,
            () => PjmRules.Sections,
            () => ScreenRules.Sections,
        }.SelectMany(sections => sections());

    private ServiceProvider Build() =>
        new ServiceCollection()
            .AddUseCases()
            .AddSingleton<IProgress<Work>>(Terminal.Progress)
            .AddSingleton(_ => Rulebooks)
            .AddSingleton(_ => Ledger)
            .AddSingleton<IAccounts>(_ => Accounts)
            .AddSingleton<IClock>(_ => SystemClock.Instance)
            .AddSingleton(_ => new Actor(
                Environment.GetEnvironmentVariable("SETTLEMENT_ACTOR") is { Length: > 0 } name ? name : Environment.UserName
            ))
            .AddSingleton<IInputFiles, InputFiles>()
            .BuildServiceProvider();
}
