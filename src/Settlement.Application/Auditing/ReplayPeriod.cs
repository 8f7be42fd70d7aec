using MediatR;

namespace Settlement.Application.Auditing;

/// <summary>
/// Recomputes a published version from the facts and the rulebook of its time, and compares that with what was stored.
/// </summary>
/// <param name="Version">Null for the latest.</param>
internal sealed record ReplayPeriod(TradingPeriod Period, int? Version) : IRequest<Replay>
{
    /// <summary>Whether the input that it took from meter data is worked out again too.</summary>
    public bool WithAdoptions { get; init; } = true;

    /// <summary>
    /// The runs of earlier versions that the caller replays too. Where this one was settled together with them, their stored
    /// charges are carried, and their periods are not worked out again.
    /// </summary>
    public IReadOnlyList<StoredRun> AlsoReplayed { get; init; } = [];
}

/// <param name="Result">As recomputed.</param>
internal sealed record Replay(
    Publication Publication,
    StoredRun Run,
    IPeriodResult Result,
    IReadOnlyList<ResultDifference> Differences
)
{
    /// <summary>The input from meter data that was worked out again with it.</summary>
    public IReadOnlyList<Adoption> Adoptions { get; init; } = [];
}

internal sealed class ReplayPeriodHandler(ISender sender, ILedger ledger, LedgerPeriods periods, IRulebooks rulebooks)
    : IRequestHandler<ReplayPeriod, Replay>
{
    public async Task<Replay> Handle(ReplayPeriod request, CancellationToken cancellationToken)
    {
        var version = ledger.Version(request.Period, request.Version);
        var run = ledger.RunOf(version);
        var stored = ledger.ResultOf(run.Id);
        var result = (await sender.Send(periods.AsRun(run, request.AlsoReplayed), cancellationToken)).Results[0];
        var adoptions = request.WithAdoptions ? Adoption.InForce(ledger, run.Position, run.Period.Days) : [];
        return new Replay(
            version,
            run,
            result,
            [
                .. ResultDifference.Between(stored, result),
                .. ResultDifference.Between(ledger.CapsOf(run.Id), result.Caps),
                .. adoptions.SelectMany(adoption => adoption.Replay(ledger, rulebooks)),
            ]
        )
        {
            Adoptions = adoptions,
        };
    }
}
