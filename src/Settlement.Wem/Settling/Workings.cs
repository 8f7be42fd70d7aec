namespace Settlement.Wem.Settling;

/// <summary>A settled month with everything that went into it, so that any figure can be traced.</summary>
internal sealed record Workings(
    MarketMonth Month,
    MonthRules Rules,
    CapacityPrice Price,
    MonthRefunds Refunds,
    MonthRebates Rebates,
    MonthAmounts Amounts
)
{
    public MonthResult Result { get; } = MonthResult.Of(Refunds, Amounts);

    /// <summary>The amounts that the rules leave with nobody to pay or to receive.</summary>
    public IEnumerable<Problem> Warnings()
    {
        var totals = Amounts.Totals;
        if (!totals.UnfundedRebates.IsZero)
        {
            yield return Problem.Warning(
                $"{Month.Month} has {totals.UnfundedRebates} of unfunded rebates: "
                    + "the annual caps forgave refunds that are still rebated (reading R12)."
            );
        }

        if (!totals.UndistributedRefunds.IsZero)
        {
            yield return Problem.Warning(
                $"{Month.Month} has {totals.UndistributedRefunds.Size} of undistributed refunds: "
                    + "no facility was eligible for them (reading R11)."
            );
        }

        if (!totals.UnrecoveredTargetedCost.IsZero)
        {
            yield return Problem.Warning(
                $"{Month.Month} has {totals.UnrecoveredTargetedCost} of unrecovered targeted cost: "
                    + "no retailer is uncovered (reading R11)."
            );
        }
    }
}
