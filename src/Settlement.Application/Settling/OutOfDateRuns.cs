using System.Collections.Concurrent;
using MediatR;

namespace Settlement.Application.Settling;

/// <summary>
/// Whether a run's period, under the run's own rulebook, would settle to other figures today. Finding out takes a settlement,
/// so an answer is kept until facts are imported or an earlier period, which shares its caps, is published.
/// </summary>
internal sealed class OutOfDateRuns(ILedger ledger, StoredResults results)
{
    private readonly ConcurrentDictionary<long, (long Position, bool IsOutOfDate)> answers = [];

    /// <summary>Null if only settling the period again would tell.</summary>
    public bool? Known(StoredRun run)
    {
        var (position, isOutOfDate) = answers.GetValueOrDefault(run.Id, (run.Position, false));
        var capsMayHaveMoved = ledger
            .Publications()
            .Any(version =>
                version.Entry > position
                && version.Period < run.Period
                && version.Period >= ledger.Market.Caps.FirstOfYear(run.Period)
            );
        return capsMayHaveMoved || ledger.HasFactsAfter(position) ? null : isOutOfDate;
    }

    public async Task<bool> Check(StoredRun run, ISender sender, LedgerPeriods periods)
    {
        if (Known(run) is { } known)
        {
            return known;
        }

        var (head, stored) = (ledger.Head(), await results.Of(run.Period, run.Id));
        var isOutOfDate = true;
        try
        {
            var today = await sender.Send(periods.Again(run, head));
            isOutOfDate = ResultDifference.Between(stored.Result, today.Results[0]).Any();
        }
        catch (RefusedException)
        {
            // What it was settled on has been withdrawn. Running or adjusting it says what.
        }

        answers[run.Id] = (head, isOutOfDate);
        return isOutOfDate;
    }
}
