namespace Settlement.Wem.Amounts;

/// <summary>
/// Clauses 9.7.1 and 4.26.4: every participant's statement for a month. It cannot be built unless the month balances.
/// </summary>
internal sealed class MonthAmounts
{
    public MonthAmounts(MarketMonth month, MonthRules rules, CapacityPrice price, MonthRefunds refunds, MonthRebates rebates)
    {
        Costs = new CostRecovery(month, rules, price, refunds);
        Facilities =
        [
            .. month.Facilities.Select(facility => new FacilityAmount(
                facility.Code,
                facility.Owner,
                refunds.Deficits[facility.Code],
                refunds.Gross.Shortfalls[facility.Code],
                rebates.ByFacility.GetValueOrDefault(facility.Code)
            )),
        ];

        var groups = Costs.Groups.ToLookup(group => group.Owner);
        var owned = Facilities.ToLookup(facility => facility.Participant);
        var supplementary = month.Costs(CostItem.SupplementaryPayment).ToLookup(cost => cost.Participant);
        Statements =
        [
            .. month.Market.Participants.Select(participant => new Statement(
                participant.Code,
                WemMarket.Form.Lines,
                [.. WemMarket.Form.Lines.Cast<StatementLine>().Select(line => Amount(participant.Code, line))]
            )),
        ];

        Totals = new MarketTotals(
            price.Monthly,
            Costs.Targeted,
            Costs.Shared,
            refunds.Total,
            rebates.Total,
            Costs.LoadFollowing,
            Costs.SecurityDrawn,
            rebates.Unfunded,
            -rebates.Undistributed,
            Costs.UnrecoveredTargeted,
            Statements.Total(statement => statement.SettlementAmount)
        );
        if (month.Market.Own is null && !Totals.Balances(Statements.Count, Facilities.Count))
        {
            throw new InvalidOperationException(
                $"{month.Month} does not balance: {Totals.Rounding} is left over, more than rounding can explain."
            );
        }

        Money Amount(string participant, StatementLine line) =>
            line switch
            {
                StatementLine.CreditPayment => Payment(groups[participant].Where(group => group.Arrangement is null)),
                StatementLine.SpecialPricePayment => Payment(groups[participant].Where(group => group.Arrangement is not null)),
                StatementLine.CapacityCostRefund => -refunds.CapacityCostRefunds.GetValueOrDefault(participant),
                StatementLine.IntermittentLoadRefund => -refunds.Gross.IntermittentLoads.GetValueOrDefault(participant),
                StatementLine.CapacityRebate => owned[participant].Total(facility => facility.Rebate),
                StatementLine.SupplementaryPayment => supplementary[participant].Total(cost => cost.Amount),
                StatementLine.TargetedCost => -Costs.TargetedShare(participant),
                StatementLine.SharedCost => -Costs.SharedShare(participant),
                StatementLine.LoadFollowing => Costs.LoadFollowingShare(participant),
                _ => throw new ArgumentOutOfRangeException(nameof(line)),
            };

        Money Payment(IEnumerable<CreditGroup> bought) =>
            Money.Round(bought.Sum(group => group.Bought * price.MonthlyUnder(group.Arrangement).Dollars));
    }

    public CostRecovery Costs { get; }

    public IReadOnlyList<FacilityAmount> Facilities { get; }

    public IReadOnlyList<Statement> Statements { get; }

    public MarketTotals Totals { get; }
}
