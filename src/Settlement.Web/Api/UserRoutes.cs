using MediatR;
using NodaTime;
using Settlement.Web.Access;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class UserRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/me", (Actor actor) => new CallerShape(actor.Name, actor.Role, actor.Participant))
            .WithSummary("Whose token this is.");
        routes
            .MapGet("/users", async (ISender sender, [AsParameters] Paging paging) =>
                paging.Of((await sender.Send(new ListUsers())).Select(UserShape.Of))
            )
            .WithSummary("Every account.");
        routes
            .MapPost("/users", async (ISender sender, HttpRequest request, NewUser body) =>
                InvitationShape.Of(await sender.Send(new AddUser(body.Name, body.Role, body.Participant)), request)
            )
            .WithSummary("Adds a user, and gives the one-time link with which they choose a password.");
        routes
            .MapPost("/users/{name}/link", async (ISender sender, HttpRequest request, string name) =>
                InvitationShape.Of(await sender.Send(new IssueLink(name)), request)
            )
            .WithSummary("A new one-time link, for a forgotten password or to let a disabled user back in.");
        routes
            .MapDelete("/users/{name}", async (ISender sender, string name) =>
                UserShape.Of(await sender.Send(new DisableUser(name)))
            )
            .WithSummary("Disables a user, ending their sessions and tokens.");
        routes
            .MapGet("/users/{name}/tokens", async (ISender sender, string name, [AsParameters] Paging paging) =>
                paging.Of(await sender.Send(new ListTokens(name)))
            )
            .WithSummary("A user's tokens, each by its first eight characters.");
        routes
            .MapPost("/users/{name}/tokens", async (ISender sender, HttpContext context, string name, TokenLimits? body) =>
            {
                if (Confinement.MustEnrol(context))
                {
                    throw Confinement.NotEnrolled();
                }

                var callers = Sessions.AccountOf(context)?.Token;
                var issued = await sender.Send(new IssueToken(name, body?.Days, body?.IsReadOnly ?? false, callers?.Expires));
                return new NewTokenShape(issued.Token, issued.Expires, issued.IsReadOnly);
            })
            // Some clients call an empty body a form.
            .Accepts<TokenLimits>(isOptional: true, "application/json", "*/*")
            .WithSummary("A new token for the caller's own account, which expires no later than the caller's does.");
        routes
            .MapDelete("/users/{name}/tokens/{id}", async (ISender sender, string name, string id) =>
            {
                await sender.Send(new RevokeTokens(name, id));
                return TypedResults.NoContent();
            })
            .WithSummary("Revokes a token.");
        routes
            .MapDelete("/users/{name}/second-factor", async (ISender sender, string name) =>
                UserShape.Of(await sender.Send(new ResetSecondFactor(name)))
            )
            .WithSummary("Takes away another user's lost second factor, and ends their sessions.");
        routes
            .MapPost("/users/{name}/reinstatement", async (ISender sender, string name) =>
                UserShape.Of(await sender.Send(new EnableUser(name)))
            )
            .WithSummary("Lets a disabled user of single sign-on back in.");
    }

    private sealed record NewUser(string Name, Role Role, string? Participant = null);

    private sealed record TokenLimits(int? Days = null, bool IsReadOnly = false);

    private sealed record CallerShape(string Name, Role Role, string? Participant);

    private sealed record UserShape(string Name, Role Role, string? Participant, AccountState State, SignInMethod SignIn)
    {
        public static UserShape Of(UserAccount account) =>
            new(account.Name, account.Role, account.Participant, account.State, account.Method);
    }

    private sealed record InvitationShape(UserShape User, string Link)
    {
        public static InvitationShape Of(Invitation invitation, HttpRequest request) =>
            new(UserShape.Of(invitation.Account), Links.Welcome(request, invitation.LinkSecret!));
    }

    private sealed record NewTokenShape(string Token, Instant? Expires, bool IsReadOnly);
}
