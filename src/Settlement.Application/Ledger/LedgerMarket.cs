namespace Settlement.Application.Ledger;

/// <summary>
/// A ledger holds one market, which its first import decides. Imports of Capacity Performance have a subject, and the WEM's have
/// none.
/// </summary>
internal static class LedgerMarket
{
    public static RefusedException NotWem() =>
        new(
            "This needs a ledger of the WEM, but the ledger holds PJM's Capacity Performance, and a ledger holds one market.",
            new Remedy.UseMarket(Subject(isPerformance: true))
        );

    public static string Subject(bool isPerformance) => isPerformance ? "pjm" : "";

    public static bool HoldsPerformance(this ILedger ledger) =>
        ledger.Entries(EntryKind.Import, Subject(isPerformance: true)).Count > 0;

    /// <summary>Refuses a ledger that holds the other market.</summary>
    public static void Demand(this ILedger ledger, bool isPerformance)
    {
        if (ledger.Entries(EntryKind.Import, Subject(!isPerformance)).Count > 0)
        {
            throw isPerformance
                ? new RefusedException(
                    $"{ledger.Name} holds the WEM, and a ledger holds one market.",
                    new Remedy.UseAnotherLedger()
                )
                : NotWem();
        }
    }
}
