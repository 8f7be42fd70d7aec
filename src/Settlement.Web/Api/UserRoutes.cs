using MediatR;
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
            .MapPost("/users/{name}/tokens", async (ISender sender, string name) =>
                new NewTokenShape(await sender.Send(new IssueToken(name)))
            )
            .WithSummary("A new token for the caller's own account.");
        routes
            .MapDelete("/users/{name}/tokens/{id}", async (ISender sender, string name, string id) =>
            {
                await sender.Send(new RevokeTokens(name, id));
                return TypedResults.NoContent();
            })
            .WithSummary("Revokes a token.");
    }

    private sealed record NewUser(string Name, Role Role, string? Participant = null);

    private sealed record CallerShape(string Name, Role Role, string? Participant);

    private sealed record UserShape(string Name, Role Role, string? Participant, AccountState State)
    {
        public static UserShape Of(UserAccount account) => new(account.Name, account.Role, account.Participant, account.State);
    }

    private sealed record InvitationShape(UserShape User, string Link)
    {
        public static InvitationShape Of(Invitation invitation, HttpRequest request) =>
            new(UserShape.Of(invitation.Account), Links.Welcome(request, invitation.LinkSecret!));
    }

    private sealed record NewTokenShape(string Token);
}
