namespace Settlement.Wem.Weekly.Amounts;

/// <summary>Clause 9.8: every participant's lines for one Trading Day, with all that they were worked out from.</summary>
internal sealed class DayAmounts
{
    public DayAmounts(DayRefunds refunds, DayRebates rebates)
    {
        (Refunds, Rebates, Costs) = (refunds, rebates, new DayCosts(refunds));
        Facilities =
        [
            .. refunds.Facilities.Select(each => new FacilityAmount(
                each.Facility.Code,
                each.Facility.Owner,
                Money.Round(each.Deficits.Taken.Sum()),
                Money.Round(each.Shortfalls.Sum()),
                Money.Round(rebates.Rebate(each.Facility.Code))
            )),
        ];
        var lines = WeeklyWem.Form.Lines;
        Statements =
        [
            .. refunds.Market.Data.Common.Participants.Select(each => new Statement(
                each.Code,
                lines,
                [.. lines.Cast<WeekLine>().Select(line => Amount(each.Code, line))]
            )),
        ];
    }

    public TradingDay Day => Refunds.Market.Day;

    public DayRefunds Refunds { get; }

    public DayRebates Rebates { get; }

    public DayCosts Costs { get; }

    public IReadOnlyList<FacilityAmount> Facilities { get; }

    public IReadOnlyList<Statement> Statements { get; }

    private Money Amount(string participant, WeekLine line)
    {
        var cover = Costs.Cover[participant];
        return line switch
        {
            WeekLine.CapacityPayment => Money.Round(
                Costs
                    .Credits.Where(held => held.Rate.Facility.Owner == participant)
                    .Sum(held => held.Unallocated * held.Rate.DailyPrice)
            ),
            WeekLine.OverAllocationPayment => Money.Round(cover.Excess * cover.ExcessPrice),
            WeekLine.CapacityRebate => Facilities
                .Where(facility => facility.Participant == participant)
                .Total(facility => facility.Rebate),
            WeekLine.SupplementaryPayment => Costs
                .Items.Where(row => row.Item == CostItem.SupplementaryPayment && row.Participant == participant)
                .Total(row => row.Amount),
            WeekLine.CapacityCostRefund => -Money.Round(Refunds.Participants.GetValueOrDefault(participant)?.Refunds.Sum() ?? 0),
            WeekLine.IntermittentLoadRefund => -Money.Round(Refunds.IntermittentLoadRefund(participant)),
            WeekLine.TargetedCost => -CreditCosts.Share(Costs.Targeted, cover.Uncovered, Costs.TotalUncovered),
            WeekLine.SharedCost => -CreditCosts.Share(Costs.Shared, cover.Requirement, Costs.TotalIrcr),
            _ => throw new ArgumentOutOfRangeException(nameof(line)),
        };
    }
}
