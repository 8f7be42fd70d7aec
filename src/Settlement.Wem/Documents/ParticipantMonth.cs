namespace Settlement.Wem.Documents;

/// <summary>
/// One participant's part of a settled month, interval by interval, with the market totals that its amounts depend on.
/// A workbook is made from this alone, so what is not here cannot leak. Every figure comes from the clauses' own functions.
/// </summary>
internal sealed class ParticipantMonth
{
    public ParticipantMonth(Workings workings, string participant)
    {
        var (month, rules, price, refunds, rebates, amounts) = workings;
        var (gross, costs) = (refunds.Gross, amounts.Costs);
        var owned = month.Facilities.Where(facility => facility.Owner == participant).Select(gross.Rates.Of).ToList();
        var codes = owned.Select(rates => rates.Facility.Code).ToHashSet();
        (Rules, Start, MonthlyPrice, PricePerInterval, ShareFunded) = (
            rules,
            month.Intervals.Start,
            price.Monthly,
            gross.Rates.PricePerInterval,
            rebates.ShareFunded
        );
        Statement = Statement.Of(participant, amounts.Statements);
        Intervals = [.. workings.Result.Intervals.Select((interval, t) => new MarketInterval(interval, rebates.TotalWeights[t]))];
        Facilities =
        [
            .. amounts
                .Facilities.Where(row => row.Participant == participant)
                .Zip(owned, (row, rates) =>
                    new OwnedFacility(row, rates.Facility.Programme is not null, gross.Deficits[row.Facility])
                ),
        ];
        Caps =
        [
            .. refunds.Caps.Where(charge =>
                charge.Cap.IsOfFacility ? codes.Contains(charge.Cap.Id) : charge.Cap.Id == participant
            ),
        ];
        Deficits = [.. owned.SelectMany(DeficitsOf)];
        Shortfalls = [.. owned.SelectMany(rates => ShortfallsOf(rates.Facility))];
        NetStemCharges = rules.NetStem.Charges(Own(ShortfallKind.NetStem), owned, month);
        NetStemRefund = gross.NetStem.GetValueOrDefault(participant);
        NetStemRates =
        [
            .. from charge in NetStemCharges
            from rates in owned
            where NetStem.Weight(rates.Facility.DayOf(charge.T)).IsPositive
            select RateOf(rates, charge.T),
        ];
        Rebates = rules.Rebates.AreRebated ? [.. owned.SelectMany(rates => RebatesOf(rates.Facility, gross.Pool, rebates))] : [];
        IntermittentLoads =
        [
            .. Own(ShortfallKind.IntermittentLoad)
                .Select(row => new LoadRefund(
                    row.Intervals.Within(month.Intervals),
                    row.Quantity,
                    IntermittentLoad.Refund(row, gross.Rates)
                )),
        ];
        Credits =
        [
            .. costs
                .Groups.Where(group => group.Owner == participant)
                .Select(group => new CreditsSold(
                    group.Arrangement?.Name,
                    group.Held,
                    group.Allocated,
                    group.Bought,
                    price.MonthlyUnder(group.Arrangement)
                )),
        ];
        Costs = new CostShares(
            costs.Ircr(participant),
            costs.Received(participant),
            costs.Uncovered(participant),
            costs.TotalIrcr,
            costs.TotalUncovered,
            costs.Targeted,
            costs.Shared,
            costs.LoadFollowing
        );

        IEnumerable<Shortfall> Own(ShortfallKind kind) => month.Shortfalls(kind).Where(row => row.Participant == participant);
    }

    public MonthRules Rules { get; }

    /// <summary>The month's first interval, from which every <c>T</c> counts.</summary>
    public TradingInterval Start { get; }

    public Money MonthlyPrice { get; }

    public decimal PricePerInterval { get; }

    public decimal ShareFunded { get; }

    public Statement Statement { get; }

    public IReadOnlyList<MarketInterval> Intervals { get; }

    public IReadOnlyList<OwnedFacility> Facilities { get; }

    public IReadOnlyList<CapCharge> Caps { get; }

    public IReadOnlyList<DeficitInterval> Deficits { get; }

    public IReadOnlyList<ShortfallInterval> Shortfalls { get; }

    public IReadOnlyList<Charge> NetStemCharges { get; }

    public Money NetStemRefund { get; }

    /// <summary>The rate of each scheduled generator in each interval that has a Net STEM charge.</summary>
    public IReadOnlyList<IntervalRate> NetStemRates { get; }

    /// <summary>Each interval that has refunds to share, for each facility of a kind that can earn them.</summary>
    public IReadOnlyList<RebateInterval> Rebates { get; }

    public IReadOnlyList<LoadRefund> IntermittentLoads { get; }

    public IReadOnlyList<CreditsSold> Credits { get; }

    public CostShares Costs { get; }

    private IntervalRate RateOf(FacilityRates rates, int t)
    {
        var dynamic = Rules.Factor as DynamicFactor;
        (Megawatts ForcedOut, Megawatts Capacity)? window =
            dynamic is not null && rates.HasRollingFloor(t) ? rates.Record(dynamic).Sums(t) : null;
        return new IntervalRate(
            rates.Facility.Code,
            t,
            rates.Facility.DayOf(t),
            window?.ForcedOut,
            window?.Capacity,
            dynamic is null ? null : rates.Floor(dynamic, t),
            rates.Factor(t),
            rates.Rate(t)
        );
    }

    private IEnumerable<DeficitInterval> DeficitsOf(FacilityRates rates)
    {
        var facility = rates.Facility;
        var forced = TimedQuantity.LayOut(
            facility.Facility.Outages.Where(outage => outage.Kind == OutageKind.Forced),
            facility.Intervals
        );
        Megawatts? proven = Array.Exists(facility.Days, day => day.Registration?.Status == FacilityStatus.BelowRequiredLevel)
            ? Deficit.SecondHighestOutput(facility)
            : null;
        return Deficit
            .Charges(rates)
            .Select(charge => new DeficitInterval(
                RateOf(rates, charge.T),
                forced[charge.T],
                facility.Programme?.Obligation[charge.T],
                proven,
                charge
            ));
    }

    private IEnumerable<ShortfallInterval> ShortfallsOf(FacilityMonth facility) =>
        from charge in Rules.DspShortfall.Charges(facility, MonthlyPrice)
        let programme = facility.Programme!
        let terms = facility.DayOf(charge.T).Registration!.Programme!
        select new ShortfallInterval(
            facility.Code,
            programme.Obligation[charge.T],
            programme.Instructed[charge.T],
            terms.RelevantDemand,
            facility.Metered(charge.T),
            Rules.DspShortfall.HoursOf(terms),
            charge
        );

    private IEnumerable<RebateInterval> RebatesOf(FacilityMonth facility, decimal[] pool, MonthRebates rebates)
    {
        var weights = RebateWeight.Of(facility, Rules);
        var logged = TimedQuantity.LayOut(facility.Facility.Outages, facility.Intervals);
        var eligible = Eligibility.During(facility.Facility, facility.Intervals, Rules.Rebates);
        return from t in Enumerable.Range(0, pool.Length)
            where pool[t] != 0 && RebateWeight.CanEarn(facility.DayOf(t), Rules)
            select new RebateInterval(
                facility.Code,
                t,
                facility.DayOf(t),
                logged[t],
                facility.Metered(t),
                eligible.Contains(Start + t),
                weights[Start + t],
                rebates.PaidPerMegawatt(t)
            );
    }
}
