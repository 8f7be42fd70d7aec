using System.Security.Cryptography;

namespace Settlement.Web.Hosting;

/// <summary>Takes up a renewed certificate while the portal runs. A connection that is open keeps the old one.</summary>
internal sealed partial class CertificateRenewal(ServerCertificate certificate, ILoggerFactory logs) : BackgroundService
{
    private readonly ILogger log = logs.CreateLogger(PortalLog.Category);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A warning is repeated once a day, not at every look.
        (string? Warning, DateTime Day) said = (certificate.Warning, DateTime.UtcNow.Date);
        using var timer = new PeriodicTimer(certificate.Pause);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            (string? Warning, DateTime Day) now = (Look(), DateTime.UtcNow.Date);
            if (now != said && now.Warning is { } warning)
            {
                Warned(log, warning);
            }

            said = now;
        }
    }

    [LoggerMessage(20, LogLevel.Information, "The certificate is now {Certificate}")]
    private static partial void Renewed(ILogger log, string certificate);

    [LoggerMessage(21, LogLevel.Warning, "{Warning}")]
    private static partial void Warned(ILogger log, string warning);

    private string? Look()
    {
        try
        {
            if (certificate.Renew())
            {
                Renewed(log, certificate.Description);
            }

            return certificate.Warning;
        }
        catch (Exception fault) when (fault is RefusedException or CryptographicException or NotSupportedException)
        {
            return $"{fault.Message} The portal keeps the certificate that it had: {certificate.Description}.";
        }
    }
}
