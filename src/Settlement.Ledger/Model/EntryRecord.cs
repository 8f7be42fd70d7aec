namespace Settlement.Ledger.Model;

/// <summary>A link of the chain. Its key is what stops two writers from forking it.</summary>
internal sealed class EntryRecord
{
    public required long Sequence { get; init; }

    /// <summary>ISO 8601 in UTC. It is text so that every database gives back exactly what was hashed.</summary>
    public required string RecordedAt { get; init; }

    public required string Actor { get; init; }

    public required string Kind { get; init; }

    public required string Subject { get; init; }

    public required string Summary { get; init; }

    /// <summary>A JSON object of strings.</summary>
    public required string Details { get; init; }

    /// <summary>The seal of the hashes of all the records stored with the entry, in order.</summary>
    public required string ContentHash { get; init; }

    public required string PreviousHash { get; init; }

    public string Hash { get; set; } = "";

    /// <summary>
    /// An approval, an acceptance or a sum of security is kept in its entry alone, so it is checked before it is acted on.
    /// </summary>
    public EntryRecord Intact() =>
        Hash == ComputeHash() ? this : throw new LedgerDamagedException($"entry {Sequence} has been altered");

    public string ComputeHash() => Seal.Of(Sealed());

    /// <summary>Its columns, in the order in which its table lists them.</summary>
    public object[] Values() => [.. Sealed(), Hash];

    private object[] Sealed() => [Sequence, RecordedAt, Actor, Kind, Subject, Summary, Details, ContentHash, PreviousHash];
}
