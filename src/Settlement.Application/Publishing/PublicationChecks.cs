using MediatR;
using Settlement.Application.Changes;
using Settlement.Application.Datasets;
using Settlement.Application.Ledger;
using Settlement.Application.Settling;
using Settlement.Application.Tables;
using Settlement.Domain.Amounts;
using Settlement.Domain.Market;
using Settlement.Domain.Refunds;
using Settlement.Domain.Time;

namespace Settlement.Application.Publishing;

/// <param name="Today">The same settlement on all that the ledger knows now, which has been found to give the same result.</param>
internal sealed record CheckedDraft(StoredRun Run, MonthResult Result, SettleMonths Today);

/// <summary>Everything that can stop a draft from being published.</summary>
internal sealed class PublicationChecks(ISender sender, ILedger ledger, LedgerMarkets markets, long head)
{
    /// <param name="again">The command that makes a draft.</param>
    public static StoredRun LatestDraft(ILedger ledger, TradingMonth month, Publication? previous, string again) =>
        ledger.Runs(month) is [.., var run] && run.Id != previous?.Run
            ? run
            : throw new RefusedException($"{month} has no draft{(previous is null ? "" : $" since version {previous.Version}")}. Make one with: {again}");

    /// <param name="versions">Every version so far, with those about to be published along with this one.</param>
    /// <param name="charged">What the latter charge against the caps.</param>
    public async Task<CheckedDraft> DraftToPublish(
        TradingMonth month, IReadOnlyList<Publication> versions, IReadOnlyDictionary<TradingMonth, IReadOnlyList<CapTake>> charged, CancellationToken cancellationToken)
    {
        var previous = versions.LastOrDefault(version => version.Month == month);
        var again = previous is null ? $"settlement run {month}" : $"settlement adjust {month}";
        var run = LatestDraft(ledger, month, previous, again);
        var (then, today) = ledger.HasFactsAfter(run.Position) ? markets.ThenAndToday(run, head) : (null, markets.At(head, markets.RulebookOf(run.Id), month, month));
        today = today with { Published = charged.Concat(today.Published).DistinctBy(pair => pair.Key).ToDictionary() };
        if (previous is null)
        {
            RefuseOutOfOrder(month, versions, today.Input.Facts);
        }

        if (then is not null && Reach.Between(then, today).Select(reaching => reaching.Change).ToList() is [var first, ..] changes)
        {
            var more = changes.Count > 1 ? $", and {Cell.Count(changes.Count - 1, "more change")}" : "";
            throw new RefusedException($"The inputs of {month} have changed since its draft, run {run.Id} ({first}{more}). Make a new draft with: {again}");
        }

        var (result, settled) = (ledger.ResultOf(run.Id), await sender.Send(today, cancellationToken));
        return settled.LeftOut is [var unmetered, ..]
            ? throw new RefusedException($"{month} cannot be published: {unmetered} lacks metering, so its refunds counted as zero towards the annual caps. Import that metering, or opening-balances for {month}.")
            : ResultDifference.Between(result, settled.Results[0]).Any()
            ? throw new RefusedException($"The inputs of {month} have changed since its draft, run {run.Id}: earlier months now leave different room under the annual caps. Make a new draft with: {again}")
            : previous is not null && !ResultDifference.Between(ledger.ResultOf(previous.Run), result).Any()
            ? throw new RefusedException($"The draft of {month}, run {run.Id}, repeats version {previous.Version}, so there is nothing to publish.")
            : new CheckedDraft(run, result, today);
    }

    /// <summary>A month's first version follows the last month published. A ledger's first is its first with IRCR, or one that has opening balances.</summary>
    private void RefuseOutOfOrder(TradingMonth month, IReadOnlyList<Publication> versions, Facts facts)
    {
        if (versions.Count > 0)
        {
            if (versions.Max(version => version.Month) + 1 is var next && next != month)
            {
                throw new RefusedException($"Months are published in order. The next is {next}, not {month}.");
            }
        }
        else if (!facts[MarketDatasets.OpeningBalances].Any(row => month.Equals(row["before_month"]))
            && ledger.RowsAt(head, MonthRange.All with { Last = month })[MarketDatasets.Ircr].Min(row => row["month"] as TradingMonth?) is { } first && first < month)
        {
            throw new RefusedException($"Months are published in order, and {first} comes before {month}. Publish it first or, to start the ledger at {month}, import opening-balances for it.");
        }
    }
}
