namespace Settlement.Pjm.Charges;

/// <summary>One resource in one PAI, with all that led to its amount.</summary>
internal sealed record ResourceInterval(
    Pai Pai,
    IBalancingRatio Ratio,
    PaiTotals Totals,
    Delivery Delivery,
    Assessment Assessment
)
{
    /// <summary>Dollars for a MW of bonus. It is null where PJM's ratio was given without its rate.</summary>
    public decimal? CreditRate => Ratio is PublishedRatio published ? published.BonusRate : Totals.CreditRate;

    public decimal Credit => Assessment.Bonus * (CreditRate ?? 0);
}

/// <summary>
/// Settles a month's emergencies: charges for shortfalls, up to each stop loss, go to those that gave more than was expected.
/// </summary>
internal sealed class PjmMonth : IWorkings
{
    private readonly ResourceAccount[] accounts;
    private readonly IntervalSeries?[] series;
    private readonly List<(Pai Pai, BalancingRatio? Ratio, PaiTotals Totals)> assessed = [];

    /// <param name="market">It must have a Net CONE for each resource, and the rows of each PAI.</param>
    public PjmMonth(PjmFacts market, PjmRules rules, TradingMonth month, CapTotals opening)
    {
        (Market, Rules, Year, Opening) = (market, rules, DeliveryYear.Of(month), opening);
        var charged = opening.Totals.ToLookup(total => total.Key.Id, total => total.Value, StringComparer.OrdinalIgnoreCase);
        var rates = market.RatesIn(Year, rules);
        accounts =
        [
            .. market
                .ResourcesIn(Year)
                .Select(resource => new ResourceAccount(
                    resource,
                    rates[resource.Zone],
                    charged[resource.Code].Total(total => total),
                    rules.Rate.NegativeOutput
                )),
        ];
        series = Array.ConvertAll(accounts, account => market.Performance.GetValueOrDefault(account.Resource.Code));

        var (deliveries, bonuses, credits) = (
            new Delivery?[accounts.Length],
            new decimal[accounts.Length],
            new decimal[accounts.Length]
        );
        foreach (var pai in market.PaisIn(month))
        {
            for (var r = 0; r < accounts.Length; r++)
            {
                deliveries[r] = DeliveryOf(r, pai);
            }

            var ratio = market.Own is null ? RatioOf(pai, deliveries) : null;
            var totals = Charge(pai, ratio, deliveries, bonuses);
            for (var r = 0; r < accounts.Length; r++)
            {
                credits[r] += bonuses[r] * totals.CreditRate;
            }

            assessed.Add((pai, ratio, totals));
        }

        Result = market.Own is null ? Balanced(month, credits) : AtPublishedRates(month);
    }

    public PjmFacts Market { get; }

    public PjmRules Rules { get; }

    public DeliveryYear Year { get; }

    /// <summary>What had been charged towards the stop losses as the month opened.</summary>
    public CapTotals Opening { get; }

    /// <summary>Of a participant's own facts, only the resources' amounts mean anything.</summary>
    public PjmResult Result { get; }

    /// <summary>
    /// Why the credits cannot be worked out, or null if they can. They are then zero in the result, and must not be shown.
    /// </summary>
    public string? WhyCreditsAreBlank { get; private set; }

    IPeriodResult IWorkings.Result => Result;

    /// <summary>In the order of the result's resources.</summary>
    public IReadOnlyList<ResourceAccount> Accounts => accounts;

    public Explanation Explain(Address at)
    {
        if (at is not ResourceAddress)
        {
            return new OwnerSteps(this, at.Participant).Explain(at);
        }

        var codes = Result.Resources.Select(amount => amount.Resource).ToList();
        var code = Spelling.Find(at.Participant, codes, $"{at.Participant} is not in resources for {Year}.");
        var steps = new ResourceSteps(this, codes.IndexOf(code));
        return at is ResourceAddress { Pai: { } pai } ? steps.Interval(pai) : steps.Month();
    }

    public IEnumerable<Problem> Warnings() => MonthWarnings.Of(this);

    public string? OwnerOf(string facility) =>
        Result.Resources.FirstOrDefault(row => row.Resource.Equals(facility, StringComparison.OrdinalIgnoreCase))?.Participant;

    public RowComparison CompareRows(OwnFiles own, Facts operators) => PerformanceDifferences.Between(this, own.Facts);

    /// <summary>Works one resource's PAIs out again, as they are too many to keep for all.</summary>
    /// <param name="index">Its place in <see cref="Accounts"/>.</param>
    public IEnumerable<ResourceInterval> IntervalsOf(int index)
    {
        var account = accounts[index].Reopened();
        foreach (var (pai, workedOut, totals) in assessed)
        {
            if (DeliveryOf(index, pai) is { } delivery)
            {
                var ratio = RatioFor(index, pai, workedOut);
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

    private IBalancingRatio RatioFor(int index, Pai pai, IBalancingRatio? workedOut) =>
        workedOut
        ?? Market.PublishedFor(accounts[index].Resource, pai)
        ?? throw new InvalidOperationException("The published ratios were not checked.");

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

            if (resource.ReducesDemand)
            {
                demandBonus += Megawatts.Of(ResourceAccount.Bonus(delivery, resource.Committed.Value));
            }
            else
            {
                output += resource.Type == ResourceType.Import ? Megawatts.Zero : delivery.Actual;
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

    private PaiTotals Charge(Pai pai, BalancingRatio? ratio, Delivery?[] deliveries, decimal[] bonuses)
    {
        decimal shortfall = 0,
            bonus = 0,
            charges = 0;
        for (var r = 0; r < accounts.Length; r++)
        {
            var assessment = deliveries[r] is { } delivery ? accounts[r].Assess(delivery, RatioFor(r, pai, ratio)) : default;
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

        return new PaiTotals(pai.Interval, pai.Area, ratio?.Value ?? 0, shortfall, bonus, charges);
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
        return result.Rounding.Size.Dollars <= Money.MostRounding * ((2 * accounts.Length) + 1)
            ? result
            : throw new InvalidOperationException(
                $"The charges and credits of {month} are out by {result.Rounding}, which is more than rounding."
            );
    }

    /// <summary>
    /// One participant's charges fund others' credits, so its own credits are its bonus MW at the rates that PJM published.
    /// </summary>
    private PjmResult AtPublishedRates(TradingMonth month)
    {
        var intervals = accounts.Select((_, index) => IntervalsOf(index));
        var all = intervals.SelectMany(own => own);
        if (all.Any() && all.All(each => each.CreditRate is null))
        {
            WhyCreditsAreBlank = "It needs PJM's bonus_rate, which balancing-ratios does not give.";
        }
        else if (all.FirstOrDefault(each => each is { CreditRate: null, Assessment.Bonus: > 0 })?.Ratio is PublishedRatio lacking)
        {
            WhyCreditsAreBlank = $"It needs PJM's bonus_rate for {lacking.Interval}, which is blank at {lacking.Origin}.";
        }

        var credits = intervals.Select(own => WhyCreditsAreBlank is null ? own.Sum(each => each.Credit) : 0);
        return new PjmResult(month, [.. accounts.Zip(credits, AmountOf)], assessed.ConvertAll(each => each.Totals), Money.Zero)
        {
            ListsOwners = true,
        };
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
        )
        {
            Participant = account.Resource.Participant,
        };
}
