using MediatR;
using NodaTime;
using Settlement.Web.Hosting;

namespace Settlement.Web.Mail;

/// <summary>Sends the mail that is owed, apart from every request, so that no request waits for a mail server.</summary>
internal sealed partial class MailRounds(PortalSettings settings, IMailServer server, KnownMarkets markets, ILoggerFactory logs)
    : BackgroundService
{
    /// <summary>
    /// A round follows each change to the ledger. With none, there is one after this many pauses, for retries and overdue
    /// invoices.
    /// </summary>
    private const int PausesWhenIdle = 4;

    private readonly ILogger log = logs.CreateLogger(PortalLog.Category);

    // No user is acting, so it has services of its own, as the command line does.
    private readonly ServiceProvider services = new ServiceCollection()
        .AddUseCases(markets)
        .AddSingleton(settings.Ledger)
        .AddSingleton<IAccounts>(settings.Accounts)
        .AddSingleton<IRulebooks>(settings.Rulebooks)
        .AddSingleton<IClock>(SystemClock.Instance)
        .AddSingleton<IProgress<Work>>(new Progress<Work>())
        .AddSingleton(new Actor("portal"))
        .BuildServiceProvider();

    /// <summary>Mail is turned on before the first request is taken, so that what that request does is mailed.</summary>
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await services.GetRequiredService<ISender>().Send(new SwitchMail(IsOn: true), cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        base.Dispose();
        services.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var seen = 0L;
        for (var pauses = 0; !stoppingToken.IsCancellationRequested; pauses = (pauses + 1) % PausesWhenIdle)
        {
            try
            {
                var head = settings.Ledger.Head();
                if (head != seen || pauses == 0)
                {
                    seen = head;
                    Report(await services.GetRequiredService<ISender>().Send(new SendMail(server), stoppingToken));
                }
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                Failed(log, fault);
                Telemetry.MailFailures.Add(1);
            }

            await Task.Delay(settings.MailPause, stoppingToken);
        }
    }

    [LoggerMessage(4, LogLevel.Information, "Sent {Count} messages")]
    private static partial void Sent(ILogger log, int count);

    [LoggerMessage(5, LogLevel.Warning, "{Warning}")]
    private static partial void Warned(ILogger log, string warning);

    [LoggerMessage(6, LogLevel.Error, "A round of mail failed")]
    private static partial void Failed(ILogger log, Exception fault);

    private void Report(MailRound round)
    {
        if (round.Sent.Count > 0)
        {
            Sent(log, round.Sent.Count);
        }

        foreach (var warning in round.Warnings())
        {
            Warned(log, warning);
            Telemetry.MailFailures.Add(1);
        }
    }
}
