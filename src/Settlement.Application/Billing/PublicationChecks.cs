using MediatR;

namespace Settlement.Application.Billing;

/// <param name="Today">
/// The same settlement on all that the ledger knows now, which has been found to give the same result.
/// </param>
internal sealed record CheckedDraft(StoredRun Run, IPeriodResult Result, SettlePeriods Today);

/// <summary>
/// Everything that can stop a draft from being published. A market that settles every period must publish each in turn, from
/// inputs that have not changed at all.
/// </summary>
internal sealed class PublicationChecks(ISender sender, ILedger ledger, LedgerPeriods periods, long head)
{
    private readonly IMarket market = ledger.Market;

    /// <param name="versions">Every version so far, with those about to be published along with this one.</param>
    /// <param name="charged">What the latter charge against the caps.</param>
    public async Task<CheckedDraft> DraftToPublish(
        TradingPeriod period,
        IReadOnlyList<Publication> versions,
        IReadOnlyDictionary<TradingPeriod, IReadOnlyList<CapCharge>> charged,
        CancellationToken cancellationToken
    )
    {
        var previous = versions.LastOrDefault(version => version.Period == period);
        var again = NewDraft(period, isPublished: previous is not null);
        if (ledger.Runs(period) is not [.., var run] || run.Id == previous?.Run)
        {
            throw new RefusedException(
                $"{period} has no draft{(previous is null ? "" : $" since version {previous.Version}")}.",
                again
            );
        }

        var isInTurn = !market.IsOccasional;
        var publishing = versions.Where(version => version.Entry == 0).Select(ledger.RunOf);
        var (then, today) =
            isInTurn && ledger.HasFactsAfter(run.Position)
                ? periods.ThenAndToday(run, head)
                : (null, periods.Again(run, head, publishing));
        today = today.After(charged);
        if (!isInTurn)
        {
            RefuseUnpublishedCarry(today);
        }
        else if (previous is null)
        {
            RefuseOutOfOrder(period, versions, today.Input.Facts);
        }

        if (
            then is not null
            && PeriodInputs.Changes(then, today).Select(found => found.Change).ToList() is [var first, ..] changes
        )
        {
            throw OutOfDate($"{first}{(changes.Count > 1 ? $", and {Cell.Count(changes.Count - 1, "more change")}" : "")}");
        }

        var (result, settled) = (ledger.ResultOf(run.Id), await sender.Send(today, cancellationToken));
        RefuseUnmetered(period, settled);

        if (ResultDifference.Between(result, settled.Results[0]).FirstOrDefault() is { } difference)
        {
            throw OutOfDate(
                isInTurn ? $"earlier {period.Noun}s now leave different room under the annual caps" : difference.ToString()
            );
        }

        if (previous is not null && !ResultDifference.Between(ledger.ResultOf(previous.Run), result).Any())
        {
            throw new RefusedException(
                $"The draft of {period}, run {run.Id}, repeats version {previous.Version}, so there is nothing to publish."
            );
        }

        return new CheckedDraft(run, result, today);

        RefusedException OutOfDate(string change) =>
            new($"The inputs of {period} have changed since its draft, run {run.Id} ({change}).", again);
    }

    public void RefuseUnmetered(TradingPeriod period, SettledPeriods settled)
    {
        if (settled.LeftOut is [var unmetered, ..])
        {
            throw new RefusedException(
                $"{period} cannot be published: {unmetered} lacks metering, so its refunds counted as zero towards the annual "
                    + $"caps. Import that metering, or {market.Caps.Openings} for {period}."
            );
        }
    }

    /// <summary>
    /// The codes of a draft's serious findings that nobody has accepted. If publishing is strict, any is refused.
    /// </summary>
    public List<string> OpenFindings(StoredRun run, bool isStrict, Problems warnings)
    {
        if (isStrict && ReviewedFinding.Of(ledger, run) is null)
        {
            throw new RefusedException(
                $"The draft of {run.Period}, run {run.Id}, was made by a release that kept no findings, "
                    + "and publishing is strict.",
                NewDraft(run.Period, isPublished: ledger.VersionsOf(run.Period).Count > 0)
            );
        }

        var open = ReviewedFinding.OpenIn(ledger, run, head);
        warnings.AddRange(StaleAdoptions.Since(run, ledger, head));
        if (open.Count == 0)
        {
            return open;
        }

        var (which, review) = (
            $"{Cell.Count(open.Count, "serious finding")} open: {string.Join(", ", open)}.",
            new Remedy.Review($"{run.Period}")
        );
        if (isStrict)
        {
            throw new RefusedException($"Publishing is strict, and the draft of {run.Period}, run {run.Id}, has {which}", review);
        }

        warnings.Warn($"{run.Period} is published with {which}", remedy: review);
        return open;
    }

    private static Remedy NewDraft(TradingPeriod period, bool isPublished) =>
        isPublished ? new Remedy.Adjust($"{period}") : new Remedy.Run($"{period}");

    /// <summary>
    /// A period's first version follows the last period published. A ledger's first is its first with something to settle, or one
    /// that has opening balances.
    /// </summary>
    private void RefuseOutOfOrder(TradingPeriod period, IReadOnlyList<Publication> versions, Facts facts)
    {
        var inOrder = $"{period.Kind}s are published in order";
        if (versions.Count > 0)
        {
            if (versions.Max(version => version.Period) + 1 is var next && next != period)
            {
                throw new RefusedException($"{inOrder}. The next is {next}, not {period}.");
            }
        }
        else if (market.Caps.Opening(facts, period).Totals.Count == 0)
        {
            RefuseEarlier(market.PeriodsIn(ledger.RowsAt(head, MonthRange.All with { Last = period.Month })), period, inOrder);
        }
    }

    public void RefuseUnpublishedCarry(SettlePeriods today)
    {
        var (facts, period) = (today.Input.Facts, today.First);
        var carriedFrom = market.Caps.CarriedFrom(facts, period);
        var unpublished = market.PeriodsIn(facts).Where(other => other >= carriedFrom && !today.Published.ContainsKey(other));
        RefuseEarlier(unpublished, period, "Charges are carried towards the annual caps");
    }

    private void RefuseEarlier(IEnumerable<TradingPeriod> unpublished, TradingPeriod period, string reason)
    {
        if (unpublished.Take(1).ToList() is [var first] && first < period)
        {
            throw new RefusedException(
                $"{reason}, and {first} comes before {period}. Publish it first or, to start the ledger at {period}, "
                    + $"import {market.Caps.Openings} for it."
            );
        }
    }
}
