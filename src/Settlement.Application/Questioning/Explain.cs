using MediatR;

namespace Settlement.Application.Questioning;

/// <summary>The derivation of one amount. It holds the participant's own data and market totals, and nothing else.</summary>
internal sealed record Explain(IWorkings Workings, Address Address) : IRequest<Explanation>;

internal sealed class ExplainHandler : IRequestHandler<Explain, Explanation>
{
    public Task<Explanation> Handle(Explain request, CancellationToken cancellationToken) =>
        Task.FromResult(request.Workings.Explain(request.Address));
}
