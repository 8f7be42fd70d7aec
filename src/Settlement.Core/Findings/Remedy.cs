namespace Settlement.Core.Findings;

/// <summary>What the user can do about a problem. The command line and the portal each put it into their own words.</summary>
internal abstract record Remedy
{
    private Remedy() { }

    /// <summary>Make a new draft of a period that has not been published.</summary>
    public sealed record Run(string Period) : Remedy;

    /// <summary>Make a new draft of a period that has been published.</summary>
    public sealed record Adjust(string Period) : Remedy;

    /// <summary>Make a new draft of some input that is worked out from meter data.</summary>
    /// <param name="Dataset">The name of that input.</param>
    public sealed record Derive(string Dataset, string First, string Last) : Remedy;

    public sealed record Review(string Period) : Remedy;

    public sealed record Replay(string Period) : Remedy;

    /// <summary>Work in the market that the ledger holds.</summary>
    /// <param name="Market">That market's id, as the ledger stores it.</param>
    public sealed record UseMarket(string Market) : Remedy;

    public sealed record StartLedger : Remedy;

    public sealed record MigrateLedger : Remedy;

    public sealed record CreateDatabase : Remedy;

    public sealed record VerifyLedger : Remedy;

    public sealed record ReadLog : Remedy;

    public sealed record ListRuleKeys : Remedy;

    public sealed record ChooseDateOrder : Remedy;

    public sealed record ChooseDecimalMark : Remedy;

    public sealed record DeclareIntervalEnding : Remedy;

    public sealed record GiveAliases : Remedy;

    public sealed record GiveParticipant : Remedy;

    /// <summary>Reconcile a file of outages as corrections, and not as the whole list.</summary>
    public sealed record CompareOnlyListed : Remedy;

    /// <summary>Settle one participant from its own files.</summary>
    public sealed record SettleOwn : Remedy;

    public sealed record GiveComparison : Remedy;

    public sealed record GiveBenchmarkPrice : Remedy;
}
