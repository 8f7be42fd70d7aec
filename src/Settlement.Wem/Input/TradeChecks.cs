namespace Settlement.Wem.Input;

/// <summary>A month's costs against its capacity payments, and its allocations against their buyers' needs.</summary>
internal static class TradeChecks
{
    private const decimal MostLoadFollowingShare = 0.05m;
    private const decimal LeastLoadFollowingShare = 0.0002m;
    private const decimal MostOtherShare = 0.1m;
    private const decimal LeastAllocatedShare = 0.001m;

    /// <summary>
    /// Load following is outside 0.02% to 5% of the month's capacity payments, or another cost is over 10% of them. In a week, a
    /// cost is above half of the day's capacity payments.
    /// </summary>
    public static readonly FindingKind Scale = new(
        "cost-scale",
        Severity.Serious,
        "Give the amount of that month or day in dollars, not in cents or thousands."
    )
    {
        IsOfWholeMarket = true,
    };

    /// <summary>A cost is negative.</summary>
    public static readonly FindingKind Sign = new(
        "cost-negative",
        Severity.Serious,
        "Give it as a positive amount, unless it reverses an earlier one."
    );

    /// <summary>A cost that every retailer shares names a participant.</summary>
    public static readonly FindingKind Ignored = new(
        "cost-participant-ignored",
        Severity.Serious,
        "Leave the participant blank, or correct the item."
    );

    /// <summary>An allocation is at most 0.1% of its buyer's IRCR.</summary>
    public static readonly FindingKind Tiny = new(
        "allocations-tiny",
        Severity.Notice,
        "Check that they are in MW, and are not GW or a share."
    );

    /// <summary>A month has security both in <c>costs</c> and from recorded draws.</summary>
    private static readonly FindingKind AddsToDraw = new(
        "security-added-to-draw",
        Severity.Serious,
        "If it is the same security, withdraw the row of costs."
    );

    public static IEnumerable<Suspect> Of(CapacityMarket market, CheckedDays scope) =>
        market
            .Costs.Where(row => row.Month.Days.Overlaps(scope.Days) && !row.Amount.IsZero && !row.IsDraw)
            .SelectMany(row => Cost(market, row, scope))
            .Concat(Draws(market, scope))
            .Concat(Allocations(market, scope));

    private static IEnumerable<Suspect> Draws(CapacityMarket market, CheckedDays scope) =>
        from draw in market.Costs
        where draw.IsDraw && draw.Amount > Money.Zero && draw.Month.Days.Overlaps(scope.Days)
        join row in market.Costs on draw.Month equals row.Month
        where
            row is { IsDraw: false, Amount.IsZero: false, Item: CostItem.SecurityOther or CostItem.SecuritySupplementary }
            && !RestatedRows.IsDraw(row.Origin)
        select AddsToDraw.About(
            $"{row.Month}",
            draw.Origin.Source.Import is null ? draw.Origin : row.Origin,
            $"{row.Month} has {draw.Amount} of security from recorded draws, and {row.Amount} more in costs at {row.Origin}. "
                + "They add up.",
            atStake: Math.Min(draw.Amount.Dollars, row.Amount.Size.Dollars)
        );

    private static IEnumerable<Suspect> Cost(CapacityMarket market, Cost row, CheckedDays scope)
    {
        var (name, amount) = ($"{Keyword.Of(row.Item)} for {row.Month}", row.Amount.Size.Dollars);
        var cause = $"costs gives {row.Amount} as {name}{(row.Participant is null ? "" : $" and {row.Participant}")}";
        var payments = market.CreditsIn(row.Month.Days) * scope.AnnualPrice(row.Month.FirstDay) / TradingMonth.PerYear;
        var (least, most) =
            row.Item == CostItem.LoadFollowing ? (LeastLoadFollowingShare, MostLoadFollowingShare) : (0, MostOtherShare);
        if (payments > 0 && (amount > payments * most || amount < payments * least))
        {
            yield return Scale.About(
                name,
                row.Origin,
                $"{cause}, out of scale with the month's capacity payments of about {Money.Round(payments)}.",
                "amount",
                amount > payments * most ? amount : 0
            );
        }

        if (row.Amount < Money.Zero)
        {
            yield return Sign.About(name, row.Origin, $"{cause}, which is negative.", "amount", 2 * amount);
        }

        if (row.Item != CostItem.SupplementaryPayment && row.Participant is not null && !RestatedRows.IsDraw(row.Origin))
        {
            yield return Ignored.About(
                name,
                row.Origin,
                $"{cause}. The participant is not used: every retailer shares the amount.",
                "participant",
                amount
            );
        }
    }

    private static IEnumerable<Suspect> Allocations(CapacityMarket market, CheckedDays scope) =>
        from row in market.Allocations
        where row.Credits.IsPositive && row.Month.Days.Overlaps(scope.Days)
        join need in market.Ircrs on (row.Month, row.Buyer) equals (need.Month, need.Participant)
        where row.Credits.Value <= need.Requirement.Value * LeastAllocatedShare
        select Tiny.About(
            $"{row.Seller} to {row.Buyer}",
            row.Origin,
            $"allocations has only {row.Credits} from {row.Seller} to {row.Buyer} in {row.Month}, "
                + $"against an IRCR of {need.Requirement}.",
            "credits_mw"
        );
}
