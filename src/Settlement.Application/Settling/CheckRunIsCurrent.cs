using MediatR;

namespace Settlement.Application.Settling;

/// <summary>Whether a run's period would settle to the same figures today.</summary>
internal sealed record CheckRunIsCurrent(StoredRun Run) : IRequest<bool>;

internal sealed class CheckRunIsCurrentHandler(ISender sender, OutOfDateRuns outOfDate) : IRequestHandler<CheckRunIsCurrent, bool>
{
    public async Task<bool> Handle(CheckRunIsCurrent request, CancellationToken cancellationToken) =>
        !await outOfDate.Check(request.Run, sender);
}
