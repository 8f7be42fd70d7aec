namespace Settlement.Wem.Weekly.Explaining;

/// <summary>A day's deficit in MW, divided among its outages and other causes. The rules charge only the whole.</summary>
internal sealed class DeficitShares
{
    private readonly Dictionary<DeficitCause, decimal[]> byCause = [];
    private readonly Dictionary<string, decimal[]> byOutage = new(StringComparer.OrdinalIgnoreCase);

    public DeficitShares(FacilityRefunds refunds)
    {
        var row = refunds.Facility.Registration;
        foreach (var t in Enumerable.Range(0, WemTime.IntervalsPerDay).Where(t => refunds.DeficitAt(t) > 0))
        {
            if (row is { IsOperating: true, Programme: null })
            {
                Add(byCause, DeficitCause.RequiredLevel, t, refunds.Level);
                AddDispatch(refunds.Facility.Intervals[t], t);
            }
            else
            {
                Add(byCause, row.IsOperating ? DeficitCause.LackOfCapacity : DeficitCause.NotOperating, t, refunds.DeficitAt(t));
            }
        }
    }

    public IEnumerable<DeficitCause> Causes => byCause.Keys;

    /// <summary>The MW of the outage or cause that an address names, in each interval, or null if it has none.</summary>
    public decimal[]? Of(Address at) =>
        at.Part is DeficitCause cause ? byCause.GetValueOrDefault(cause) : byOutage.GetValueOrDefault(at.Outage ?? "");

    private static void Add<T>(Dictionary<T, decimal[]> shares, T key, int t, decimal missing)
        where T : notnull
    {
        if (missing != 0)
        {
            shares.TryAdd(key, new decimal[WemTime.IntervalsPerDay]);
            shares[key][t] += missing;
        }
    }

    private void AddDispatch(FacilityInterval interval, int t)
    {
        // Where the obligation limits the deficit, each cause is cut in proportion.
        var counted = interval.Missing > interval.Rcoq ? interval.Rcoq / interval.Missing : 1;
        Add(byCause, DeficitCause.NotInService, t, counted * interval.NotInService);
        Add(byCause, DeficitCause.ChargeShortfall, t, counted * interval.ChargeShortfall);
        Add(
            byCause,
            DeficitCause.OfferShortfall,
            t,
            Rounding.Guarded(interval.OfferShortfall) == 0 ? 0 : counted * interval.OfferShortfall
        );
        foreach (var component in interval.Dispatch.SelectMany(i => i.Components))
        {
            AddOutages(component.Actual, OutageKind.Forced, t, counted * component.Actual.Cafo / interval.Dispatch.Count);
            AddOutages(component.Actual, OutageKind.Planned, t, component.PayableCapo / interval.Dispatch.Count);
        }
    }

    private void AddOutages(ComponentObligation obligation, OutageKind kind, int t, decimal missing)
    {
        var outages = obligation.Outages.Where(each => each.Outage.Kind == kind && each.Quantity > 0).ToList();
        var lost = outages.Sum(each => each.Quantity);
        outages.ForEach(each => Add(byOutage, each.Outage.Id, t, missing * each.Quantity / lost));
        Add(byCause, DeficitCause.LackOfCapacity, t, outages.Count == 0 ? missing : 0);
    }
}
