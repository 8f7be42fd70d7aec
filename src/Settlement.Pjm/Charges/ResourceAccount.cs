namespace Settlement.Pjm.Charges;

/// <summary>What a resource gave in an interval.</summary>
/// <param name="Actual">Energy plus reserves.</param>
/// <param name="Scheduled">Null if it was not given, and so is the actual.</param>
internal readonly record struct Delivery(Megawatts Actual, Megawatts? Scheduled, Megawatts Excused)
{
    /// <summary>Output beyond the schedule earns no bonus.</summary>
    public Megawatts Counted => Megawatts.Min(Actual, Scheduled ?? Actual);

    public static Delivery Of(ReadOnlySpan<long> row) => new(new(row[0]), SeriesSet.Quantity(row[1]), new(row[2]));
}

/// <summary>A resource's part in one PAI. The first three are MW, and the others dollars before any rounding.</summary>
/// <param name="Asked">The charge, but for the stop loss.</param>
/// <param name="Room">What was left of the stop loss as the interval began.</param>
internal readonly record struct Assessment(decimal Expected, decimal Shortfall, decimal Bonus, decimal Asked, decimal Room)
{
    public decimal Charge => Math.Min(Asked, Room);
}

/// <summary>
/// A resource's charges through a month. Its PAIs must be assessed in order of time, as each uses up the stop loss.
/// </summary>
/// <param name="chargedBefore">In the earlier months of the Delivery Year.</param>
internal sealed class ResourceAccount(Resource resource, ChargeRate rate, Money chargedBefore, NegativeOutput negativeOutput)
{
    private readonly decimal opening = (rate.StopLoss(resource.Committed) - chargedBefore).AtLeastZero.Dollars;
    private decimal asked;

    public Resource Resource => resource;

    public ChargeRate Rate => rate;

    public Money ChargedBefore => chargedBefore;

    /// <summary>The month's charges so far, but for the stop loss.</summary>
    public Money Asked => Money.Round(asked);

    /// <summary>The room that the month opens with is whole cents, so rounding cannot carry this past the stop loss.</summary>
    public Money Charged => Money.Round(Math.Min(asked, opening));

    /// <summary>The same account as the month opens.</summary>
    public ResourceAccount Reopened() => new(resource, rate, chargedBefore, negativeOutput);

    /// <summary>The output that is set against what was expected.</summary>
    public Megawatts Given(Delivery delivery) =>
        negativeOutput == NegativeOutput.CountsAsZero ? delivery.Actual.AtLeastZero : delivery.Actual;

    public Assessment Assess(Delivery delivery, IBalancingRatio ratio)
    {
        var expected = resource.ReducesDemand ? resource.Committed.Value : ratio.Of(resource.Committed);
        var shortfall = Math.Max(0, expected - (Given(delivery) + delivery.Excused).Value);
        if (shortfall == 0)
        {
            return new Assessment(expected, 0, Bonus(delivery, expected), 0, 0);
        }

        var assessment = new Assessment(expected, shortfall, 0, shortfall * rate.PerInterval, Math.Max(0, opening - asked));
        asked += assessment.Asked;
        return assessment;
    }

    public static decimal Bonus(Delivery delivery, decimal expected) => Math.Max(0, delivery.Counted.Value - expected);
}
