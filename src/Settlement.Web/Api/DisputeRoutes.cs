using MediatR;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class DisputeRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", async (ISender sender, [AsParameters] Paging paging) => paging.Of(await sender.Send(new ListDisputes())))
            .WithSummary("Disputes, newest first. A participant gets only its own.");
        routes
            .MapGet("/{id:long}", (ISender sender, long id) => sender.Send(new ReadDispute(id)))
            .WithSummary("One dispute, with its messages.");
        routes
            .MapPost("", async (ISender sender, NewDispute body) =>
            {
                var dispute = await sender.Send(
                    new RaiseDispute(Typed.Month(body.Month), body.Participant, body.Version, body.Line, body.Text)
                );
                return TypedResults.Created($"{ApiRoutes.Root}/disputes/{dispute.Id}", dispute);
            })
            .WithSummary("Raises a dispute on a line of the participant's own statement.");
        routes
            .MapPost("/{id:long}/replies", (ISender sender, long id, Reply body) =>
                sender.Send(new ReplyToDispute(id, body.Text, body.Outcome))
            )
            .WithSummary("Adds to a dispute. Only an operator can give an outcome.");
    }

    private sealed record NewDispute(string Month, string Participant, StatementLine Line, string Text, int? Version = null);

    private sealed record Reply(string Text, DisputeState? Outcome = null);
}
