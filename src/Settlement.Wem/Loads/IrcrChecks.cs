namespace Settlement.Wem.Loads;

/// <summary>
/// The ratios stretch whatever load is given until it meets the requirement, so only they show that the load is wrong.
/// </summary>
internal static class IrcrChecks
{
    // These are judgement. A hot summer gives a TDL ratio near 1, and a mild one near 1.6.
    private const decimal LeastTdlRatio = 0.7m;
    private const decimal MostTdlRatio = 2.5m;
    private const decimal LeastTotalRatio = 0.8m;
    private const decimal MostTotalRatio = 1.1m;

    /// <summary>The TDL ratio is outside 0.7 to 2.5, or the total ratio is outside 0.8 to 1.1.</summary>
    private static readonly FindingKind Unlikely = new(
        "ircr-ratio-unlikely",
        Severity.Serious,
        "Check that meters has the whole market, with the notional meter, and check the units and the rows' first days."
    );

    public static IEnumerable<Problem> Of(IrcrFormula ircr)
    {
        var month = ircr.Rules.Month;
        if (ircr.Contributions.FirstOrDefault(row => row.Row.Class == LoadClass.Notional && row.Base < 0) is { } notional)
        {
            yield return Problem.Error(
                $"the new meters that were notional come to {Mw(ircr.LeftNotional)}, "
                    + $"which is more than the notional meter's own {Mw(notional.Load.SeasonMw)}.",
                notional.Row.Origin
            );
        }
        else if (ircr.Contributions.FirstOrDefault(row => row.Whole < 0) is { } negative)
        {
            yield return Problem.Error(
                $"{negative.Row.Meter} would have a negative contribution in {month}. Check the ntdl meters, "
                    + $"whose load is {Mw(ircr.NtdlLoad)}, the nominations and non-interval-meters.",
                negative.Row.Origin
            );
        }
        else if (ircr.TdlRatio is not (>= LeastTdlRatio and <= MostTdlRatio))
        {
            yield return Unlikely.At(
                null,
                $"The meters that are not new had {Mw(ircr.NtdlLoad + ircr.TdlLoad)} at the peaks, "
                    + $"against a forecast peak of {ircr.Basis.PeakDemand}"
                    + (
                        ircr.TdlRatio is { } ratio
                            ? $", so the TDL ratio of {month} is {Wording.Number(ratio)}."
                            : ", and none of it depends on the temperature."
                    )
            );
        }
        else if (ircr.TotalRatio is < LeastTotalRatio or > MostTotalRatio)
        {
            yield return Unlikely.At(
                null,
                $"New meters and growth come to {Mw(ircr.ScaledLoad - ircr.Basis.ReserveRequirement)}, "
                    + $"so the total ratio of {month} is {Wording.Number(ircr.TotalRatio)}."
            );
        }
    }

    private static Megawatts Mw(decimal megawatts) => Megawatts.Of(megawatts);
}
