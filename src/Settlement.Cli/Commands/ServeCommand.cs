using System.CommandLine;
using NodaTime;
using Settlement.Files.Documents;
using Settlement.Ledger;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Web.Access;
using Settlement.Web.Hosting;
using Settlement.Web.Mail;

namespace Settlement.Cli.Commands;

internal static class ServeCommand
{
    public const string UsualUrl = "http://127.0.0.1:5000";

    public static Command Create(Session session)
    {
        var urls = Flags.Text(
            "--urls",
            "URL",
            "Where to listen; separate several with semicolons. Only this machine can reach 127.0.0.1.",
            UsualUrl
        );
        var rules = Flags.Rules();
        rules.Description += " Without it, a ledger is served under its own market's default.";
        var limit = Flags.Count(
            "--rate-limit",
            "Requests a minute for each user. An address that has not signed in gets a tenth.",
            RequestLimits.UsualRequestsAMinute
        );
        var certificates = new CertificateFlags();
        return new Verb(
            "serve",
            "Start the portal and API. Ctrl+C stops it, once work in hand is done.",
            "serve",
            "serve --urls http://127.0.0.1:8080 --ledger demo2/settlement.db",
            "serve --urls https://0.0.0.0:8443 --certificate fullchain.pem --key privkey.pem"
        )
        {
            urls,
            rules,
            limit,
            certificates.All,
            Flags.Ledger(),
        }.Does(session, parsed =>
            Serve(
                session,
                parsed.GetRequiredValue(urls),
                session.Named(parsed, rules),
                parsed.GetValue(limit),
                certificates.Read(parsed)
            )
        );
    }

    // A method of its own, so that no other command loads ASP.NET Core.
    private static async Task<Report> Serve(
        Session session,
        string urls,
        Rulebook? rules,
        int limit,
        NamedCertificates certificates
    )
    {
        var meant = session.Markets.For(rules);
        if (rules is not null && !meant.Governs(rules))
        {
            throw new RefusedException($"Rulebook {rules.Name} settles no market, so the portal cannot serve under it.");
        }

        // A ledger is taken to hold the first market until it has imported one.
        var markets = new KnownMarkets([meant, .. session.Markets.All.Except([meant])]);
        var database = Database.At(session.NamedLedger ?? Session.DefaultLedger, staysOpen: true);
        var (ledger, accounts) = (
            new DatabaseLedger(database, markets, SystemClock.Instance) { IsServed = true },
            new DatabaseAccounts(database, SystemClock.Instance)
        );
        var warnings = Listening.Check(urls, certificates.Certificate is not null);
        var settings = new PortalSettings(urls, ledger, accounts, new OfferedRulebooks(session.Rulebooks, ledger, rules))
        {
            SignIn = SignInSettings.Read(Environment.GetEnvironmentVariable),
            Operator = OperatorDetails.Find(),
            Mail = SmtpServer.FromEnvironment(),
            Certificate = certificates.Certificate is { } shown
                ? new ServerCertificate(new CertificateFiles(shown, certificates.Key, ServerCertificate.PasswordVariable))
                : null,
            Sealing = Sealing.With(certificates.Sealing),
            Telemetry = TelemetrySettings.Read(Environment.GetEnvironmentVariables()),
            RequestsAMinute = limit > 0 ? limit : throw new RefusedException("--rate-limit must be at least 1."),
        };
        if (settings.Certificate?.Warning is { } expiring)
        {
            warnings.Warn(expiring);
        }

        if (!ledger.Exists)
        {
            ledger.Migrate();
            warnings.Warn(
                $"There was no ledger at {ledger.Name}, so an empty one has been started. For a market to look at, run: "
                    + "settlement demo"
            );
        }

        if (rules is not null && !ledger.MayBecome(meant))
        {
            ledger.Require(meant);
        }

        if ((await accounts.All()).Count == 0 && settings.SignIn.Provider is null)
        {
            warnings.Warn(
                "Nobody can sign in yet. Add the first operator with: "
                    + $"settlement users add NAME --role operator{session.LedgerHint}"
            );
        }

        warnings.AddRange(database.Guard(() => CookieKeys.Prepare(accounts, settings.Sealing, certificates.DropsSealedKeys)));
        await Listening.UntilStopped(Portal.Build(settings), addresses =>
            session.Terminal.Show(
                new Report { Verbatim = $"Serving {ledger.Name} at {string.Join(" and ", addresses)}\n" }.With(warnings),
                format: null
            )
        );
        return new Report { Verbatim = "" };
    }
}
