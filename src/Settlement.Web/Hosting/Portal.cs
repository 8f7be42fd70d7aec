using MediatR;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Mvc;
using NodaTime;
using Settlement.Files;
using Settlement.Files.Documents;
using Settlement.Ledger.Accounts;
using Settlement.Web.Access;
using Settlement.Web.Api;
using Settlement.Web.Html;
using Settlement.Web.Mail;
using Settlement.Wem.Settling;

namespace Settlement.Web.Hosting;

/// <param name="Urls">Where to listen, separated by semicolons.</param>
internal sealed record PortalSettings(string Urls, ILedger Ledger, DatabaseAccounts Accounts, OfferedRulebooks Rulebooks)
{
    public OperatorDetails Operator { get; init; } = OperatorDetails.Unnamed;

    public int RequestsAMinute { get; init; } = RequestLimits.UsualRequestsAMinute;

    public SignInSettings SignIn { get; init; } = new();

    /// <summary>Null sends no mail.</summary>
    public IMailServer? Mail { get; init; }

    /// <summary>How long the portal waits between its looks for mail to send.</summary>
    public TimeSpan MailPause { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>Null unless an address is https.</summary>
    public ServerCertificate? Certificate { get; init; }

    /// <summary>Null leaves the keys that protect cookies in the clear.</summary>
    public Sealing? Sealing { get; init; }

    /// <summary>Null sends no telemetry.</summary>
    public TelemetrySettings? Telemetry { get; init; }

    public Action<ILoggingBuilder> Logging { get; init; } = PortalLog.ToStandardError;
}

/// <summary>
/// The pages and the API, over the same commands as the command line. It keeps nothing that a second instance on the same
/// database would miss.
/// </summary>
internal static class Portal
{
    /// <summary>How long a stop waits for work that has been accepted.</summary>
    private static readonly TimeSpan Draining = TimeSpan.FromMinutes(10);

    public static WebApplication Build(PortalSettings settings)
    {
        // An empty builder reads no settings file, so the portal is the same from whatever folder it is started.
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(Portal).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        builder
            .WebHost.UseKestrelCore()
            .UseUrls(settings.Urls)
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = RequestLimits.FormBytes;
            });
        settings.Logging(builder.Logging);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = Draining);
        builder
            .Services.AddCommands(settings)
            .AddSessions(settings.Accounts, settings.SignIn)
            .AddRequestLimits(settings.RequestsAMinute)
            .AddApi(settings.Ledger)
            .AddRazorPages();

        builder.Services.Configure<CookieTempDataProviderOptions>(notices =>
            notices.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest
        );
        settings.Sealing?.AddTo(builder.Services);
        if (settings.Certificate is { } certificate)
        {
            builder
                .WebHost.UseKestrelHttpsConfiguration()
                .ConfigureKestrel(kestrel => kestrel.ConfigureHttpsDefaults(certificate.ShowIn));
            builder.Services.AddSingleton(certificate).AddHostedService<CertificateRenewal>();
        }

        if (settings.Telemetry is { } telemetry)
        {
            TelemetryExport.AddTo(builder, settings, telemetry);
        }

        if (settings.Mail is { } server)
        {
            builder.Services.AddHostedService(provider =>
                ActivatorUtilities.CreateInstance<MailRounds>(provider, settings, server)
            );
        }

        var app = builder.Build();

        // Believed only from a proxy on this machine.
        app.UseForwardedHeaders(
            new ForwardedHeadersOptions
            {
                ForwardedHeaders =
                    ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
            }
        );
        if (settings.Telemetry is not null)
        {
            app.Use(Telemetry.Request);
        }

        app.Use(ServedMarket.Provide).Use(PortalLog.Request).Use(HeadAsGet).Use(SecurityHeaders.Add).Use(Failures.Explain);
        app.UseRouting()
            .UseAuthentication()
            .UseRateLimiter()
            .Use(Failures.UnknownAddress)
            .Use(Confinement.Apply)
            .UseAuthorization()
            .Use(RequestLimits.RefuseLargeBody)
            .Use(RequestLimits.RefuseManyFiles);
        app.MapRazorPages();
        app.MapApi();
        app.MapAssets();
        app.MapSingleSignOn();
        app.MapGet("/", (Actor actor, IMarket market) =>
                Results.LocalRedirect(Menu.For(actor, market) is [var first, ..] ? first.Href : "/sign-in")
            )
            .AllowAnonymous()
            .ExcludeFromDescription();
        app.MapGet("/progress", (ProgressBoard board, Actor actor) => board.Of(actor)).ExcludeFromDescription();
        return app;
    }

    /// <summary>
    /// HEAD is GET to every route and guard. The body is thrown away here, as over HTTP/2 the server would send it.
    /// </summary>
    private static Task HeadAsGet(HttpContext context, RequestDelegate next)
    {
        if (HttpMethods.IsHead(context.Request.Method))
        {
            (context.Request.Method, context.Response.Body) = (HttpMethods.Get, Stream.Null);
        }

        return next(context);
    }

    private static IServiceCollection AddCommands(this IServiceCollection services, PortalSettings settings) =>
        services
            .AddTransient(typeof(IPipelineBehavior<,>), typeof(CommandLog<,>))
            .AddAuthorisedUseCases(settings.Ledger.Markets)
            .AddTransient(_ => settings.Ledger.Market)
            .AddSingleton<PublicPeriods>()
            .AddHttpContextAccessor()
            .AddScoped(provider => Sessions.ActorOf(provider.GetRequiredService<IHttpContextAccessor>().HttpContext?.User))
            .AddSingleton<ProgressBoard>()
            .AddScoped<IProgress<Work>, ProgressBoard.Reporter>()
            .AddScoped<IInputFiles, InputFiles>()
            .AddSingleton<IClock>(SystemClock.Instance)
            .AddSingleton(settings.Ledger)
            .AddSingleton<IAccounts>(settings.Accounts)
            .AddSingleton(settings.Rulebooks)
            .AddSingleton<IRulebooks>(settings.Rulebooks)
            .AddSingleton(new Lazy<IOperatorDetails>(settings.Operator))
            .AddSingleton(settings.Operator);
}
