using System.CommandLine;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using Settlement.Cli.Output;
using Settlement.Files;
using Settlement.Files.Documents;
using Settlement.Files.Rulebooks;
using Settlement.Ledger;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Pjm;
using Settlement.Studies.Screens;
using Settlement.Wem;
using Settlement.Wem.Weekly;

namespace Settlement.Cli;

/// <summary>What a command works with. Services are built on first use, so that <c>--help</c> pays for none of them.</summary>
internal sealed class Session(Terminal terminal, KnownMarkets? markets = null) : IDisposable
{
    public const string DefaultLedger = "settlement.db";

    private readonly Lock starting = new();
    private ServiceProvider? services;
    private ILedger? ledger;
    private DatabaseAccounts? accounts;

    public Terminal Terminal { get; } = terminal;

    public KnownMarkets Markets { get; } =
        markets ?? new KnownMarkets(WemMarket.Instance, PjmMarket.Instance, WeeklyWem.Instance);

    public IRulebooks Rulebooks => field ??= new RulebookFiles(Sections());

    /// <summary>The <c>--ledger</c> of the command being run, if it was given.</summary>
    public string? LedgerFlag { get; set; }

    /// <summary>Whether the command took its files for the default market's, with nothing to go on.</summary>
    public bool HasAssumedMarket { get; set; }

    /// <summary>The market that those files turned out to be of.</summary>
    public IMarket? FoundMarket { get; set; }

    /// <summary>The <c>--operator</c> of the command being run, if it was given.</summary>
    public string? OperatorFlag { get; set; }

    public OperatorDetails Operator
    {
        get => field ??= OperatorDetails.Find(OperatorFlag);
        set;
    }

    /// <summary>The ledger that the user named, by flag or in the environment.</summary>
    public string? NamedLedger =>
        LedgerFlag ?? (Environment.GetEnvironmentVariable("SETTLEMENT_LEDGER") is { Length: > 0 } named ? named : null);

    /// <summary>Opened on first use, so that work from files never loads a database driver.</summary>
    public ILedger Ledger
    {
        get => ledger ??= new DatabaseLedger(Database, Markets, SystemClock.Instance);
        init => ledger = value;
    }

    public DatabaseAccounts Accounts => accounts ??= new DatabaseAccounts(Database, SystemClock.Instance);

    /// <summary>
    /// What a suggested command needs in order to use the same ledger. A URL is not repeated, as it may hold a password.
    /// </summary>
    public string LedgerHint =>
        LedgerFlag is null
            ? ""
            : $" --ledger {(LedgerFlag.Contains("://", StringComparison.Ordinal) ? "URL" : Report.Quote(LedgerFlag))}";

    public Database Database => field ??= Database.At(NamedLedger ?? DefaultLedger);

    private ISender Sender
    {
        get
        {
            lock (starting)
            {
                return (services ??= Build()).GetRequiredService<ISender>();
            }
        }
    }

    /// <summary>
    /// Builds the services and reads the default rulebook on another core, while this one parses the command. Loading their code
    /// is a good part of a short command's time.
    /// </summary>
    public void StartEarly()
    {
        var rulebooks = Rulebooks;
        _ = Task.Run(() => (Sender, rulebooks.Load(Markets.Default.DefaultRulebook)));
    }

    public Task<T> Send<T>(IRequest<T> request, CancellationToken cancellationToken = default) =>
        Sender.Send(request, cancellationToken);

    public IMarket MarketOf(PeriodSource source) => source.MarketAmong(Markets, new Lazy<ILedger>(() => Ledger));

    /// <summary>The rulebook that a flag names, or null if it was left at its default.</summary>
    public Rulebook? Named(ParseResult parsed, Option rules) =>
        parsed.GetResult(rules) is { Implicit: false, Tokens: [var name] } ? Rulebooks.Load(name.Value) : null;

    public void Dispose() => services?.Dispose();

    // They are searched in order, so that settling a month loads no other market's code.
    private IEnumerable<RuleSection> Sections()
    {
        foreach (var section in Markets.All.SelectMany(market => market.Sections).Distinct())
        {
            yield return section;
        }

        foreach (var section in ScreenRules.Sections)
        {
            yield return section;
        }
    }

    private ServiceProvider Build() =>
        new ServiceCollection()
            .AddUseCases(Markets)
            .AddSingleton<IProgress<Work>>(Terminal.Progress)
            .AddSingleton(_ => Rulebooks)
            .AddSingleton(_ => Ledger)
            .AddSingleton<IAccounts>(_ => Accounts)
            .AddSingleton<IClock>(_ => SystemClock.Instance)
            .AddSingleton(_ => new Actor(
                Environment.GetEnvironmentVariable("SETTLEMENT_ACTOR") is { Length: > 0 } name ? name : Environment.UserName
            ))
            .AddSingleton(_ => new Lazy<IOperatorDetails>(() => Operator))
            .AddSingleton<IInputFiles, InputFiles>()
            .BuildServiceProvider();
}
