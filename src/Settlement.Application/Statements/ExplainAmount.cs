using MediatR;
using Settlement.Application.Explaining;
using Settlement.Application.Ledger;
using Settlement.Domain.Time;

namespace Settlement.Application.Statements;

/// <summary><see cref="Explain"/> for a published version or, if <paramref name="Run"/> is given, for any run.</summary>
/// <param name="Version">Null for the latest.</param>
internal sealed record ExplainAmount(TradingMonth Month, int? Version, long? Run, Address Address) : IRequest<ExplainedAmount>;

internal sealed record ExplainedAmount(Publication? Version, Explanation Step);

internal sealed class ExplainAmountHandler(ISender sender, StoredResults results, SettledRuns runs, Lazy<LedgerMarkets> markets) : IRequestHandler<ExplainAmount, ExplainedAmount>
{
    public async Task<ExplainedAmount> Handle(ExplainAmount request, CancellationToken cancellationToken)
    {
        var version = request.Run is null ? (await results.Statement(request.Month, request.Address.Participant, request.Version)).Chosen.Version : null;
        var month = await runs.Of(request.Month, request.Run ?? version!.Run, version, sender, markets);
        return new ExplainedAmount(version, await sender.Send(new Explain(month.Workings, request.Address), cancellationToken));
    }
}
