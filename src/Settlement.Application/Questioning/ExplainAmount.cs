using MediatR;

namespace Settlement.Application.Questioning;

/// <summary><see cref="Explain"/> for a published version or, if <paramref name="Run"/> is given, for any run.</summary>
/// <param name="Version">Null for the latest.</param>
internal sealed record ExplainAmount(TradingPeriod Period, int? Version, long? Run, Address Address) : IRequest<ExplainedAmount>;

internal sealed record ExplainedAmount(Publication? Version, Explanation Step);

internal sealed class ExplainAmountHandler(ISender sender, StoredResults results, SettledRuns runs, Lazy<LedgerPeriods> periods)
    : IRequestHandler<ExplainAmount, ExplainedAmount>
{
    public async Task<ExplainedAmount> Handle(ExplainAmount request, CancellationToken cancellationToken)
    {
        var version = request.Run is null
            ? (await results.Statement(request.Period, request.Address.Participant, request.Version)).Version
            : null;
        var run = await runs.Of(request.Period, request.Run ?? version!.Run, sender, periods);

        // A step that covers the period goes through all its intervals, and every reader passes through a few such steps. A
        // narrower one is cheap.
        return new ExplainedAmount(
            version,
            await (request.Address.IsWholePeriod ? run.Steps.Get(request.Address, WorkOut) : WorkOut())
        );

        async Task<Explanation> WorkOut()
        {
            var step = await sender.Send(new Explain(run.Workings, request.Address), CancellationToken.None);
            return step with { Figures = [.. step.Figures], Notes = [.. step.Notes] };
        }
    }
}
