namespace Settlement.Wem.Weekly.Obligations;

/// <summary>One component in one Dispatch Interval.</summary>
/// <param name="IsExempt">Whether its planned outages are free on this day.</param>
/// <param name="Charge">It is null if the component is not storage, or no level is given.</param>
internal sealed record ComponentDispatch(
    ComponentDay Day,
    ComponentObligation Actual,
    ComponentObligation DayAhead,
    bool IsExempt,
    bool IsInWindow,
    ChargeLevel? Charge
)
{
    public decimal PayableCapo => IsExempt ? 0 : Actual.Capo;

    /// <summary>
    /// Clauses 4.26.1E and 4.26.1F: storage falls short by <c>max(0, RCOQ − CAFO − 12 · max(0, charge − minimum charge))</c>.
    /// </summary>
    public decimal ChargeShortfall =>
        Charge is null
            ? 0
            : Math.Max(
                0,
                Actual.Rcoq
                    - Actual.Cafo
                    - (WeekTime.DispatchIntervalsPerHour * Math.Max(0, Charge.Charge - Day.Row.MinimumCharge))
            );

    public bool LacksCharge => Day.Row.IsStorage && Charge is null && Actual.Rcoq > 0;
}

/// <summary>A facility in one Dispatch Interval, in MW. Its obligation and outages are the sums over its components.</summary>
internal sealed class FacilityDispatch
{
    public FacilityDispatch(ComponentDispatch[] components, RealTimeOffer? offer)
    {
        (Components, Offer) = (components, offer);
        foreach (var component in components)
        {
            Rcoq += component.Actual.Rcoq;
            Cafo += component.Actual.Cafo;
            Capo += component.Actual.Capo;
            PayableCapo += component.PayableCapo;
            ChargeShortfall += component.ChargeShortfall;
            DayAheadRcoq += component.DayAhead.Rcoq;
            DayAheadCafo += component.DayAhead.Cafo;
            DayAheadCapo += component.DayAhead.Capo;
            StorageCredits += component.IsInWindow ? component.Day.Row.Credits.Value : 0;
        }
    }

    public IReadOnlyList<ComponentDispatch> Components { get; }

    public RealTimeOffer? Offer { get; }

    public decimal Rcoq { get; }

    public decimal Cafo { get; }

    public decimal Capo { get; }

    public decimal PayableCapo { get; }

    public decimal ChargeShortfall { get; }

    public decimal DayAheadRcoq { get; }

    public decimal DayAheadCafo { get; }

    public decimal DayAheadCapo { get; }

    /// <summary><c>E</c> is the credits of its storage inside the storage window, and zero outside it.</summary>
    public decimal StorageCredits { get; }

    /// <summary>Clause 4.26.1D, interpretation W4: <c>max(0, min(RCOQ − CAFO, not in service))</c>.</summary>
    public decimal NotInService => Offer is null ? 0 : Math.Max(0, Math.Min(Rcoq - Cafo, Offer.NotInService.Value));

    /// <summary>
    /// Clause 4.26.1H: <c>max(0, RCOQ − offered)</c>. Interpretation W1: with no offer given, nothing is short.
    /// </summary>
    public decimal NotOffered => Offer?.Offered is { } offered ? Math.Max(0, Rcoq - offered.Value) : 0;

    public bool LacksOffer => Offer?.Offered is null && Rcoq > 0;

    /// <summary>Clauses 4.26.2AA to 4.26.2AH: the STEM requires <c>RCOQ′ − max(0, CAFO′ − CAFO)</c> of it.</summary>
    public decimal StemRequirement => DayAheadRcoq - Math.Max(0, DayAheadCafo - Cafo);
}
