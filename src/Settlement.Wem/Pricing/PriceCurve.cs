namespace Settlement.Wem.Pricing;

/// <summary>One rulebook's prices over the range of surplus.</summary>
internal sealed record PriceCurve(string Rulebook, IReadOnlyList<CurvePoint> Points)
{
    public Table Table =>
        Table.Of(
            "curve",
            Points,
            ("surplus_pct", point => point.SurplusPercent),
            ("credits_mw", point => new Fixed(point.Price.Cycle.CreditsAssigned.Value, 3)),
            ("annual_price", point => Money.Round(point.Price.Annual)),
            ("monthly_price", point => point.Price.Monthly)
        );

    /// <summary>Scripts get each curve's rows in turn, with its rulebook's name.</summary>
    public static Table Stacked(IReadOnlyList<PriceCurve> curves) =>
        new(
            "curve",
            ["rulebook", .. curves[0].Table.Columns],
            curves.SelectMany(curve => curve.Table.Rows.Select(row => (object?[])[curve.Rulebook, .. row]))
        );

    /// <summary>People get a column of annual prices for each rulebook.</summary>
    public static Table SideBySide(IReadOnlyList<PriceCurve> curves) =>
        new(
            "curve",
            ["surplus_pct", .. curves.Select(curve => curve.Rulebook)],
            curves[0]
                .Points.Select(
                    (point, i) =>
                        (object?[])[point.SurplusPercent, .. curves.Select(curve => Money.Round(curve.Points[i].Price.Annual))]
                )
        );
}
