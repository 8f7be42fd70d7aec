namespace Settlement.Application.Ledger;

/// <summary>A settlement of one period. It is a draft until a publication names it.</summary>
/// <param name="Id">Its entry's sequence number.</param>
/// <param name="Position">The last entry whose facts it knew.</param>
internal sealed record StoredRun(long Id, TradingPeriod Period, long Position, string RulebookName, string ProductVersion);

/// <summary>A run made into a version of its period.</summary>
/// <param name="Hash">Its entry's hash: the ledger's head when it was published, which its invoices print.</param>
internal sealed record Publication(
    long Entry,
    TradingPeriod Period,
    int Version,
    long Run,
    TradingDay Date,
    TradingDay Due,
    string Hash = ""
);
