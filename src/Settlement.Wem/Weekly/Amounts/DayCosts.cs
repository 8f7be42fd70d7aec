namespace Settlement.Wem.Weekly.Amounts;

/// <summary>Clause 4.28: what the operator paid for capacity on a day, and how it is divided among retailers.</summary>
internal sealed class DayCosts
{
    public DayCosts(DayRefunds refunds)
    {
        var (data, day, month) = (refunds.Market.Data, refunds.Market.Day, refunds.Market.Day.Month);
        var allocations = data.Allocations.Where(row => row.Days.Contains(day)).ToLookup(row => row.Facility);
        Credits = [.. refunds.Facilities.Select(each => new FacilityCredits(each.Rate, [.. allocations[each.Facility.Code]]))];
        var receipts = Credits
            .SelectMany(held => held.Allocations.Select(row => (Row: row, held.Delivered(row), held.Rate.DailyPrice)))
            .ToLookup(each => each.Row.Buyer);
        var ircrs = data.Common.Ircrs.Where(row => row.Month == month).ToDictionary(row => row.Participant);
        Cover = data.Common.Participants.ToDictionary(
            each => each.Code,
            each => new ParticipantCover(ircrs.GetValueOrDefault(each.Code), [.. receipts[each.Code]])
        );
        TotalIrcr = Cover.Values.Sum(cover => cover.Requirement);
        TotalUncovered = Cover.Values.Sum(cover => cover.Uncovered);

        Wanted = CreditCosts.Wanted(
            refunds.Rates.Prices.Cycle.Requirement,
            Credits.Sum(held => held.Held.Value),
            Cover.Values.Sum(cover => cover.Received - cover.Excess)
        );
        (Targeted, OtherCredits) = CreditCosts.Split(
            Wanted,
            Credits
                .Select(held => (held.Unallocated, held.Rate.DailyPrice))
                .Concat(Cover.Values.Select(cover => (cover.Excess, cover.ExcessPrice)))
        );
        Items = [.. data.Costs[day]];
        IntermittentLoadRefunds = refunds.LoadShortfalls.Total(own => Money.Round(refunds.IntermittentLoadRefund(own.Key)));
    }

    /// <summary>For each facility that takes part, in order of code.</summary>
    public IReadOnlyList<FacilityCredits> Credits { get; }

    /// <summary>For every participant, by code.</summary>
    public IReadOnlyDictionary<string, ParticipantCover> Cover { get; }

    /// <summary>The day's rows of <c>daily-costs</c>.</summary>
    public IReadOnlyList<DailyCost> Items { get; }

    public decimal TotalIrcr { get; }

    public decimal TotalUncovered { get; }

    /// <summary>4.28.1: <c>wanted = max(0, min(RCR, Σ CC) − Σ (received − excess))</c>.</summary>
    public decimal Wanted { get; }

    /// <summary>4.28.2: the cost of the dearest <c>wanted</c> MW bought.</summary>
    public Money Targeted { get; }

    public Money OtherCredits { get; }

    public Money IntermittentLoadRefunds { get; }

    public Money SupplementaryPayments => Items.Where(row => row.Item == CostItem.SupplementaryPayment).Total(row => row.Amount);

    public Money SecurityDrawn => Items.Where(row => row.Item != CostItem.SupplementaryPayment).Total(row => row.Amount);

    /// <summary>
    /// 4.28.4: <c>Shared = other credits + supplementary payments − security drawn − Intermittent Load Refunds</c>.
    /// </summary>
    public Money Shared => OtherCredits + SupplementaryPayments - SecurityDrawn - IntermittentLoadRefunds;

    /// <summary>Interpretation W8: with nobody uncovered, nobody is charged the targeted cost.</summary>
    public Money UnrecoveredTargeted => TotalUncovered > 0 ? Money.Zero : Targeted;
}
