using Settlement.Files.Documents;

namespace Settlement.Wem.Weekly.Documents;

/// <summary>
/// The sheets that rebuild a dispatchable facility's obligation, outages and real-time shortfalls from its own rows.
/// </summary>
internal sealed class ObligationSheets
{
    private readonly Dictionary<ComponentOutage, int> outageRows = [];

    public Sheet Outages { get; } =
        new(
            "Outages",
            [
                "Outages (clause 3.21.6)",
                "Each takes what the one submitted before it left, or else the maximum capacity, less its own.",
            ],
            "outage",
            "component",
            "kind",
            "start",
            "end",
            "submitted",
            "remaining_mw"
        );

    public Sheet Components { get; } =
        new(
            "Components",
            [
                "Each component's obligation and outages (clauses 3.21.7, 3.21.8, 4.12.5 and 4.26.1C to 4.26.1F)",
                "A row for each stretch of Dispatch Intervals in which nothing changes. "
                    + "Obliged is 0 for storage outside its window or under a direction.",
            ],
            "component",
            "start",
            "credits_mw",
            "max_capacity_mw",
            "hot_day_ratio",
            "obliged",
            "under_test",
            "planned_is_exempt",
            "charge_mwh",
            "min_charge_mwh",
            "base_mw",
            "forced_lost_mw",
            "planned_lost_mw",
            "forced_out_mw",
            "planned_out_mw",
            "rcoq_mw",
            "payable_planned_mw",
            "charge_shortfall_mw"
        );

    public Sheet Dispatch { get; } =
        new(
            "Dispatch",
            [
                "Each facility by Dispatch Interval (clauses 4.26.1D and 4.26.1H)",
                "A row for each stretch of Dispatch Intervals in which nothing changes.",
            ],
            "facility",
            "start",
            "dispatch_intervals",
            "rcoq_mw",
            "forced_out_mw",
            "payable_planned_mw",
            "charge_shortfall_mw",
            "offered_mw",
            "given_not_in_service_mw",
            "not_in_service_mw",
            "not_offered_mw",
            "day_ahead_rcoq_mw",
            "day_ahead_forced_out_mw",
            "stem_required_mw"
        );

    public Sheet Intervals { get; } =
        new(
            "Obligations",
            [
                "Each facility by Trading Interval (clauses 4.26.1G and 4.26.2AA to 4.26.2AH)",
                "Each quantity is the mean of its six Dispatch Intervals. Only an operating facility has shortfalls.",
            ],
            "facility",
            "interval",
            "rcoq_mw",
            "forced_out_mw",
            "payable_planned_mw",
            "not_in_service_mw",
            "charge_shortfall_mw",
            "offer_shortfall_mw",
            "missing_mw",
            "day_ahead_planned_out_mw",
            "stem_required_mw",
            "stem_refunded_mw"
        );

    /// <summary>
    /// Adds a Trading Interval of a registered dispatchable facility, and gives its row of <see cref="Intervals"/>.
    /// </summary>
    public int Add(FacilityOnDay facility, int t)
    {
        var (interval, first) = (facility.Intervals[t], Dispatch.Rows.Count);
        var start = WeekTime.DispatchGrid.FirstOf(facility.Day) + (t * WeekTime.DispatchIntervalsPerInterval);
        foreach (var stretch in interval.Dispatch.Index().GroupBy(each => each.Item, each => start + each.Index))
        {
            AddDispatch(facility.Code, stretch.Key, stretch.First(), stretch.Count());
        }

        object?[] shortfalls = !facility.Registration.IsOperating
            ? new object?[7]
            :
            [
                new Formula(Mean("not_in_service_mw"), interval.NotInService),
                new Formula(Mean("charge_shortfall_mw"), interval.ChargeShortfall),
                new Formula(
                    $"MAX(0,{Mean("not_offered_mw")}-[forced_out_mw]-[not_in_service_mw]-[charge_shortfall_mw])",
                    interval.OfferShortfall
                ),
                new Formula("[forced_out_mw]+[not_in_service_mw]+[charge_shortfall_mw]+[offer_shortfall_mw]", interval.Missing),
                interval.DayAheadCapo,
                new Formula(Mean("stem_required_mw"), interval.StemRequirement),
                new Formula(
                    "[missing_mw]+MAX(0,[payable_planned_mw]-[day_ahead_planned_out_mw])",
                    StemRequirement.RefundedBy(interval)
                ),
            ];
        Intervals.Add([
            facility.Code,
            facility.Day.FirstInterval + t,
            new Formula(Mean("rcoq_mw"), interval.Rcoq),
            new Formula(Mean("forced_out_mw"), interval.Cafo),
            new Formula(Mean("payable_planned_mw"), interval.PayableCapo),
            .. shortfalls,
        ]);
        return Intervals.Rows.Count - 1;

        string Mean(string column) =>
            Dispatch.Rows.Count == first + 1
                ? Dispatch.At(column, first)
                : $"SUMPRODUCT({Dispatch.All("dispatch_intervals", first)},{Dispatch.All(column, first)})"
                    + $"/{WeekTime.DispatchIntervalsPerInterval}";
    }

    private void AddDispatch(string facility, FacilityDispatch dispatch, TradingInterval start, int count)
    {
        var first = Components.Rows.Count;
        foreach (var component in dispatch.Components)
        {
            AddComponent(component, start);
        }

        Dispatch.Add(
            facility,
            start,
            count,
            Sum("rcoq_mw", dispatch.Rcoq),
            Sum("forced_out_mw", dispatch.Cafo),
            Sum("payable_planned_mw", dispatch.PayableCapo),
            Sum("charge_shortfall_mw", dispatch.ChargeShortfall),
            dispatch.Offer?.Offered,
            dispatch.Offer?.NotInService ?? Megawatts.Zero,
            new Formula("MAX(0,MIN([rcoq_mw]-[forced_out_mw],[given_not_in_service_mw]))", dispatch.NotInService),
            new Formula("IF(ISNUMBER([offered_mw]),MAX(0,[rcoq_mw]-[offered_mw]),0)", dispatch.NotOffered),
            dispatch.DayAheadRcoq,
            dispatch.DayAheadCafo,
            new Formula("[day_ahead_rcoq_mw]-MAX(0,[day_ahead_forced_out_mw]-[forced_out_mw])", dispatch.StemRequirement)
        );

        Formula Sum(string column, decimal value) => new(Components.Sum(column, first), value);
    }

    private void AddComponent(ComponentDispatch own, TradingInterval start)
    {
        var (day, row, actual) = (own.Day, own.Day.Row, own.Actual);
        var isObliged = !row.IsStorage || (own.IsInWindow && day.ExemptionAt(ExemptionReason.StorageDirection, start) is null);
        Components.Add(
            row.Component,
            start,
            row.Credits,
            row.MaxCapacity,
            day.IsHot ? row.CapacityAt45?.Value / row.CapacityAt41?.Value : 1m,
            isObliged ? 1 : 0,
            day.ExemptionAt(ExemptionReason.CommissioningTest, start) is null ? 0 : 1,
            own.IsExempt ? 1 : 0,
            own.Charge?.Charge,
            row.IsStorage ? row.MinimumCharge : null,
            new Formula("[credits_mw]*[hot_day_ratio]*[obliged]", actual.Base),
            Lost(own, OutageKind.Forced),
            Lost(own, OutageKind.Planned),
            new Formula("MAX(0,[forced_lost_mw]-([max_capacity_mw]-[base_mw]))", actual.Cafo),
            new Formula("MAX(0,[planned_lost_mw]-MAX(0,[max_capacity_mw]-[base_mw]-[forced_lost_mw]))", actual.Capo),
            new Formula("(1-[under_test])*MAX(0,[base_mw]-[planned_out_mw])", actual.Rcoq),
            new Formula("(1-[planned_is_exempt])*[planned_out_mw]", own.PayableCapo),
            new Formula(
                $"IF(ISNUMBER([charge_mwh]),MAX(0,[rcoq_mw]-[forced_out_mw]-{WeekTime.DispatchIntervalsPerHour}"
                    + "*MAX(0,[charge_mwh]-[min_charge_mwh])),0)",
                own.ChargeShortfall
            )
        );
    }

    /// <summary><c>ΣQ</c> of one kind, over the cells that hold what each outage leaves.</summary>
    private object Lost(ComponentDispatch own, OutageKind kind)
    {
        var (terms, before, lost) = (new List<string>(), "[max_capacity_mw]", 0m);
        foreach (var (outage, quantity) in own.Actual.Outages)
        {
            if (outageRows.TryAdd(outage, Outages.Rows.Count))
            {
                Outages.Add(
                    outage.Id,
                    own.Day.Row.Component,
                    Keyword.Of(outage.Kind),
                    outage.Intervals.Start,
                    outage.Intervals.End,
                    outage.Submitted,
                    outage.Remaining
                );
            }

            var remaining = Outages.At("remaining_mw", outageRows[outage]);
            if (outage.Kind == kind)
            {
                terms.Add($"{before}-{remaining}");
                lost += quantity;
            }

            before = remaining;
        }

        return terms.Count == 0 ? lost : new Formula(string.Join('+', terms), lost);
    }
}
