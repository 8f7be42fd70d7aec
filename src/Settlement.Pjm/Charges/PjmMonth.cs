namespace Settlement.Pjm.Charges;

/// <summary>One resource in one PAI, with all that led to its amount.</summary>
internal sealed record ResourceInterval(Pai Pai, BalancingRatio Ratio, PaiTotals Totals, Delivery Delivery, Assessment Assessment)
{
    public decimal Credit => Assessment.Bonus * Totals.CreditRate;
}

/// <summary>
/// Settles a month's emergencies: charges for shortfalls, up to each stop loss, go to those that gave more than was expected.
/// </summary>
internal sealed class PjmMonth : IWorkings
{
    private const decimal HalfCent = 0.005_000_01m;

    private readonly ResourceAccount[] accounts;
    private readonly IntervalSeries?[] series;
    private readonly List<(Pai Pai, BalancingRatio Ratio, PaiTotals Totals)> assessed = [];

    /// <param name="market">It must have a Net CONE for each resource, and the rows of each PAI.</param>
    public PjmMonth(PjmFacts market, PjmRules rules, TradingMonth month, CapTotals opening)
    {
        (Market, Rules, Year, Opening) = (market, rules, DeliveryYear.Of(month), opening);
        var charged = opening.Totals.ToLookup(total => total.Key.Id, total => total.Value, StringComparer.OrdinalIgnoreCase);
        var intervals = rules.RateIntervals(market.AuctionFor(Year)?.PriorIntervals ?? 0);
        var rates = market.ZonesIn(Year).ToDictionary(zone => zone.Zone, zone => rules.ChargeRate(zone.NetCone, intervals));
        accounts =
        [
            .. market
                .ResourcesIn(Year)
                .Select(resource => new ResourceAccount(
                    resource,
                    rates[resource.Zone],
                    charged[resource.Code].Total(total => total)
                )),
        ];
        series = Array.ConvertAll(accounts, account => market.Performance.GetValueOrDefault(account.Resource.Code));

        var (deliveries, bonuses, credits) = (
            new Delivery?[accounts.Length],
            new decimal[accounts.Length],
            new decimal[accounts.Length]
        );
        foreach (var pai in market.PaisIn(PjmTime.Grid.IntervalsOf(month)))
        {
            for (var r = 0; r < accounts.Length; r++)
            {
                deliveries[r] = DeliveryOf(r, pai);
            }

            var ratio = RatioOf(pai, deliveries);
            var totals = Charge(pai, ratio, deliveries, bonuses);
            for (var r = 0; r < accounts.Length; r++)
            {
                credits[r] += bonuses[r] * totals.CreditRate;
            }

            assessed.Add((pai, ratio, totals));
        }

        Result = Balanced(month, credits);
    }

    public PjmFacts Market { get; }

    public PjmRules Rules { get; }

    public DeliveryYear Year { get; }

    /// <summary>What had been charged towards the stop losses as the month opened.</summary>
    public CapTotals Opening { get; }

    public PjmResult Result { get; }

    IPeriodResult IWorkings.Result => Result;

    /// <summary>In the order of the result's resources.</summary>
    public IReadOnlyList<ResourceAccount> Accounts => accounts;

    public Explanation Explain(Address at)
    {
        var codes = Result.Resources.Select(amount => amount.Resource).ToList();
        var code = Spelling.Find(at.Participant, codes, $"{at.Participant} is not in resources for {Year}.");
        var steps = new ResourceSteps(this, codes.IndexOf(code));
        return at is ResourceAddress { Pai: { } pai } ? steps.Interval(pai) : steps.Month();
    }

    /// <summary>Works one resource's PAIs out again, as they are too many to keep for all.</summary>
    /// <param name="index">Its place in <see cref="Accounts"/>.</param>
    public IEnumerable<ResourceInterval> IntervalsOf(int index)
    {
        var account = accounts[index].Reopened();
        foreach (var (pai, ratio, totals) in assessed)
        {
            if (DeliveryOf(index, pai) is { } delivery)
            {
                yield return new ResourceInterval(pai, ratio, totals, delivery, account.Assess(delivery, ratio));
            }
        }
    }

    /// <summary>Null for a resource outside the PAI's area.</summary>
    private Delivery? DeliveryOf(int index, Pai pai) =>
        pai.Covers(accounts[index].Resource)
            ? Delivery.Of(
                (series[index] ?? throw new InvalidOperationException("A resource's rows were not checked."))[pai.Interval]
            )
            : null;

    private BalancingRatio RatioOf(Pai pai, Delivery?[] deliveries)
    {
        Megawatts output = default,
            demandBonus = default,
            committed = default;
        for (var r = 0; r < accounts.Length; r++)
        {
            var resource = accounts[r].Resource;
            if (deliveries[r] is not { } delivery)
            {
                continue;
            }

            if (resource.Type == ResourceType.DemandResponse)
            {
                demandBonus += Megawatts.Of(ResourceAccount.Bonus(delivery, resource.Committed.Value));
            }
            else
            {
                output += delivery.Actual;
                committed += resource.Committed;
            }
        }

        var ratio = new BalancingRatio(
            output,
            new Megawatts(Market.Imports[pai.Interval][0]),
            demandBonus,
            committed,
            Rules.Ratio
        );
        return ratio.Value >= 0
            ? ratio
            : throw new RefusedException(
                $"at {pai.Interval}, output of {output} and net imports of {ratio.NetImports} make the balancing ratio "
                    + "negative. Is a sign or a unit wrong?",
                Market.Imports.OriginOf(pai.Interval)
            );
    }

    private PaiTotals Charge(Pai pai, BalancingRatio ratio, Delivery?[] deliveries, decimal[] bonuses)
    {
        decimal shortfall = 0,
            bonus = 0,
            charges = 0;
        for (var r = 0; r < accounts.Length; r++)
        {
            var assessment = deliveries[r] is { } delivery ? accounts[r].Assess(delivery, ratio) : default;
            bonuses[r] = assessment.Bonus;
            if (assessment.Shortfall == 0)
            {
                bonus += assessment.Bonus;
            }
            else
            {
                shortfall += assessment.Shortfall;
                charges += assessment.Charge;
            }
        }

        return new PaiTotals(pai.Interval, pai.Area, ratio.Value, shortfall, bonus, charges);
    }

    private PjmResult Balanced(TradingMonth month, decimal[] credits)
    {
        var intervals = assessed.ConvertAll(each => each.Totals);
        var result = new PjmResult(
            month,
            [.. accounts.Zip(credits, AmountOf)],
            intervals,
            Money.Round(intervals.Where(totals => totals.Bonus == 0).Sum(totals => totals.Charges))
        );

        // A charge and a credit for each resource, and the undistributed amount, are each rounded once.
        return result.Rounding.Size.Dollars <= HalfCent * ((2 * accounts.Length) + 1)
            ? result
            : throw new InvalidOperationException(
                $"The charges and credits of {month} are out by {result.Rounding}, which is more than rounding."
            );
    }

    private static ResourceAmount AmountOf(ResourceAccount account, decimal credit) =>
        new(
            account.Resource.Code,
            account.Resource.Zone,
            account.Resource.Committed,
            account.Charged,
            Money.Round(credit),
            account.Asked - account.Charged,
            account.Rate.StopLoss(account.Resource.Committed),
            account.ChargedBefore
        );
}
