using NodaTime;
using Settlement.Studies.Screens.Energy;

namespace Settlement.Studies.Screens.Generation;

internal enum PeakDays
{
    MondayToFriday,
    EveryDay,
}

/// <summary>What stands in for a flagged offer. Section 3.1.4 says the first and section 3.1.1 the second.</summary>
internal enum Replacement
{
    Reference,
    HigherOfReferenceAndCost,
}

/// <summary>A slice of a unit's output, which is judged at its upper edge.</summary>
internal readonly record struct Lamination(decimal From, decimal To)
{
    /// <summary>The MW that it shares with the range above <paramref name="from"/> and up to <paramref name="to"/>.</summary>
    public decimal Overlap(decimal from, decimal to) => Math.Max(0, Math.Min(To, to) - Math.Max(From, from));
}

/// <summary>RP, the price at which a lamination is usually offered, and RPT, above which an offer is unusual.</summary>
internal sealed record ReferencePrice(decimal Price, decimal Threshold, bool IsCostBased);

/// <summary>Section 3.1.2: reference prices from a unit's own accepted offers.</summary>
internal sealed record ReferenceRule(
    decimal LaminationMw,
    int WindowDays,
    int LeastObservations,
    decimal FuelShare,
    decimal Deviations,
    decimal LeastMargin,
    PeakDays PeakDays,
    ClockTime PeakFrom,
    ClockTime PeakTo,
    Replacement Replacement
) : Rule
{
    public static RuleSection<ReferenceRule> Section { get; } = new("screen_offers", ("accepted_offers", Read));

    public bool IsPeak(OffsetDateTime start) =>
        (PeakDays == PeakDays.EveryDay || start.DayOfWeek < IsoDayOfWeek.Saturday)
        && start.Hour * NodaConstants.MinutesPerHour is var minute
        && minute >= PeakFrom.MinuteOfDay
        && minute < PeakTo.MinuteOfDay;

    /// <summary>The first lamination goes up to minimum output. The rest are equal, but the last may be short.</summary>
    public List<Lamination> Laminations(Resource unit)
    {
        List<Lamination> laminations = unit.MinMw > 0 ? [new Lamination(0, unit.MinMw)] : [];
        for (var from = unit.MinMw; from < unit.MaxMw; from += LaminationMw)
        {
            laminations.Add(new Lamination(from, Math.Min(from + LaminationMw, unit.MaxMw)));
        }

        return laminations;
    }

    /// <summary>The factor that carries a past price to today's fuel price. Without fuel prices it is 1.</summary>
    public decimal FuelFactor(decimal? today, decimal? mean) =>
        today is { } price && mean > 0 ? (FuelShare * price / mean.Value) + (1 - FuelShare) : 1;

    /// <summary>With too little history, marginal cost stands in.</summary>
    public ReferencePrice Of(RollingSample accepted, decimal fuelFactor, decimal marginalCost)
    {
        var isCostBased = accepted.Count < LeastObservations;
        var (price, deviation) = isCostBased
            ? (marginalCost, 0)
            : (Math.Min(accepted.Mean, accepted.Median) * fuelFactor, accepted.Deviation);
        return new ReferencePrice(price, price + Math.Max(Deviations * deviation, LeastMargin), isCostBased);
    }

    private static ReferenceRule Read(RuleReader rule)
    {
        var read = new ReferenceRule(
            rule.Number("lamination_mw", 1, ScreenRules.Highest),
            rule.WholeNumber("window_days", 1, ScreenRules.LongestWindowDays),
            rule.WholeNumber("least_observations", 1, (int)ScreenRules.Highest),
            rule.Number("fuel_share", 0, 1),
            rule.Number("deviations", 0, 100),
            rule.Number("least_margin", 0, ScreenRules.Highest),
            rule.Choice<PeakDays>("peak_days"),
            rule.Time("peak_from"),
            rule.Time("peak_to"),
            rule.Choice<Replacement>("replace_with")
        );
        rule.Require(read.PeakTo.MinuteOfDay > read.PeakFrom.MinuteOfDay, "peak_to", "peak_to must be later than peak_from.");
        return read;
    }
}
