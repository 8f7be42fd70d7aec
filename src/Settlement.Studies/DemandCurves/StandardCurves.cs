using static Settlement.Studies.DemandCurves.Parameters;

namespace Settlement.Studies.DemandCurves;

/// <summary>The five curves of §5.1.</summary>
internal static class StandardCurves
{
    private static readonly Parameter[] Prices = [Cone, Offset, CapMultiple];
    private static readonly Parameter[] LostLoadShape =
    [
        Curve2CapRatio,
        Curve2ShortRatio,
        Curve2ShortShare,
        Curve2LongRatio,
        Curve2LongShare,
        Curve2CutShare,
    ];

    public static IReadOnlyList<CurveDesign> All { get; } =
    [
        new("1", "Vertical at the target", Prices, assumptions => new PointCurve(new PricePoint(1, assumptions.PriceCap)))
        {
            IsStandard = true,
        },
        new("2", "Value of lost load (a fitted approximation)", [.. Prices, Cut, .. LostLoadShape], LostLoad)
        {
            IsStandard = true,
        },
        Kinked("3", "Net cost at the target", Curve3Shift),
        Kinked("4", "Net cost at the target + 1%", Curve4Shift),
        Kinked("5", "Net cost at the target + 4%", Curve5Shift),
    ];

    private static CurveDesign Kinked(string name, string title, Parameter shift) =>
        new(name, title, [.. Prices, Cut, SteepWidth, GentleWidth, SlopeFactor, shift], assumptions =>
            Kinked(name, shift, assumptions)
        )
        {
            IsStandard = true,
        };

    /// <summary>
    /// The right-hand segment aims at a distant zero and is cut off on the way. The cut does not move with the kink.
    /// </summary>
    private static PointCurve Kinked(string name, Parameter shift, Assumptions given)
    {
        if (given.Order(shift, Cut, mayEqual: true) is { } fault)
        {
            throw new RefusedException($"curve {name} would be cut off before its kink: {fault.Cause}", fault.Origin);
        }

        var kink = RatioAt(given[shift], given);
        var zero = RatioAt(given[shift] + (given[GentleWidth] / given[SlopeFactor]), given);
        var end = Math.Min(zero, RatioAt(given[Cut], given));
        return new PointCurve(
            new(kink - (given[SteepWidth] / given[SlopeFactor]), given.PriceCap),
            new(kink, given.NetCone),
            new(end, given.NetCone * (zero - end) / (zero - kink))
        );
    }

    /// <summary>The source gives no numbers for this curve, so its shape is fitted.</summary>
    private static PointCurve LostLoad(Assumptions given)
    {
        var (net, cut) = (given.NetCone, RatioAt(given[Cut], given));
        var fault = given.Order(Curve2CapRatio, Curve2ShortRatio, mayEqual: true)
            ?? given.Order(Curve2CutShare, Curve2LongShare, mayEqual: true)
            ?? Unless(double.IsFinite(cut), Cut, "gives it no end")
            ?? Unless(cut >= given[Curve2LongRatio], Cut, $"comes before {given.Named(Curve2LongRatio)}")
            ?? Unless(
                given.PriceCap >= net * given[Curve2ShortShare],
                CapMultiple,
                $"puts the cap below the price that {given.Named(Curve2ShortShare)} gives"
            );
        if (fault is not null)
        {
            throw new RefusedException($"curve 2 cannot be drawn: {fault.Cause}", fault.Origin);
        }

        return new PointCurve(
            new(given[Curve2CapRatio], given.PriceCap),
            new(given[Curve2ShortRatio], net * given[Curve2ShortShare]),
            new(1, net),
            new(given[Curve2LongRatio], net * given[Curve2LongShare]),
            new(cut, net * given[Curve2CutShare])
        );

        Problem? Unless(bool holds, Parameter parameter, string cause) =>
            holds ? null : Problem.Error($"{given.Named(parameter)} {cause}.", given.OriginOf(parameter));
    }

    /// <summary>The reserve ratio at an installed margin above the target.</summary>
    private static double RatioAt(double margin, Assumptions given) => 1 + (margin / (1 + given[ReserveMargin]));
}
