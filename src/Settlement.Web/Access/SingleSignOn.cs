using System.Text.Json;
using MediatR;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Settlement.Web.Hosting;

namespace Settlement.Web.Access;

/// <summary>
/// Signing in through an OpenID Connect provider, by the code flow with PKCE. None of the provider's tokens is kept.
/// </summary>
internal static class SingleSignOn
{
    public const string StartPath = "/sso";
    private const string CallbackPath = "/sso/callback";
    private const string Scheme = OpenIdConnectDefaults.AuthenticationScheme;
    private const string SignedOutCookie = "settlement.signed-out";

    private static readonly string[] NameClaims = ["preferred_username", "email", "name", "sub"];

    public static void AddProvider(this AuthenticationBuilder schemes, ProviderSettings provider) =>
        schemes.AddOpenIdConnect(Scheme, oidc =>
        {
            (oidc.Authority, oidc.ClientId, oidc.ClientSecret) = (
                provider.Authority.AbsoluteUri,
                provider.ClientId,
                provider.Secret
            );
            oidc.RequireHttpsMetadata = !provider.Authority.IsLoopback;
            oidc.BackchannelTimeout = TimeSpan.FromSeconds(15);
            (oidc.ResponseType, oidc.UsePkce, oidc.DisableTelemetry) = (OpenIdConnectResponseType.Code, true, true);
            oidc.SignInScheme = Sessions.Cookie;

            // The callback is the only address that the handler answers.
            (oidc.CallbackPath, oidc.SignedOutCallbackPath, oidc.RemoteSignOutPath) = (
                CallbackPath,
                PathString.Empty,
                PathString.Empty
            );

            // The answer comes as a redirect, not a posted form, so these cookies need not be sent with other sites' posts.
            oidc.ResponseMode = OpenIdConnectResponseMode.Query;
            foreach (var cookie in new[] { oidc.CorrelationCookie, oidc.NonceCookie })
            {
                (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
            }

            foreach (var scope in provider.Scopes)
            {
                oidc.Scope.Add(scope);
            }

            // Some providers put claims in the ID token, and some only in the user info.
            (oidc.MapInboundClaims, oidc.GetClaimsFromUserInfoEndpoint) = (false, true);
            oidc.ClaimActions.Clear();
            foreach (var claim in NameClaims.Append(provider.RoleClaim).Append(provider.ParticipantClaim))
            {
                oidc.ClaimActions.MapJsonKey(claim, claim);
            }

            oidc.Events.OnRedirectToIdentityProvider = redirect =>
            {
                if (provider.Portal is { } portal)
                {
                    redirect.ProtocolMessage.RedirectUri = portal + CallbackPath;
                }

                return Task.CompletedTask;
            };
            oidc.Events.OnTicketReceived = ticket => Admit(ticket, provider);
            oidc.Events.OnRemoteFailure = failed => throw Explain(failed);
        });

    /// <summary>A link leads here, not a form, as the content security policy lets no form end at another host.</summary>
    public static void MapSingleSignOn(this IEndpointRouteBuilder routes) =>
        routes.MapGet(StartPath, Start).AllowAnonymous().ExcludeFromDescription();

    /// <summary>The provider's own session goes on, and would let whoever next uses the browser straight back in.</summary>
    public static void AskAgainNextTime(HttpContext context) =>
        context.Response.Cookies.Append(
            SignedOutCookie,
            "yes",
            new CookieOptions
            {
                HttpOnly = true,
                Secure = context.Request.IsHttps,
                SameSite = SameSiteMode.Lax,
                MaxAge = TimeSpan.FromDays(365),
            }
        );

    private static async Task Start(HttpContext context, SignInSettings settings, string? next)
    {
        if (settings.Provider is null)
        {
            throw new NotFoundException("This portal has no single sign-on.");
        }

        try
        {
            await context.ChallengeAsync(
                Scheme,
                new OpenIdConnectChallengeProperties
                {
                    RedirectUri = Sessions.Local(next),
                    Prompt = context.Request.Cookies.ContainsKey(SignedOutCookie) ? OpenIdConnectPrompt.Login : null,
                }
            );
        }
        catch (Exception fault)
            when (fault
                    is InvalidOperationException
                        or HttpRequestException
                        or OperationCanceledException
                        or OpenIdConnectProtocolException
                        or JsonException
            )
        {
            throw Unavailable(fault);
        }
    }

    private static async Task Admit(TicketReceivedContext ticket, ProviderSettings provider)
    {
        var (context, claims) = (ticket.HttpContext, ticket.Principal!);

        // The first is from the ID token, whose issuer and signature have been checked.
        var subject = claims.FindFirst("sub")!;
        var request = new SignInThroughProvider(
            new ProviderIdentity(subject.Issuer, subject.Value),
            NameClaims.SelectMany(Values).FirstOrDefault(""),
            [.. Values(provider.RoleClaim).SelectMany(value => provider.Roles[value]).Distinct()],
            [.. Values(provider.ParticipantClaim)]
        );
        try
        {
            await Sessions.Begin(
                context,
                await context.RequestServices.GetRequiredService<ISender>().Send(request),
                provider.Session
            );
        }
        catch (RefusedException refusal)
        {
            throw new FailureException(new Failure(StatusCodes.Status403Forbidden, $"You have no access. {refusal.Message}"));
        }

        context.Response.Cookies.Delete(SignedOutCookie);
        context.Response.Redirect(Sessions.Local(ticket.ReturnUri));
        ticket.HandleResponse();

        IEnumerable<string> Values(string type) =>
            claims.Claims.Where(claim => claim.Type == type).Select(claim => claim.Value.Trim()).Where(value => value.Length > 0);
    }

    private static FailureException Explain(RemoteFailureContext failed)
    {
        if (failed.Request.Query["error"] == "access_denied")
        {
            return new(new Failure(StatusCodes.Status403Forbidden, "Your organisation did not let you in, or you cancelled."));
        }

        return failed.Failure is AuthenticationFailureException
            ? new(
                new Failure(
                    StatusCodes.Status400BadRequest,
                    "This sign-in has been used, took too long, or began in another browser. Start again."
                )
            )
            : Unavailable(failed.Failure);
    }

    private static FailureException Unavailable(Exception? cause) =>
        new(
            new Failure(
                StatusCodes.Status503ServiceUnavailable,
                "Your organisation's sign-on service could not be reached, or its answer could not be accepted. "
                    + "The portal's log has the cause. Local accounts still work."
            ),
            cause
        );
}
