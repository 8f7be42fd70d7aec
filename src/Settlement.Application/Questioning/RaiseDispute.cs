using FluentValidation;
using MediatR;

namespace Settlement.Application.Questioning;

/// <param name="Version">Null for the latest.</param>
internal sealed record RaiseDispute(TradingPeriod Period, string Participant, int? Version, Enum Line, string Text)
    : IRequest<Dispute>,
        IAppends;

internal sealed class RaiseDisputeValidator : AbstractValidator<RaiseDispute>
{
    public RaiseDisputeValidator() => RuleFor(request => request.Text).IsMessage();
}

internal sealed class RaiseDisputeHandler(ISender sender, ILedger ledger, Actor actor) : IRequestHandler<RaiseDispute, Dispute>
{
    public async Task<Dispute> Handle(RaiseDispute request, CancellationToken cancellationToken)
    {
        var published = (
            await sender.Send(new ReadStatement(request.Period, request.Participant, request.Version), cancellationToken)
        ).Published;
        var entry = ledger.Append(
            ledger.Head(),
            actor,
            [DisputeEntries.Raising(published.Version, published.Statement, request.Line, request.Text)]
        )[0];
        return DisputeEntries.Find(ledger, actor, entry.Sequence);
    }
}
