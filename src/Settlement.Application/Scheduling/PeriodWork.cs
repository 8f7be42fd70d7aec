using MediatR;

namespace Settlement.Application.Scheduling;

/// <summary>What the ledger's periods are waiting for. Stale versions come first, as later periods carry their caps.</summary>
internal sealed class PeriodWork(
    ISender sender,
    ILedger ledger,
    LedgerPeriods periods,
    OutOfDateRuns outOfDate,
    Schedule schedule,
    TradingDay today,
    bool maySettle
)
{
    private const int MostNamed = 6;

    private readonly string noun = Keyword.Of(ledger.Market.Periods);

    /// <summary>False once something has been left unsettled that would have to be settled to be sure of it.</summary>
    public bool IsWhole { get; private set; } = true;

    public async Task<List<ToDo>> Find(List<WaitingDraft> waiting, IProgress<Work> progress)
    {
        var current = new List<WaitingDraft>();
        foreach (var draft in waiting)
        {
            current.AddRange(await IsOutOfDate(draft.Run) ? [] : [draft]);
        }

        var (versions, runs) = (ledger.LatestVersions(), ledger.Runs().ToDictionary(run => run.Id));
        var stale = new List<TradingPeriod>();
        foreach (var (index, version) in versions.Index())
        {
            progress.Report(new Work("Checking", index, versions.Count));
            if (!current.Exists(draft => draft.Adjusts == version) && await IsOutOfDate(runs[version.Run]))
            {
                stale.Add(version.Period);
            }
        }

        var adjustments = current.FindAll(draft =>
            draft.Adjusts is { } version && runs[version.Run].RulebookName == draft.Run.RulebookName
        );
        var together = adjustments.Count + stale.Count > 1 ? adjustments : [];
        return
        [
            .. Stale(stale),
            .. waiting.SelectMany(draft => current.Contains(draft) ? Current(draft, together.Contains(draft)) : Overtaken(draft)),
            .. await NextToRun([.. runs.Values.Select(run => run.Period)]),
        ];
    }

    private async Task<bool> IsOutOfDate(StoredRun run)
    {
        var answer = maySettle ? await outOfDate.Check(run, sender) : outOfDate.Known(run);
        IsWhole &= answer is not null;
        return answer ?? false;
    }

    private IEnumerable<ToDo> Stale(List<TradingPeriod> stale)
    {
        if (stale.Count > 0)
        {
            var which = stale.Count > MostNamed ? $", from {stale[0]} to {stale[^1]}" : $": {string.Join(", ", stale)}";
            yield return new ToDo(
                ToDoKind.Stale,
                $"Today's data gives other figures for {Cell.Count(stale.Count, $"published {noun}")}{which}.",
                NextStep.AdjustStale,
                stale[0],
                stale.Min(period => schedule.Next(period, DeadlineKind.Adjustment, today))
            );
        }
    }

    /// <summary>An adjustment that has been overtaken needs nothing of its own: its version is either stale or right.</summary>
    private IEnumerable<ToDo> Overtaken(WaitingDraft draft) =>
        draft.Adjusts is null
            ? [About(draft, ToDoKind.Draft, "is out of date: today's data gives other figures.", NextStep.Run)]
            : [];

    /// <param name="isOneOfSeveral">Whether other adjustments can be approved and published in the same step.</param>
    private IEnumerable<ToDo> Current(WaitingDraft draft, bool isOneOfSeveral)
    {
        var open = ReviewedFinding.OpenIn(ledger, draft.Run, ledger.Head());
        if (open.Count > 0)
        {
            yield return About(
                draft,
                ToDoKind.OpenFindings,
                $"has {Cell.Count(open.Count, "serious finding")} open: {string.Join(", ", open)}.",
                NextStep.Review
            );
            if (FindingsPolicy.Of(ledger).IsStrict)
            {
                yield break;
            }
        }

        var item = SecondApproval.Approvers(ledger, draft.Run.Id) switch
        {
            [] when SecondApproval.Policy(ledger).IsRequired => About(
                draft,
                ToDoKind.ApprovalWaiting,
                "is waiting for an operator's approval.",
                NextStep.Approve
            ),
            [var only] when SecondApproval.Policy(ledger).IsRequired => About(
                draft,
                ToDoKind.ApprovalWaiting,
                $"is approved by {only}, and is waiting for another operator.",
                NextStep.Approve
            ),
            _ => About(draft, ToDoKind.Draft, "is waiting to be published.", NextStep.Publish),
        };
        yield return isOneOfSeveral ? item with { Step = NextStep.AdjustStale } : item;
    }

    private ToDo About(WaitingDraft draft, ToDoKind kind, string predicate, NextStep step)
    {
        var period = draft.Run.Period;
        var due = draft.Adjusts is null
            ? schedule.Next(period, DeadlineKind.Statement)
            : schedule.Next(period, DeadlineKind.Adjustment, today);
        return new ToDo(kind, $"{draft.Title} {predicate}", step, period, due);
    }

    /// <summary>
    /// The first period that has ended and has not been run. Those behind it are only counted, since they must wait for it.
    /// </summary>
    private async Task<List<ToDo>> NextToRun(HashSet<TradingPeriod> run)
    {
        if (schedule.First is not { } start)
        {
            return
            [
                new ToDo(
                    ToDoKind.DataDue,
                    $"There is no {noun} to settle yet. Start by importing the market's files.",
                    NextStep.Import
                ),
            ];
        }

        var ended = start
            .Through(TradingPeriod.Containing(today, start.Kind) - 1)
            .Where(period => !run.Contains(period) && schedule.IsToSettle(period))
            .ToList();
        if (ended is not [var next, ..])
        {
            return [];
        }

        var behind =
            ended.Count > 1 ? $" {Cell.Count(ended.Count - 1, $"later {noun} has", $"later {noun}s have")} ended too." : "";
        return await Lack(next) is { } lack
            ?
            [
                new ToDo(
                    ToDoKind.DataDue,
                    $"Data is needed for {next.InWords}. {lack}{behind}",
                    NextStep.Import,
                    next,
                    schedule.Next(next, DeadlineKind.Data)
                ),
            ]
            :
            [
                new ToDo(
                    ToDoKind.NotRun,
                    $"No draft has been made of {next.InWords}.{behind}",
                    NextStep.Run,
                    next,
                    schedule.Next(next, DeadlineKind.Statement)
                ),
            ];
    }

    /// <summary>What would stop the period from being run, or null if nothing is known to.</summary>
    private async Task<string?> Lack(TradingPeriod period)
    {
        if (!schedule.OnAgenda.Contains(period))
        {
            return $"The ledger lacks its {ledger.Market.Agenda.Name} rows.";
        }

        if (!maySettle)
        {
            IsWhole = false;
            return null;
        }

        try
        {
            await sender.Send(periods.Today(schedule.Settling, period, period));
            return null;
        }
        catch (RefusedException refusal)
        {
            var (first, count) = (refusal.Problems.Errors[0], refusal.Problems.ErrorCount);
            return count > 1 ? $"The first of {Cell.Count(count, "problem")} is this: {first}" : $"The problem is this: {first}";
        }
    }
}
