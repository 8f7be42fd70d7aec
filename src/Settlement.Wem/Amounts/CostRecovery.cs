namespace Settlement.Wem.Amounts;

/// <summary>Clause 4.28: what the operator paid for capacity in a month, and how it is divided among retailers.</summary>
internal sealed class CostRecovery
{
    private readonly Dictionary<string, Megawatts> ircrs;
    private readonly Dictionary<string, Megawatts> received;

    public CostRecovery(MarketMonth month, MonthRules rules, CapacityPrice price, MonthRefunds refunds)
    {
        Groups = CreditGroup.In(month);
        ircrs = month.Ircrs.ToDictionary(row => row.Participant, row => row.Requirement);
        received = month
            .Allocations.GroupBy(row => row.Buyer)
            .ToDictionary(rows => rows.Key, rows => Megawatts.Sum(rows.Select(row => row.Credits)));
        TotalIrcr = Megawatts.Sum(ircrs.Values);
        TotalUncovered = Megawatts.Sum(ircrs.Keys.Select(Uncovered));

        Wanted = CreditCosts.Wanted(
            price.Cycle.Requirement,
            Groups.Sum(group => group.Held),
            Megawatts.Sum(received.Values).Value
        );
        (Targeted, OtherCredits) = CreditCosts.Split(
            Wanted,
            Groups.Select(group => (group.Bought, price.MonthlyUnder(group.Arrangement).Dollars))
        );
        SupplementaryPayments = Sum(CostItem.SupplementaryPayment);
        SecurityDrawn = Sum(CostItem.SecuritySupplementary) + Sum(CostItem.SecurityOther);
        LoadFollowing = Sum(CostItem.LoadFollowing);
        IntermittentLoadRefunds = refunds.Gross.IntermittentLoads.Values.Total(refund => refund);
        RefundsToRetailers = rules.Rebates.AreRebated ? Money.Zero : refunds.Total;

        Money Sum(CostItem item) => month.Costs(item).Total(cost => cost.Amount);
    }

    public IReadOnlyList<CreditGroup> Groups { get; }

    /// <summary>The MW that the operator had to buy to meet the Reserve Capacity Requirement.</summary>
    public decimal Wanted { get; }

    /// <summary>Clauses 4.28.1 and 4.28.2: the cost of the credits wanted.</summary>
    public Money Targeted { get; }

    /// <summary>The cost of the credits bought beyond those wanted.</summary>
    public Money OtherCredits { get; }

    public Money SupplementaryPayments { get; }

    public Money SecurityDrawn { get; }

    public Money IntermittentLoadRefunds { get; }

    public Money RefundsToRetailers { get; }

    public Money LoadFollowing { get; }

    /// <summary>
    /// Clause 4.28.4: <c>Shared = other credits + supplementary payments − security drawn − Intermittent Load Refunds − refunds
    /// that go to retailers</c>.
    /// </summary>
    public Money Shared => OtherCredits + SupplementaryPayments - SecurityDrawn - IntermittentLoadRefunds - RefundsToRetailers;

    /// <summary>Interpretation R11: with nobody uncovered, nobody is charged the targeted cost.</summary>
    public Money UnrecoveredTargeted => TotalUncovered.IsPositive ? Money.Zero : Targeted;

    public Megawatts TotalIrcr { get; }

    public Megawatts TotalUncovered { get; }

    public Megawatts Ircr(string participant) => ircrs.GetValueOrDefault(participant);

    /// <summary>Interpretation R17: credits count as received even beyond the buyer's own requirement.</summary>
    public Megawatts Received(string participant) => received.GetValueOrDefault(participant);

    /// <summary>Clause 4.28.3: <c>uncovered(p) = max(0, IRCR(p) − received(p))</c>.</summary>
    public Megawatts Uncovered(string participant) => (Ircr(participant) - Received(participant)).AtLeastZero;

    /// <summary>Clause 4.28.3: a participant bears <c>cents(Targeted · uncovered(p) / Σ uncovered)</c>.</summary>
    public Money TargetedShare(string participant) => Share(Targeted, Uncovered(participant), TotalUncovered);

    /// <summary>Clause 4.28.4: a participant bears <c>cents(Shared · IRCR(p) / Σ IRCR)</c>.</summary>
    public Money SharedShare(string participant) => Share(Shared, Ircr(participant), TotalIrcr);

    /// <summary>Clause 9.7.1: a participant is paid back <c>cents(load following cost · IRCR(p) / Σ IRCR)</c>.</summary>
    public Money LoadFollowingShare(string participant) => Share(LoadFollowing, Ircr(participant), TotalIrcr);

    private static Money Share(Money cost, Megawatts part, Megawatts whole) => CreditCosts.Share(cost, part.Value, whole.Value);
}
