namespace Settlement.Studies.DemandCurves;

/// <summary>§A.2: existing and new capacity, each offered at one price, against a demand curve.</summary>
internal sealed class Auction(DemandCurve curve, double existingBid, double newBid)
{
    private readonly double mostWanted = curve.Reach(newBid);

    /// <summary>
    /// Existing capacity stays, and is paid, whatever the demand. New capacity that does not clear is never built.
    /// </summary>
    /// <param name="existing">As a reserve ratio.</param>
    /// <param name="offered">New capacity, as a reserve ratio.</param>
    public PricePoint Clear(double existing, double offered) =>
        existing > mostWanted ? new(existing, ExistingPrice(existing))
        : existing + offered > mostWanted ? new(mostWanted, newBid)
        : new(existing + offered, EntryPrice(existing + offered));

    /// <summary>The price at a ratio, if existing capacity is the last to clear.</summary>
    public double ExistingPrice(double ratio) => Math.Max(existingBid, curve.Price(ratio));

    /// <summary>The price at a ratio, if new capacity is the last to clear.</summary>
    public double EntryPrice(double ratio) => Math.Max(newBid, curve.Price(ratio));
}
