using System.Collections.Concurrent;
using MediatR;

namespace Settlement.Application.Settling;

/// <summary>
/// Whether a run's period, under the run's own rulebook, would settle to other figures today. Finding out takes a settlement, so
/// an answer is kept until a change can reach the period.
/// </summary>
internal sealed class OutOfDateRuns(ILedger ledger, LedgerPeriods periods, StoredResults results)
{
    private readonly ConcurrentDictionary<long, Answer> answers = [];
    private Reach? latest;

    /// <summary>Null if only settling the period again would tell.</summary>
    public bool? Known(StoredRun run)
    {
        var (head, answer) = (ledger.Head(), answers.GetValueOrDefault(run.Id, new Answer(run.Position, false, null)));
        if (answer.Position >= head || answer.IsOutOfDate is null)
        {
            return answer.IsOutOfDate;
        }

        // A refusal may come of any row, inside its windows or not.
        var wasRefused = answer is { IsOutOfDate: true, Caps: null };
        var isReached =
            (wasRefused && ledger.HasFactsAfter(answer.Position)) || At(head).Includes(run, answer.Position, answer.Caps);
        return (
            answers[run.Id] = answer with { Position = head, IsOutOfDate = isReached ? null : answer.IsOutOfDate }
        ).IsOutOfDate;
    }

    public async Task<bool> Check(StoredRun run, ISender sender)
    {
        if (Known(run) is { } known)
        {
            return known;
        }

        var (head, stored) = (ledger.Head(), await results.Of(run.Period, run.Id));
        var answer = new Answer(head, true, null);
        try
        {
            var today = (await sender.Send(periods.Again(run, head))).Results[0];
            answer = new Answer(head, ResultDifference.Between(stored.Result, today).Any(), today.Caps);
        }
        catch (RefusedException)
        {
            // What it was settled on has been withdrawn. Running or adjusting it says what.
        }

        answers[run.Id] = answer;
        return answer.IsOutOfDate == true;
    }

    public Reach At(long head) => latest is { } reach && reach.Head == head ? reach : latest = new Reach(ledger, periods, head);

    /// <param name="Caps">What the period charged when it was last settled again. Null if it never was, or was refused.</param>
    private sealed record Answer(long Position, bool? IsOutOfDate, IReadOnlyList<CapCharge>? Caps);
}
