namespace Settlement.Wem.Refunds;

/// <summary>A month's refunds before the annual caps. No other month's result affects them.</summary>
internal sealed class GrossRefunds
{
    public GrossRefunds(MarketMonth month, MonthRules rules, CapacityPrice price)
    {
        var spare = month.Market.Own?.SpareIn(month.Intervals) ?? rules.Spare.InMarket(month);
        Rates = new RefundRates(month, rules.Factor, price.PerInterval(month.Intervals), spare);
        Pool = new decimal[month.Intervals.Count];
        var netStem = month.Shortfalls(ShortfallKind.NetStem).ToLookup(row => row.Participant);
        var rates = month.Facilities.Select(Rates.Of).ToList();
        var deficits = InParallel.Map(rates, Deficit.Charges);
        for (var f = 0; f < deficits.Length; f++)
        {
            var facility = month.Facilities[f];
            Deficits[facility.Code] = AddToPool(deficits[f]);
            Shortfalls[facility.Code] = AddToPool(rules.DspShortfall.Charges(facility, price.Monthly));
        }

        foreach (var owned in rates.GroupBy(facility => facility.Facility.Owner))
        {
            NetStem[owned.Key] = netStem.Contains(owned.Key)
                ? AddToPool(rules.NetStem.Charges(netStem[owned.Key], [.. owned], month))
                : Money.Zero;
        }

        IntermittentLoads = month
            .Shortfalls(ShortfallKind.IntermittentLoad)
            .GroupBy(row => row.Participant)
            .ToDictionary(rows => rows.Key, rows => Money.Round(rows.Sum(row => IntermittentLoad.Refund(row, Rates))));
    }

    public RefundRates Rates { get; }

    /// <summary>Clause 4.26.6(a): the Total Available Refund of each interval. Interpretation R12: it ignores the caps.</summary>
    public decimal[] Pool { get; }

    /// <summary>Each facility has a deficit refund, which may be zero.</summary>
    public Dictionary<string, Money> Deficits { get; } = [];

    /// <summary>Each facility has a shortfall refund, which is zero unless it is a DSP.</summary>
    public Dictionary<string, Money> Shortfalls { get; } = [];

    /// <summary>Each owner of a facility has a Net STEM refund, which may be zero.</summary>
    public Dictionary<string, Money> NetStem { get; } = [];

    /// <summary>Only a participant with such a shortfall has an Intermittent Load Refund.</summary>
    public Dictionary<string, Money> IntermittentLoads { get; }

    /// <summary>Adds each charge to the pool of its interval, and returns their rounded sum.</summary>
    private Money AddToPool(List<Charge> charges)
    {
        decimal total = 0;
        foreach (var charge in charges)
        {
            var amount = charge.Amount;
            Pool[charge.T] += amount;
            total += amount;
        }

        return Money.Round(total);
    }
}
