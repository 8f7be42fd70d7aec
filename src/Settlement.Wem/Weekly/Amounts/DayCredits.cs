namespace Settlement.Wem.Weekly.Amounts;

/// <summary>One facility's credits on a day, and the allocations of them.</summary>
internal sealed record FacilityCredits(FacilityRate Rate, IReadOnlyList<CreditAllocation> Allocations)
{
    public Megawatts Held => Rate.Facility.Credits;

    public Megawatts Allocated { get; } = Megawatts.Sum(Allocations.Select(row => row.Credits));

    /// <summary>The MW that the operator buys. Interpretation W9: it buys an unregistered facility's too.</summary>
    public decimal Unallocated => (Held - Allocated).AtLeastZero.Value;

    /// <summary>Clause 4.30.11: allocations that exceed <c>CC</c> are all scaled down to it.</summary>
    public decimal Delivered(CreditAllocation row) =>
        Allocated > Held ? row.Credits.Value * Held.Value / Allocated.Value : row.Credits.Value;
}

/// <summary>What one participant must cover on a day, and the credits allocated to it.</summary>
/// <param name="Ircr">Its row for the day's month, if it has one.</param>
/// <param name="Receipts">Each allocation to it, with the MW that it delivers and their daily price.</param>
internal sealed record ParticipantCover(
    Ircr? Ircr,
    IReadOnlyList<(CreditAllocation Row, decimal Credits, decimal Price)> Receipts
)
{
    public decimal Requirement => Ircr?.Requirement.Value ?? 0;

    public decimal Received { get; } = Receipts.Sum(each => each.Credits);

    /// <summary><c>excess = max(0, received − IRCR)</c>, which the operator buys.</summary>
    public decimal Excess => Math.Max(0, Received - Requirement);

    /// <summary>The mean daily price of what it received, weighted by MW.</summary>
    public decimal ExcessPrice => Received > 0 ? Receipts.Sum(each => each.Credits * each.Price) / Received : 0;

    /// <summary>Clause 4.28.3: <c>uncovered = max(0, IRCR − received)</c>.</summary>
    public decimal Uncovered => Rounding.Guarded(Requirement - Received) > 0 ? Requirement - Received : 0;
}
