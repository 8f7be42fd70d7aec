using Settlement.Wem;
using Settlement.Wem.Pricing;
using static System.FormattableString;
using static Settlement.Studies.DemandCurves.Parameters;

namespace Settlement.Studies.DemandCurves;

/// <summary>
/// A curve to study. Most are drawn afresh for each case, since a case may move the cap, the cut or the net cost of entry.
/// </summary>
/// <param name="Name">1 to 5, or the name of the file or rulebook.</param>
/// <param name="DrawnFrom">The parameters that give it its shape.</param>
/// <param name="Draw">Refuses assumptions under which it is not a curve.</param>
internal sealed record CurveDesign(
    string Name,
    string Title,
    IReadOnlyList<Parameter> DrawnFrom,
    Func<Assumptions, DemandCurve> Draw
)
{
    // An entry with no date has always applied, so any year will do.
    private static readonly CapacityYear AnyYear = new(2000);

    /// <summary>Whether it is one of the source's five.</summary>
    public bool IsStandard { get; init; }

    /// <summary>Whether it is a rulebook's formula, and so depends on a benchmark price.</summary>
    public bool HasBenchmark => DrawnFrom.Contains(BenchmarkCost);

    public bool IsFitted => DrawnFrom.Any(parameter => parameter.Basis == Basis.Fitted);

    /// <summary>A short name that says so if the curve is fitted.</summary>
    public string Label =>
        (IsStandard, IsFitted) switch
        {
            (true, true) => $"Curve {Name} (fitted)",
            (true, false) => $"Curve {Name}",
            _ => Name,
        };

    /// <summary>A user's own curve. Each point is set against the one before it.</summary>
    public static CurveDesign OfPoints(string name, IReadOnlyList<(PricePoint Point, Origin Origin)> points, Problems problems)
    {
        foreach (var ((before, _), (point, origin)) in points.Zip(points.Skip(1)))
        {
            if (point.Ratio < before.Ratio)
            {
                problems.Error(
                    Invariant(
                        $"the reserve ratio falls from {before.Ratio} to {point.Ratio}. List a curve's points from left to right."
                    ),
                    origin,
                    "reserve_ratio"
                );
            }
            else if (point.Price > before.Price)
            {
                problems.Error(
                    Invariant(
                        $"the price rises from {before.Price} to {point.Price}. A demand curve never pays more for more capacity."
                    ),
                    origin,
                    "price"
                );
            }
        }

        var curve = new PointCurve([.. points.Select(point => point.Point)]);
        return new CurveDesign(name, $"The points in {points[0].Origin.Source}", [], _ => curve);
    }

    /// <summary>
    /// Gives a rulebook's last formula. If the rulebook ends with a price that is only published, no formula is the current one,
    /// so each dated formula is given and named by its first year.
    /// </summary>
    /// <param name="year">Whose formula to take in their place.</param>
    public static IReadOnlyList<CurveDesign> OfRulebook(Rulebook rulebook, CapacityYear? year)
    {
        var starts = (rulebook[PriceRule.Section.Name]?.Entries ?? []).Select(entry => entry.From?.CapacityYear).ToList();
        var wanted = year ?? starts.LastOrDefault();
        if (HasFormula(wanted))
        {
            return [OfFormula(rulebook, wanted)];
        }

        var enacted = starts.FindAll(start => start is not null && HasFormula(start));
        if (year is not null || enacted.Count == 0)
        {
            throw new RefusedException(
                $"Rulebook {rulebook.Name} has only a published price{(wanted is null ? "" : $" for {wanted}")}, "
                    + "and no curve to study."
                    + (enacted.Count == 0 ? "" : $" Its formulas start in {string.Join(", ", enacted)}.")
            );
        }

        return enacted.ConvertAll(start => OfFormula(rulebook, start) with { Name = $"{rulebook.Name} {start}" });

        bool HasFormula(CapacityYear? start) =>
            PriceRule.Section.At(rulebook, (start ?? AnyYear).FirstMonth) is not PublishedPrice;
    }

    private static CurveDesign OfFormula(Rulebook rulebook, CapacityYear? dated)
    {
        var priced = dated ?? AnyYear;
        var rule = PriceRule.Section.At(rulebook, priced.FirstMonth);
        return new CurveDesign(
            rulebook.Name,
            $"The price of clause {rule.Clause}{(dated is null ? "" : $", as in {dated}")}",
            [Cone, Offset, BenchmarkCost],
            assumptions =>
            {
                var curve = new RulebookCurve(rule, priced, assumptions.BenchmarkPrice);
                if (curve.FirstRise is { Ratio: var ratio })
                {
                    throw new RefusedException(
                        Invariant($"the price of rulebook {rulebook.Name} rises at a reserve ratio of {ratio}. ")
                            + "A demand curve never pays more for more capacity."
                    );
                }

                return curve;
            }
        );
    }
}
