using NodaTime;

namespace Settlement.Studies.Screens;

/// <summary>Market time, which decides where a day begins and which hours are peak.</summary>
/// <param name="FollowsPrices">
/// Whether the offsets written in the prices are market time, so that <paramref name="Offset"/> serves only where they give none.
/// </param>
internal sealed record ClockRule(Offset Offset, bool FollowsPrices) : Rule
{
    public static RuleSection<ClockRule> Section { get; } =
        new("screen_clock", ("as_in_prices", rule => Read(rule, true)), ("fixed_offset", rule => Read(rule, false)));

    /// <summary>
    /// Dates cannot be known before the clock is, so a screening has one clock, which is the rulebook's latest.
    /// </summary>
    public static ClockRule Of(Rulebook rulebook) =>
        Section.At(rulebook, rulebook[Section.Name]?.Entries[^1].From ?? TradingDay.Never.Month);

    private static ClockRule Read(RuleReader rule, bool followsPrices) =>
        new(
            Offset.FromSeconds(
                (int)(rule.Number("utc_offset_hours", -12, 14) * NodaConstants.MinutesPerHour) * NodaConstants.SecondsPerMinute
            ),
            followsPrices
        );
}
