using System.Collections.Concurrent;
using MediatR;

namespace Settlement.Application.Settling;

/// <summary>
/// Whether a run's month, under the run's own rulebook, would settle to other figures today. Finding out takes a settlement,
/// so an answer is kept until facts are imported or an earlier month, which shares its caps, is published.
/// </summary>
internal sealed class OutOfDateRuns(ILedger ledger, StoredResults results)
{
    private readonly ConcurrentDictionary<long, (long Position, bool IsOutOfDate)> answers = [];

    /// <summary>Null if only settling the month again would tell.</summary>
    public bool? Known(StoredRun run)
    {
        var (position, isOutOfDate) = answers.GetValueOrDefault(run.Id, (run.Position, false));
        var capsMayHaveMoved = ledger
            .Publications()
            .Any(version =>
                version.Entry > position && version.Month < run.Month && version.Month.CapacityYear == run.Month.CapacityYear
            );
        return capsMayHaveMoved || ledger.HasFactsAfter(position) ? null : isOutOfDate;
    }

    public async Task<bool> Check(StoredRun run, ISender sender, LedgerPeriods markets)
    {
        if (Known(run) is { } known)
        {
            return known;
        }

        var (head, stored) = (ledger.Head(), await results.Of(run.Month, run.Id));
        var isOutOfDate = true;
        try
        {
            var today = await sender.Send(markets.At(head, markets.RulebookOf(run.Id), run.Month, run.Month));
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
