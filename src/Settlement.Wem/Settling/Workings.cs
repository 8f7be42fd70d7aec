namespace Settlement.Wem.Settling;

/// <summary>A settled month with everything that went into it, so that any figure can be traced.</summary>
internal sealed record Workings(
    MarketMonth Month,
    MonthRules Rules,
    CapacityPrice Price,
    MonthRefunds Refunds,
    MonthRebates Rebates,
    MonthAmounts Amounts
) : IWorkings
{
    /// <summary>The caps forgave refunds that are still rebated.</summary>
    private static readonly FindingKind Unfunded = new("unfunded-rebates", Severity.Notice, "The operator bears the amount.");

    /// <summary>No facility was eligible for some refunds.</summary>
    public static readonly FindingKind Undistributed = new(
        "undistributed-refunds",
        Severity.Notice,
        "The operator keeps the amount."
    );

    /// <summary>No retailer is uncovered, so nobody pays the targeted cost.</summary>
    public static readonly FindingKind Unrecovered = new(
        "unrecovered-targeted-cost",
        Severity.Serious,
        "Check ircr and allocations. If they are right, the operator bears the amount."
    );

    /// <summary>What had been charged against the caps as the month opened.</summary>
    public required CapTotals Opening { get; init; }

    public FindDerived Derived { get; init; } = MarketInput.NothingDerived;

    public MonthResult Result { get; } = MonthResult.Of(Refunds, Amounts);

    IPeriodResult IWorkings.Result => Result;

    public Explanation Explain(Address at)
    {
        var account = new Account(this, at.Participant);
        return IrcrSteps.IsAskedFor(at)
            ? new CostSteps(account).OfIrcr(at with { Participant = account.Code })
            : new StatementSteps(account).At(Addresses.Resolve(account, at));
    }

    public string? OwnerOf(string facility) =>
        Month
            .Market.Facilities.FirstOrDefault(other => other.Code.Equals(facility, StringComparison.OrdinalIgnoreCase))
            ?.RegistrationIn(Month.Days)
            ?.Participant;

    public RowComparison CompareRows(OwnFiles own, Facts operators) => new OwnRows(this, own, operators).Compare();

    /// <summary>
    /// They go back no further than the tests and instructions at hand, or a later time at which it ran could be missed.
    /// </summary>
    public IEnumerable<(string Facility, MonthRange Months)> EarlierReadings(Rulebook rulebook)
    {
        var october = Month.Month.CapacityYear.FirstMonth;
        var rules = MonthRules.At(rulebook, october);
        var earliest = october.Intervals.ReachingBack(Math.Max(rules.OutageLookBack, rules.MeteringLookBack)).Days.First.Month;
        foreach (var facility in Month.Facilities.Where(facility => facility.Days.Any(day => RebateWeight.CanEarn(day, Rules))))
        {
            var isIdle =
                Eligibility
                    .During(facility.Facility, facility.Intervals with { End = facility.Intervals.Start + 1 }, Rules.Rebates)
                    .Ranges.Count == 0;
            if (isIdle && facility.Facility.Meter.Days.FirstOrDefault() is { } first && first.Day.Month > earliest)
            {
                yield return (facility.Code, new MonthRange(earliest, first.Day.Month - 1));
            }
        }
    }

    /// <summary>The amounts that the rules leave with nobody to pay or to receive.</summary>
    public IEnumerable<Problem> Warnings()
    {
        var totals = Amounts.Totals;
        if (!totals.UnfundedRebates.IsZero)
        {
            yield return Unfunded.At(
                null,
                $"{Month.Month} has {totals.UnfundedRebates} of unfunded rebates: "
                    + "the annual caps forgave refunds that are still rebated (interpretation R12)."
            );
        }

        if (!totals.UndistributedRefunds.IsZero)
        {
            yield return Undistributed.At(
                null,
                $"{Month.Month} has {totals.UndistributedRefunds.Size} of undistributed refunds: "
                    + "no facility was eligible for them (interpretation R11)."
            );
        }

        if (!totals.UnrecoveredTargetedCost.IsZero)
        {
            yield return Unrecovered.At(
                null,
                $"{Month.Month} has {totals.UnrecoveredTargetedCost} of unrecovered targeted cost: "
                    + "no retailer is uncovered (interpretation R11)."
            );
        }
    }
}
