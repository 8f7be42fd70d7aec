namespace Settlement.Wem.Amounts;

/// <summary>One owner's credits in a month at one price: the standard price, or that of one arrangement.</summary>
internal sealed record CreditGroup(
    string Owner,
    Arrangement? Arrangement,
    IReadOnlyList<CreditHolding> Holdings,
    IReadOnlyList<Allocation> Allocations,
    decimal Held
)
{
    public decimal Allocated { get; } = Allocations.Sum(allocation => allocation.Credits.Value);

    /// <summary>The MW that the operator buys: what was not traded bilaterally.</summary>
    public decimal Bought => Held - Allocated;

    /// <summary>Arrangements are named without regard to case.</summary>
    public static string Key(string owner, string? arrangement) => $"{owner}\n{arrangement?.ToUpperInvariant()}";

    public static List<CreditGroup> In(MarketMonth month)
    {
        var allocations = month.Allocations.ToLookup(allocation => Key(allocation.Seller, allocation.Arrangement));
        return
        [
            .. month
                .Facilities.SelectMany(facility =>
                    facility
                        .Facility.Holdings.Where(holding => holding.Days.Overlaps(month.Days))
                        .Select(holding => new { facility.Owner, Holding = holding })
                )
                .GroupBy(held => Key(held.Owner, held.Holding.Arrangement?.Name))
                .Select(group => new CreditGroup(
                    group.First().Owner,
                    group.First().Holding.Arrangement,
                    [.. group.Select(held => held.Holding)],
                    [.. allocations[group.Key]],
                    group.Sum(held => held.Holding.AverageIn(month.Days))
                )),
        ];
    }
}
