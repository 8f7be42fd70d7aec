using static Settlement.Core.Explanations.Wording;

namespace Settlement.Wem.Weekly.Explaining;

/// <summary>
/// A facility's obligation, outages and real-time shortfalls in one Trading Interval, with the rows that they came from. A figure
/// that changes within the interval is given for each stretch of Dispatch Intervals, and then as their mean.
/// </summary>
internal sealed class DispatchFigures(WeekAccount account, FacilityOnDay facility, int t)
{
    private const int Six = WeekTime.DispatchIntervalsPerInterval;

    private readonly FacilityInterval interval = facility.Intervals[t];
    private readonly TradingInterval start = WeekTime.DispatchGrid.FirstOf(facility.Day) + (t * Six);

    public static Megawatts Mw(decimal value) => Megawatts.Of(value);

    public static Figure Credits(FacilityOnDay facility) =>
        new Figure("Capacity Credits", facility.Credits).From(facility.Rows.Select(row => row.Origin));

    /// <summary>Clause 4.26.1C: the count that decides whether a component's planned outages are free on a day.</summary>
    public static Figure Count(WeekAccount account, FacilityOnDay facility, ComponentDay component)
    {
        var (code, rule) = (component.Row.Component, account.Rules.PlannedOutages);
        var (count, known) = (account.Record.Counts[code], account.Record.Data.Components[code]);
        var window = new DayRange(facility.Day - rule.WindowDays, facility.Day - 1);
        var given = known
            .Counts.Where(row => window.Contains(row.Key) && account.MaySee(facility.Facility, DayRange.Of(row.Key)))
            .OrderBy(row => row.Key)
            .Select(row => row.Value.Origin);
        var worked = known
            .Outages.Overlapping(WeekTime.DispatchGrid.IntervalsOf(window))
            .Where(row =>
                row.Kind == OutageKind.Planned
                && row.Intervals.Days.Last >= WeekTime.FirstDay
                && account.MaySee(facility.Facility, row.Intervals.Days)
            )
            .Select(row => row.Origin);
        var limit = $"the limit of {Number(rule.LimitOf(component.Row))}";
        var outcome = count.IsExempt(component)
            ? $"under {limit}, so planned outage is exempt"
            : $"not under {limit}, so planned outage is payable";
        return new Figure(
            $"Planned-outage count of {code}",
            count.InWindowBefore(facility.Day),
            $"exempt intervals in the {Number(rule.WindowDays)} days before {facility.Day}: {outcome}",
            rule.Clause
        ).From(given.Concat(worked));
    }

    /// <summary>Clauses 4.12.5 and 3.21.6 to 3.21.8.</summary>
    public List<Figure> Obligation()
    {
        List<Figure> figures = [Credits(facility)];
        foreach (var (c, component) in facility.Components.Index())
        {
            if (interval.Dispatch.Any(i => i.Components[c].Actual is { Outages.Count: > 0 } or { Cafo: > 0 }))
            {
                figures.Add(
                    new Figure(Named("Maximum capacity", component), component.Row.MaxCapacity).From(component.Row.Origin)
                );
            }

            if (component.IsHot || component.Row.IsStorage)
            {
                figures.AddRange(Across(i => Base(interval.Dispatch[i].Components[c], start + i)));
            }

            figures.AddRange(
                component
                    .Outages.DistinctBy(row => row.Id)
                    .SelectMany(row => Across(i => Outage(interval.Dispatch[i].Components[c], row.Id)))
            );
        }

        if (interval.Cafo > 0 || HasOutage(OutageKind.Forced))
        {
            figures.AddRange(
                Summed(
                    "Forced outage (CAFO)",
                    "3.21.7",
                    interval.Cafo,
                    i => i.Cafo,
                    (own, _) =>
                        new(
                            "",
                            Mw(own.Actual.Cafo),
                            $"max(0, {Total(own, OutageKind.Forced)} - ({own.Day.Row.MaxCapacity} - {Mw(own.Actual.Base)}))"
                        )
                )
            );
        }

        if (HasOutage(OutageKind.Planned))
        {
            figures.AddRange(
                Summed(
                    "Planned outage (CAPO)",
                    "3.21.8",
                    interval.Capo,
                    i => i.Capo,
                    (own, _) =>
                        new(
                            "",
                            Mw(own.Actual.Capo),
                            $"max(0, {Total(own, OutageKind.Planned)} - max(0, "
                                + $"{own.Day.Row.MaxCapacity} - {Mw(own.Actual.Base)} - "
                                + $"{Total(own, OutageKind.Forced)}))"
                        )
                )
            );
        }

        return [.. figures, .. Summed("Obligation (RCOQ)", "4.12.5", interval.Rcoq, i => i.Rcoq, Rcoq)];
    }

    /// <summary>Clauses 4.26.1C to 4.26.1H, for an operating dispatchable facility.</summary>
    public List<Figure> Shortfalls()
    {
        var figures = facility
            .Components.Where((_, c) => interval.Dispatch.Any(i => i.Components[c].Actual.Capo > 0))
            .Select(component => Count(account, facility, component))
            .ToList();
        if (figures.Count > 0)
        {
            figures.Add(new Figure("Payable planned outage", Mw(interval.PayableCapo), "the CAPO that is not exempt", "4.26.1C"));
        }

        if (interval.NotInService > 0)
        {
            figures.AddRange(
                WithMean(
                    "Not in service (NIS)",
                    "4.26.1D",
                    interval.NotInService,
                    i => i.NotInService,
                    i =>
                        new Figure(
                            "",
                            Mw(i.NotInService),
                            $"max(0, min({Mw(i.Rcoq)} - {Mw(i.Cafo)}, {i.Offer?.NotInService ?? Megawatts.Zero}))"
                        ).From(i.Offer?.Origin)
                )
            );
        }

        if (interval.Dispatch.Any(i => i.Components.Any(own => own.Day.Row.IsStorage && own.Actual.Rcoq > 0)))
        {
            figures.AddRange(
                Summed(
                    "Charge shortfall (ESR)",
                    "4.26.1E, 4.26.1F",
                    interval.ChargeShortfall,
                    i => i.ChargeShortfall,
                    (own, _) => Charge(own)
                )
            );
        }

        if (interval.Rcoq > 0)
        {
            var notOffered = interval.Dispatch.Average(i => i.NotOffered);
            figures.AddRange(
                WithMean(
                    "Not offered",
                    "4.26.1H",
                    notOffered,
                    i => i.NotOffered,
                    i =>
                        new Figure(
                            "",
                            Mw(i.NotOffered),
                            i.Offer?.Offered is { } offered
                                ? $"max(0, {Mw(i.Rcoq)} - {offered} offered)"
                                : "no offer is given (interpretation W1)"
                        ).From(i.Offer?.Origin)
                )
            );
            if (notOffered > 0)
            {
                figures.Add(
                    new Figure(
                        "Offer shortfall",
                        Mw(interval.OfferShortfall),
                        "max(0, "
                            + $"{Mw(notOffered)} - {Mw(interval.Cafo)} - {Mw(interval.NotInService)} - "
                            + $"{Mw(interval.ChargeShortfall)})",
                        "4.26.1G"
                    )
                );
            }
        }

        return figures;
    }

    /// <summary>Clauses 4.26.2AA to 4.26.2AH: what the STEM requires of the facility.</summary>
    public List<Figure> StemRequirement() =>
        WithMean(
            $"Required of {facility.Code}",
            null,
            interval.StemRequirement,
            i => i.StemRequirement,
            i =>
                new Figure(
                    "",
                    Mw(i.StemRequirement),
                    $"{Mw(i.DayAheadRcoq)} - max(0, {Mw(i.DayAheadCafo)} - {Mw(i.Cafo)}): day-ahead RCOQ, day-ahead CAFO and CAFO"
                ).From(
                    i.Components.SelectMany(own =>
                        own.DayAhead.Outages.Select(each => each.Outage.Origin).Prepend(own.Day.Row.Origin)
                    )
                )
        );

    private static Megawatts Total(ComponentDispatch own, OutageKind kind) =>
        Mw(own.Actual.Outages.Where(each => each.Outage.Kind == kind).Sum(each => each.Quantity));

    private static Figure? Outage(ComponentDispatch own, string id) =>
        own.Actual.Outages.FirstOrDefault(each => each.Outage.Id == id) is ({ } outage, var quantity)
            ? new Figure(
                $"Outage {id}",
                Mw(quantity),
                $"{Mw(quantity + outage.Remaining.Value)} - {outage.Remaining} remaining: {Words(outage.Kind)}",
                "3.21.6"
            ).From(outage.Origin)
            : null;

    private static Figure Rcoq(ComponentDispatch own, TradingInterval i)
    {
        var test = own.Day.ExemptionAt(ExemptionReason.CommissioningTest, i);
        var how = own.Actual.Capo > 0 ? $"max(0, {Mw(own.Actual.Base)} - {Mw(own.Actual.Capo)})" : "no planned outage lowers it";
        return new Figure("", Mw(own.Actual.Rcoq), test is null ? how : "in a commissioning test").From(test?.Origin);
    }

    private static Figure? Charge(ComponentDispatch own)
    {
        if (own.Charge is not { } level)
        {
            return own.Day.Row.IsStorage
                ? new Figure("", Mw(own.ChargeShortfall), "no charge level is given (interpretation W1)")
                : null;
        }

        return new Figure(
            "",
            Mw(own.ChargeShortfall),
            $"max(0, {Mw(own.Actual.Rcoq)} - {Mw(own.Actual.Cafo)} - {WeekTime.DispatchIntervalsPerHour} × "
                + $"max(0, {Number(level.Charge)} MWh - {Number(own.Day.Row.MinimumCharge)} MWh))"
        ).From(level.Origin);
    }

    private bool HasOutage(OutageKind kind) =>
        interval.Dispatch.Any(i => i.Components.Any(own => own.Actual.Outages.Any(each => each.Outage.Kind == kind)));

    private string Named(string name, ComponentDay component) =>
        facility.Components.Count > 1 ? $"{name} of {component.Row.Component}" : name;

    private Figure Base(ComponentDispatch own, TradingInterval i)
    {
        var (day, row) = (own.Day, own.Day.Row);
        var direction = row.IsStorage ? own.Day.ExemptionAt(ExemptionReason.StorageDirection, i) : null;
        var how = day switch
        {
            { Window: { } window } when !own.IsInWindow => $"outside the storage window, which opens at {window.Opens}",
            _ when direction is not null => "under a storage direction",
            { IsHot: true, Temperature: { } hot } =>
                $"{row.Credits} × {row.CapacityAt45} ÷ {row.CapacityAt41}: the day reached {Number(hot.Maximum)} °C",
            _ => "its credits, inside the storage window",
        };
        return new Figure(Named("Base obligation", day), Mw(own.Actual.Base), how, "4.12.5").From(
            day.Window?.Origin,
            direction?.Origin,
            day.IsHot ? day.Temperature?.Origin : null
        );
    }

    /// <summary>A quantity of each component, and then the facility's.</summary>
    private List<Figure> Summed(
        string name,
        string clause,
        decimal mean,
        Func<FacilityDispatch, decimal> total,
        Func<ComponentDispatch, TradingInterval, Figure?> ofComponent
    )
    {
        var figures = facility
            .Components.SelectMany(
                (component, c) =>
                    Across(i =>
                        ofComponent(interval.Dispatch[i].Components[c], start + i) is { } figure
                            ? figure with
                            {
                                Name = Named(name, component),
                                Clause = clause,
                            }
                            : null
                    )
            )
            .ToList();
        return figures.Count == 1 ? figures : [.. figures, Mean(name, clause, mean, total)];
    }

    private List<Figure> WithMean(
        string name,
        string? clause,
        decimal mean,
        Func<FacilityDispatch, decimal> quantity,
        Func<FacilityDispatch, Figure> figureOf
    )
    {
        var figures = Across(i => figureOf(interval.Dispatch[i]) with { Name = name, Clause = clause });
        return figures.Count == 1 ? figures : [.. figures, Mean(name, clause, mean, quantity)];
    }

    private Figure Mean(string name, string? clause, decimal mean, Func<FacilityDispatch, decimal> quantity)
    {
        var terms = interval.Dispatch.CountBy(quantity).Select(each => $"{each.Value} × {Mw(each.Key)}").ToList();
        var same =
            facility.Components.Count == 1
                ? "the same in each Dispatch Interval"
                : "the sum over its components that have an obligation";
        return new Figure(name, Mw(mean), terms.Count == 1 ? same : $"({string.Join(" + ", terms)}) ÷ {Six}", clause);
    }

    /// <summary>
    /// One figure for each stretch of Dispatch Intervals in which it is the same, named by its times unless it fills the
    /// interval.
    /// </summary>
    private List<Figure> Across(Func<int, Figure?> figureAt)
    {
        var (each, merged) = (Enumerable.Range(0, Six).Select(figureAt).ToList(), new List<Figure>());
        for (int first = 0, count; first < Six; first += count)
        {
            var figure = each[first];
            var alike = each.Skip(first)
                .TakeWhile(other => (other?.Value, other?.How).Equals((figure?.Value, figure?.How)))
                .ToList();
            count = alike.Count;
            if (figure is not null)
            {
                var times =
                    $", {new ClockTime((start + first).MinuteOfDay)} to {new ClockTime((start + first + count).MinuteOfDay)}";
                merged.Add(
                    figure.From(alike.SelectMany(other => other?.Sources ?? [])) with
                    {
                        Name = count == Six ? figure.Name : figure.Name + times,
                    }
                );
            }
        }

        return merged;
    }
}
