using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Options;
using Settlement.Ledger.Accounts;
using Settlement.Web.Access;
using Settlement.Web.Api;

namespace Settlement.Web.Hosting;

/// <summary>
/// Who is calling: a cookie for pages, a bearer token for the API. Both are checked against the database on every request, so
/// revoking takes effect at once.
/// </summary>
internal static class Sessions
{
    public const string Cookie = CookieAuthenticationDefaults.AuthenticationScheme;

    /// <summary>
    /// For a page that is only a form until it is sent, or a route that should not read a large body from just anyone. The
    /// pipeline still decides.
    /// </summary>
    public const string Operators = nameof(Role.Operator);

    public const string Staff = $"{nameof(Role.Operator)},{nameof(Role.Auditor)}";

    private const string CookieName = "settlement.session";
    private const string HalfWay = "AwaitingCode";
    private const string Token = "Bearer";
    private const string Either = "CookieOrToken";
    private const string ParticipantClaim = "participant";
    private const string StampClaim = "stamp";

    public static IServiceCollection AddSessions(
        this IServiceCollection services,
        DatabaseAccounts accounts,
        SignInSettings settings
    )
    {
        services.AddSingleton(settings).AddSingleton<Authenticator>().AddSingleton<IAuthenticator, Authenticator>();
        services
            .AddScoped(_ => accounts.Open())
            .AddDataProtection()
            .SetApplicationName("settlement")
            .PersistKeysToDbContext<AccountsContext>();
        services.AddAntiforgery(forms =>
            (forms.Cookie.Name, forms.Cookie.SecurePolicy, forms.SuppressXFrameOptionsHeader) = (
                "settlement.form",
                CookieSecurePolicy.SameAsRequest,
                true
            )
        );
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        var schemes = services
            .AddAuthentication(Either)
            .AddPolicyScheme(Either, null, either => either.ForwardDefaultSelector = SchemeFor)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(Token, null)
            .AddCookie(HalfWay, cookie =>
                (cookie.Cookie.Name, cookie.ExpireTimeSpan, cookie.SlidingExpiration) = (
                    "settlement.code",
                    TimeSpan.FromMinutes(5),
                    false
                )
            )
            .AddCookie(Cookie, cookie =>
            {
                (cookie.Cookie.Name, cookie.LoginPath, cookie.ReturnUrlParameter, cookie.ExpireTimeSpan) = (
                    CookieName,
                    "/sign-in",
                    "next",
                    TimeSpan.FromHours(8)
                );
                cookie.Events.OnValidatePrincipal = CheckStamp;
                cookie.Events.OnRedirectToAccessDenied = denied =>
                {
                    denied.Response.StatusCode = StatusCodes.Status403Forbidden;
                    return Task.CompletedTask;
                };
            });
        if (settings.Provider is { } provider)
        {
            schemes.AddProvider(provider);
        }

        return services;
    }

    public static Actor ActorOf(ClaimsPrincipal? user) =>
        user?.Identity is { IsAuthenticated: true, Name: { } name }
            ? new Actor(name, Enum.Parse<Role>(user.FindFirstValue(ClaimTypes.Role)!), user.FindFirstValue(ParticipantClaim))
            : Actor.Anonymous;

    /// <summary>
    /// The caller's account as the database had it at the start of the request, or null if nobody has signed in.
    /// </summary>
    public static UserAccount? AccountOf(HttpContext context) => context.Features.Get<UserAccount>();

    /// <param name="lasting">Null for a session that goes on for as long as it is used.</param>
    public static Task Begin(HttpContext context, UserAccount account, TimeSpan? lasting = null) =>
        context.SignInAsync(
            Cookie,
            Principal(account, Cookie),
            new AuthenticationProperties { ExpiresUtc = DateTimeOffset.UtcNow + lasting, AllowRefresh = lasting is null }
        );

    /// <summary>Keeps this one session through a change that has ended the account's others.</summary>
    public static Task Renew(HttpContext context, UserAccount account)
    {
        // The forms of the page that is about to be shown are tied to the claims.
        context.User = Principal(account, Cookie);
        context.Features.Set(account);
        return Begin(context, account);
    }

    /// <summary>Begins the session of a user whose password is proved, unless they must give a code too.</summary>
    /// <returns>Where they go now.</returns>
    public static async Task<string> AfterPassword(HttpContext context, UserAccount account, string? next)
    {
        if (account.Method == SignInMethod.PasswordAndCode)
        {
            await context.SignInAsync(HalfWay, Principal(account, HalfWay));
            return $"/sign-in/code{QueryString.Create("next", Local(next))}";
        }

        await Begin(context, account);
        return Local(next);
    }

    /// <summary>The second step for whoever proved their password in this browser in the last few minutes, or null.</summary>
    public static async Task<ProveSecondFactor?> SecondStep(HttpContext context, string code) =>
        (await context.AuthenticateAsync(HalfWay)).Principal is { Identity.Name: { } name } user
            ? new ProveSecondFactor(name, user.FindFirstValue(StampClaim)!, code)
            : null;

    public static async Task AfterCode(HttpContext context, UserAccount account)
    {
        await context.SignOutAsync(HalfWay);
        await Begin(context, account);
    }

    /// <summary>Where to go after signing in, which must not be another site.</summary>
    public static string Local(string? next) =>
        next is ['/', ..] && RedirectHttpResult.IsLocalUrl(next) && next.All(char.IsAscii) ? next : "/";

    /// <summary>
    /// A cookie can read the API, which is how pages link to downloads. It can change nothing there, so the API needs no
    /// anti-forgery token.
    /// </summary>
    private static string SchemeFor(HttpContext context)
    {
        var request = context.Request;
        var isDownload =
            HttpMethods.IsGet(request.Method)
            && request.Headers.Authorization.Count == 0
            && request.Cookies.ContainsKey(CookieName);

        // The page that says the database is down must not ask the database who is reading it.
        return (ApiRoutes.Serves(request) && !isDownload) || Failures.Of(context) is { Status: >= 500 } ? Token : Cookie;
    }

    private static async Task CheckStamp(CookieValidatePrincipalContext context)
    {
        var account = await context
            .HttpContext.RequestServices.GetRequiredService<IAccounts>()
            .Find(context.Principal?.Identity?.Name ?? "");
        if (
            account is null
            || account.State == AccountState.Disabled
            || account.Stamp != context.Principal?.FindFirstValue(StampClaim)
        )
        {
            context.RejectPrincipal();
            return;
        }

        context.HttpContext.Features.Set(account);
    }

    private static ClaimsPrincipal Principal(UserAccount account, string scheme)
    {
        List<Claim> claims =
        [
            new(ClaimTypes.Name, account.Name),
            new(ClaimTypes.Role, account.Role.ToString()),
            new(StampClaim, account.Stamp),
        ];
        claims.AddRange(account.Participant is { } code ? [new Claim(ParticipantClaim, code)] : []);
        return new ClaimsPrincipal(new ClaimsIdentity(claims, scheme));
    }

    private sealed class TokenHandler(
        IOptionsMonitor<AuthenticationSchemeOptions> options,
        ILoggerFactory logs,
        UrlEncoder encoder,
        IAccounts accounts
    ) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
    {
        protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
        {
            if (
                Request.Headers.Authorization.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    is not [var scheme, var token]
                || !scheme.Equals(Token, StringComparison.OrdinalIgnoreCase)
                || await accounts.FindByToken(token) is not { } account
            )
            {
                return AuthenticateResult.NoResult();
            }

            Context.Features.Set(account);
            return AuthenticateResult.Success(new AuthenticationTicket(Principal(account, Token), Token));
        }

        protected override Task HandleChallengeAsync(AuthenticationProperties properties)
        {
            Response.Headers.WWWAuthenticate = Token;
            return base.HandleChallengeAsync(properties);
        }
    }
}
