using MediatR;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class DisputeRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", async (ISender sender, [AsParameters] Paging paging) =>
                paging.Of((await sender.Send(new ListDisputes())).Select(DisputeShape.Of))
            )
            .WithSummary("Disputes, newest first. A participant gets only its own.");
        routes
            .MapGet("/{id:long}", async (ISender sender, long id) => DisputeShape.Of(await sender.Send(new ReadDispute(id))))
            .WithSummary("One dispute, with its messages.");
        routes
            .MapPost("", async (ISender sender, IMarket market, NewDispute body) =>
            {
                var dispute = await sender.Send(
                    new RaiseDispute(
                        Typed.Period(market, body.Month),
                        body.Participant,
                        body.Version,
                        Typed.Line(market, Keyword.Of(body.Line)),
                        body.Text
                    )
                );
                return TypedResults.Created($"{ApiRoutes.Root}/disputes/{dispute.Id}", DisputeShape.Of(dispute));
            })
            .WithSummary("Raises a dispute on a line of the participant's own statement.");
        routes
            .MapPost("/{id:long}/replies", async (ISender sender, long id, Reply body) =>
                DisputeShape.Of(await sender.Send(new ReplyToDispute(id, body.Text, body.Outcome)))
            )
            .WithSummary("Adds to a dispute. Only an operator can give an outcome.");
    }

    private sealed record DisputeShape(
        long Id,
        string Participant,
        TradingPeriod Month,
        int Version,
        StatementLineShape Line,
        Money Amount,
        IReadOnlyList<DisputeMessage> Messages
    )
    {
        public DisputeState State { get; private init; }

        public static DisputeShape Of(Dispute dispute) =>
            new(
                dispute.Id,
                dispute.Participant,
                dispute.Period,
                dispute.Version,
                Keyword.Read<StatementLineShape>(Keyword.Of(dispute.Line)),
                dispute.Amount,
                dispute.Messages
            )
            {
                State = dispute.State,
            };
    }

    private sealed record NewDispute(string Month, string Participant, StatementLineShape Line, string Text, int? Version = null);

    private sealed record Reply(string Text, DisputeState? Outcome = null);
}
