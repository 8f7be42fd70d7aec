using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using NodaTime;
using Settlement.Cli;
using Settlement.Cli.Output;
using Settlement.Ledger;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Web.Hosting;

namespace Settlement.Web.Tests.Administration;

/// <summary>A portal in this process with settings of the test's choosing, and what it logs.</summary>
internal sealed class Served : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly Database database;

    private Served(string ledger) => database = Database.At(ledger, staysOpen: true);

    public WebApplication App { get; private set; }

    public Uri Url => new(App.Urls.Single());

    public ConcurrentQueue<string> Lines { get; } = [];

    public static async Task<Served> Start(string location, Func<PortalSettings, PortalSettings> choose)
    {
        var served = new Served(location);
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        var ledger = new DatabaseLedger(served.database, Tool.Markets, SystemClock.Instance) { IsServed = true };
        var accounts = new DatabaseAccounts(served.database, SystemClock.Instance);
        served.App = Portal.Build(
            choose(
                new PortalSettings("http://127.0.0.1:0", ledger, accounts, new OfferedRulebooks(session.Rulebooks, ledger))
                {
                    Logging = logging => logging.AddFilter("Microsoft", LogLevel.None).AddProvider(served),
                }
            )
        );
        await served.App.StartAsync();
        return served;
    }

    public static async Task Until(Func<bool> isSo)
    {
        for (var waited = Stopwatch.StartNew(); !isSo(); await Task.Delay(20))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), "It never happened.");
        }
    }

    public Task UntilLogged(string words) => Until(() => Lines.Any(line => line.Contains(words, StringComparison.Ordinal)));

    public async ValueTask DisposeAsync()
    {
        await App.StopAsync();
        await App.DisposeAsync();
        database.Reopen();
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception exception,
        Func<TState, Exception, string> formatter
    ) => Lines.Enqueue(formatter(state, exception));

    void IDisposable.Dispose() { }
}
