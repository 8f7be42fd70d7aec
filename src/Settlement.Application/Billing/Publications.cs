namespace Settlement.Application.Billing;

internal sealed record PublishedPeriod(Publication Publication, IReadOnlyList<Invoice> Invoices);

/// <summary>Months that are published together, in either market.</summary>
internal static class Publications
{
    /// <returns>The months, each with its entry and that entry's hash.</returns>
    public static IReadOnlyList<PublishedPeriod> Append(
        ILedger ledger,
        long head,
        Actor actor,
        IReadOnlyList<PublishedPeriod> published
    )
    {
        var entries = ledger.Append(head, actor, [.. published.Select(EntryFor)]);
        return
        [
            .. published.Zip(entries, (month, entry) =>
                month with
                {
                    Publication = month.Publication with { Entry = entry.Sequence, Hash = entry.Hash },
                }
            ),
        ];
    }

    /// <summary>What each published month charged, once some more months are published too.</summary>
    public static Dictionary<TradingMonth, T> With<T>(
        this IReadOnlyDictionary<TradingMonth, T> published,
        IReadOnlyDictionary<TradingMonth, T> next
    ) => next.Concat(published).DistinctBy(pair => pair.Key).ToDictionary();

    private static NewEntry EntryFor(PublishedPeriod month) =>
        new(
            EntryKind.Publication,
            month.Publication.Month.ToString(),
            $"{month.Publication.Month} version {month.Publication.Version} from run {month.Publication.Run}, with "
                + $"{Cell.Count(month.Invoices.Count, "invoice")} dated {month.Publication.Date}"
        )
        {
            Publication = (month.Publication, month.Invoices),
        };
}
