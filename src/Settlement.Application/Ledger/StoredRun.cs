namespace Settlement.Application.Ledger;

/// <summary>A settlement of one month. It is a draft until a publication names it.</summary>
/// <param name="Id">Its entry's sequence number.</param>
/// <param name="Position">The last entry whose facts it knew.</param>
internal sealed record StoredRun(long Id, TradingMonth Month, long Position, string RulebookName, string ProductVersion);

/// <summary>A run made into a version of its month.</summary>
/// <param name="Hash">Its entry's hash: the ledger's head when it was published, which its invoices print.</param>
internal sealed record Publication(
    long Entry,
    TradingMonth Month,
    int Version,
    long Run,
    TradingDay Date,
    TradingDay Due,
    string Hash = ""
);
