using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Options;
using Settlement.Ledger.Accounts;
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
    private const string Token = "Bearer";
    private const string Either = "CookieOrToken";
    private const string ParticipantClaim = "participant";
    private const string StampClaim = "stamp";

    public static IServiceCollection AddSessions(this IServiceCollection services, DatabaseAccounts accounts)
    {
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
        services
            .AddAuthentication(Either)
            .AddPolicyScheme(Either, null, either => either.ForwardDefaultSelector = SchemeFor)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(Token, null)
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
        return services;
    }

    public static Actor ActorOf(ClaimsPrincipal? user) =>
        user?.Identity is { IsAuthenticated: true, Name: { } name }
            ? new Actor(name, Enum.Parse<Role>(user.FindFirstValue(ClaimTypes.Role)!), user.FindFirstValue(ParticipantClaim))
            : Actor.Anonymous;

    public static Task Begin(HttpContext context, UserAccount account) => context.SignInAsync(Cookie, Principal(account, Cookie));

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
        if (account is null || account.Stamp != context.Principal?.FindFirstValue(StampClaim))
        {
            context.RejectPrincipal();
        }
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
        protected override async Task<AuthenticateResult> HandleAuthenticateAsync() =>
            Request.Headers.Authorization.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var scheme, var token]
            && scheme.Equals(Token, StringComparison.OrdinalIgnoreCase)
            && await accounts.FindByToken(token) is { } account
                ? AuthenticateResult.Success(new AuthenticationTicket(Principal(account, Token), Token))
                : AuthenticateResult.NoResult();

        protected override Task HandleChallengeAsync(AuthenticationProperties properties)
        {
            Response.Headers.WWWAuthenticate = Token;
            return base.HandleChallengeAsync(properties);
        }
    }
}
