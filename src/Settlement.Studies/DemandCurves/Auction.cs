namespace Settlement.Studies.DemandCurves;

/// <summary>The auction of §A.2 clears existing and new capacity, each offered at one price, against a demand curve.</summary>
internal sealed class Auction(DemandCurve curve, double existingBid, double newBid)
{
    private readonly double mostWanted = curve.MostWantedAt(newBid);

    /// <summary>
    /// Existing capacity stays, and is paid, whatever the demand. New capacity that does not clear is never built.
    /// </summary>
    /// <param name="existing">Existing capacity, as a reserve ratio.</param>
    /// <param name="offered">New capacity, as a reserve ratio.</param>
    public PricePoint Clear(double existing, double offered)
    {
        if (existing > mostWanted)
        {
            return new(existing, ExistingPrice(existing));
        }

        if (existing + offered > mostWanted)
        {
            return new(mostWanted, newBid);
        }

        return new(existing + offered, EntryPrice(existing + offered));
    }

    /// <summary>The price at a ratio, if existing capacity is the last to clear.</summary>
    public double ExistingPrice(double ratio) => Math.Max(existingBid, curve.Price(ratio));

    /// <summary>The price at a ratio, if new capacity is the last to clear.</summary>
    public double EntryPrice(double ratio) => Math.Max(newBid, curve.Price(ratio));
}
