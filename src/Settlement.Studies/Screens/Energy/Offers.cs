using System.Runtime.InteropServices;

namespace Settlement.Studies.Screens.Energy;

/// <summary>One block of an offer or bid. It starts where the one before ends, or at 0 MW.</summary>
internal readonly record struct OfferStep(long ToMillionths, long PriceMillionths)
{
    public decimal To => Megawatts.Unscale(ToMillionths);

    public decimal Price => Megawatts.Unscale(PriceMillionths);

    public static OfferStep Of(decimal to, decimal price) => new(Megawatts.Of(to).Millionths, Megawatts.Of(price).Millionths);
}

/// <summary>One resource's offer for one hour. It has no steps if nothing was offered.</summary>
internal readonly ref struct Offer(ReadOnlySpan<OfferStep> steps)
{
    public ReadOnlySpan<OfferStep> Steps { get; } = steps;

    public decimal Mw => Steps.IsEmpty ? 0 : Steps[^1].To;

    public decimal From(int step) => step == 0 ? 0 : Steps[step - 1].To;

    /// <summary>
    /// The price of the block that ends at or spans this output, or of the last if the offer stops short. Supply prices never
    /// fall, so no lower MW is dearer.
    /// </summary>
    public decimal PriceAt(decimal mw)
    {
        var step = 0;
        while (step < Steps.Length - 1 && Steps[step].To < mw)
        {
            step++;
        }

        return Steps[step].Price;
    }
}

/// <summary>A resource's offers, hour by hour, in one flat list: a market's year has millions of blocks.</summary>
internal sealed class OfferSeries(int hours)
{
    private readonly List<OfferStep> steps = [];
    private readonly (int First, int Count)[] places = new (int, int)[hours];

    public Offer this[int hour] => new(CollectionsMarshal.AsSpan(steps).Slice(places[hour].First, places[hour].Count));

    public void Reserve(int count) => steps.EnsureCapacity(count);

    public void Set(int hour, params ReadOnlySpan<OfferStep> offer)
    {
        places[hour] = (steps.Count, offer.Length);
        steps.AddRange(offer);
    }
}
