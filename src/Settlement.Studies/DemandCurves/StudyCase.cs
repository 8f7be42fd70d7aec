using static Settlement.Studies.DemandCurves.Parameters;

namespace Settlement.Studies.DemandCurves;

/// <summary>A named change to the base case.</summary>
internal sealed record StudyCase(string Name, string Title, params (Parameter Parameter, double Value)[] Changes)
{
    public static StudyCase Base { get; } = new("base", "Base case");

    /// <summary>The numbered cases of the source's Table 2.</summary>
    public static IReadOnlyList<StudyCase> Numbered { get; } =
    [
        new("1", "Lower cap", (CapMultiple, 1.5)),
        new("2", "Lowest cap", (CapMultiple, 1.2)),
        new("3", "Later cut", (Cut, 0.10)) { Shapes = GentleWidth },
        new("4", "No cut", (Cut, double.PositiveInfinity)) { Shapes = GentleWidth },
        new("5", "Slower entry", (EntryRate, 0.05)),
        new("6", "Faster entry", (EntryRate, 0.09)),
        new("7", "New plant bids 10", (NewBid, 10)),
        new("8", "New plant bids 25", (NewBid, 25)),
        new("9", "New plant bids 44", (NewBid, 44)),
        new("10", "All plant bids", (NewBid, 44), (ExistingBid, 20)),
        new("11a", "Risk neutral", (RiskAversion, 0.5)),
        new("11b", "Less risk averse", (RiskAversion, 0.6)),
        new("12", "More risk averse", (RiskAversion, 0.9)),
        new("13", "Shorter memory", (YearWeight, 0.6)),
        new("14", "Longer memory", (YearWeight, 0.9)),
        // The source's text also lowers the fixed revenue, but its tables add up only if that stays at 10.
        new("15", "Lower offset", (Offset, 21.1)),
    ];

    public static IReadOnlyList<StudyCase> All { get; } =
    [
        Base,
        .. Numbered,
        new("15-as-described", "Lower offset and revenue", (Offset, 21.1), (FixedRevenue, 2.4)) { Shapes = Offset },
        new("shift", "Kink at 2%", (Curve4Shift, 0.02)),
        new("flatter", "Slopes times 2/3", (SlopeFactor, 2.0 / 3)),
        new("steeper", "Slopes times 1.5", (SlopeFactor, 1.5)),
        new("low-growth-risk", "Steadier growth", (GrowthSd, 0.005)),
        new("high-growth-risk", "Less steady growth", (GrowthSd, 0.015)),
        new("same-year-auction", "No forward auction", (SameYearAuction, 1)),
    ];

    /// <summary>
    /// The case applies only to curves that are drawn from this parameter. It is null if the case changes the market and not the
    /// curve.
    /// </summary>
    private Parameter? Shapes { get; init; } =
        Changes is [var (only, _)] && StandardCurves.All.Any(curve => curve.DrawnFrom.Contains(only)) ? only : null;

    public static StudyCase? Named(string name) =>
        All.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public bool AppliesTo(CurveDesign curve) => Shapes is null || curve.DrawnFrom.Contains(Shapes);

    public Assumptions Over(Assumptions assumptions) =>
        Changes.Aggregate(assumptions, (changed, change) => changed.With(change.Parameter, change.Value));

    public override string ToString() => this == Base ? "the base case" : $"case {Name} ({Title.ToLowerInvariant()})";
}
