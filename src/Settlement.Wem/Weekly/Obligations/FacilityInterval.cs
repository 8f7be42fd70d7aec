namespace Settlement.Wem.Weekly.Obligations;

/// <summary>A facility in one Trading Interval, in MW. Each quantity is the mean of its six Dispatch Intervals.</summary>
internal sealed class FacilityInterval
{
    /// <param name="isOperating">Only an operating facility has real-time shortfalls.</param>
    public FacilityInterval(FacilityDispatch[] dispatch, bool isOperating)
    {
        Dispatch = dispatch;
        Rcoq = Mean(i => i.Rcoq);
        Cafo = Mean(i => i.Cafo);
        Capo = Mean(i => i.Capo);
        PayableCapo = Mean(i => i.PayableCapo);
        DayAheadCapo = Mean(i => i.DayAheadCapo);
        StemRequirement = Mean(i => i.StemRequirement);
        Available = Rcoq - Cafo;
        if (isOperating)
        {
            NotInService = Mean(i => i.NotInService);
            ChargeShortfall = Mean(i => i.ChargeShortfall);
            OfferShortfall = Math.Max(0, Mean(i => i.NotOffered) - Cafo - NotInService - ChargeShortfall);
        }

        Missing = Cafo + NotInService + ChargeShortfall + OfferShortfall;

        decimal Mean(Func<FacilityDispatch, decimal> quantity) =>
            dispatch[0] == dispatch[^1] ? quantity(dispatch[0]) : dispatch.Average(quantity);
    }

    /// <summary>Its Dispatch Intervals, in order. Those in which nothing changes are one object.</summary>
    public IReadOnlyList<FacilityDispatch> Dispatch { get; }

    public decimal Rcoq { get; }

    public decimal Cafo { get; }

    public decimal Capo { get; }

    public decimal PayableCapo { get; }

    public decimal DayAheadCapo { get; }

    public decimal StemRequirement { get; }

    /// <summary><c>NIS</c>, of clause 4.26.1D.</summary>
    public decimal NotInService { get; }

    /// <summary><c>ESR</c>, of clause 4.26.1E.</summary>
    public decimal ChargeShortfall { get; }

    /// <summary>Clause 4.26.1G: <c>Offer = max(0, mean of what was not offered − CAFO − NIS − ESR)</c>.</summary>
    public decimal OfferShortfall { get; }

    /// <summary><c>RCOQ − CAFO</c>, which may be negative.</summary>
    public decimal Available { get; }

    /// <summary><c>CAFO + NIS + ESR + Offer</c>.</summary>
    public decimal Missing { get; }

    public decimal StorageCredits => Dispatch[0].StorageCredits;
}
