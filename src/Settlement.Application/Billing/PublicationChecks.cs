using MediatR;
using Settlement.Wem.Amounts;
using Settlement.Wem.Input;

namespace Settlement.Application.Billing;

/// <param name="Today">
/// The same settlement on all that the ledger knows now, which has been found to give the same result.
/// </param>
internal sealed record CheckedDraft(NextVersion Next, MonthResult Result, SettlePeriods Today)
{
    public StoredRun Run => Next.Run;
}

/// <summary>Everything that can stop a draft from being published.</summary>
internal sealed class PublicationChecks(ISender sender, ILedger ledger, LedgerPeriods markets, long head)
{
    /// <param name="versions">Every version so far, with those about to be published along with this one.</param>
    /// <param name="charged">What the latter charge against the caps.</param>
    public async Task<CheckedDraft> DraftToPublish(
        TradingMonth month,
        IReadOnlyList<Publication> versions,
        IReadOnlyDictionary<TradingMonth, IReadOnlyList<CapCharge>> charged,
        CancellationToken cancellationToken
    )
    {
        var previous = versions.LastOrDefault(version => version.Month == month);
        var next = NextVersion.Of(
            ledger,
            month,
            previous,
            previous is null ? new Remedy.Run(Market: "", $"{month}") : new Remedy.Adjust(Market: "", $"{month}")
        );
        var run = next.Run;
        var (then, today) = ledger.HasFactsAfter(run.Position)
            ? markets.ThenAndToday(run, head)
            : (null, markets.At(head, markets.RulebookOf(run.Id), month, month));
        today = today with { Published = today.Published.With(charged) };
        if (previous is null)
        {
            RefuseOutOfOrder(month, versions, today.Input.Facts);
        }

        if (
            then is not null
            && Reach.Between(then, today).Select(reaching => reaching.Change).ToList() is [var first, ..] changes
        )
        {
            throw next.OutOfDate($"{first}{(changes.Count > 1 ? $", and {Cell.Count(changes.Count - 1, "more change")}" : "")}");
        }

        var (result, settled) = (ledger.ResultOf(run.Id), await sender.Send(today, cancellationToken));
        if (settled.LeftOut is [var unmetered, ..])
        {
            throw new RefusedException(
                $"{month} cannot be published: {unmetered} lacks metering, so its refunds counted as zero towards the "
                    + $"annual caps. Import that metering, or opening-balances for {month}."
            );
        }

        if (ResultDifference.Between(result, settled.Results[0]).Any())
        {
            throw next.OutOfDate("earlier months now leave different room under the annual caps");
        }

        next.RefuseRepeat(earlier => ResultDifference.Between(ledger.ResultOf(earlier), result));
        return new CheckedDraft(next, result, today);
    }

    /// <summary>
    /// A month's first version follows the last month published. A ledger's first is its first with IRCR, or one that has opening
    /// balances.
    /// </summary>
    private void RefuseOutOfOrder(TradingMonth month, IReadOnlyList<Publication> versions, Facts facts)
    {
        if (versions.Count > 0)
        {
            if (versions.Max(version => version.Month) + 1 is var next && next != month)
            {
                throw new RefusedException($"Months are published in order. The next is {next}, not {month}.");
            }
        }
        else if (
            !facts[WemDatasets.OpeningBalances].Any(row => month.Equals(row["before_month"]))
            && ledger
                .RowsAt(head, MonthRange.All with { Last = month })[WemDatasets.Ircr]
                .Min(row => row["month"] as TradingMonth?)
                is { } first
            && first < month
        )
        {
            throw new RefusedException(
                $"Months are published in order, and {first} comes before {month}. "
                    + $"Publish it first or, to start the ledger at {month}, import opening-balances for it."
            );
        }
    }
}
