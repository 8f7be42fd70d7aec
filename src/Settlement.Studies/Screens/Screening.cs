using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;
using Settlement.Studies.Screens.Water;

namespace Settlement.Studies.Screens;

/// <summary>Screens some hours of a market, each day under the rules of its month.</summary>
internal sealed class Screening(EnergyMarket market, Rulebook rulebook, HourRange hours)
{
    private readonly Dictionary<TradingMonth, ScreenRules> rulesByMonth = [];

    public EnergyMarket Market => market;

    public HourRange Hours => hours;

    /// <summary>The days that contain the screened hours.</summary>
    public IReadOnlyList<int> Days { get; } = [.. hours.Hours.Select(market.Timeline.DayOf).Distinct()];

    /// <summary>
    /// Gives whole days where they are asked for. Otherwise the hours go from the first price to the last price or offer, so that
    /// history needs no prices.
    /// </summary>
    public static HourRange HoursBetween(EnergyMarket market, TradingDay? from, TradingDay? to, Problems problems)
    {
        var timeline = market.Timeline;
        var (firstDay, lastDay) = (TradingDay.Of(timeline.Date(0)), TradingDay.Of(timeline.Date(timeline.DayCount - 1)));
        if (from > lastDay || to < firstDay)
        {
            throw new RefusedException(
                $"The files cover {firstDay} to {lastDay}, so there is nothing to screen "
                    + $"{(from > lastDay ? $"from {from}" : $"up to {to}")}."
            );
        }

        if (from < firstDay || to > lastDay)
        {
            problems.Warn($"The files cover only {firstDay} to {lastDay}. The days outside that were not screened.");
        }

        var all = new HourRange(0, timeline.HourCount).Hours;
        var first = from is { } start ? timeline.HoursOf(Math.Max(0, start - firstDay)).First : all.FirstOrDefault(IsPriced);
        var end = to is { } last
            ? timeline.HoursOf(Math.Min(last - firstDay, timeline.DayCount - 1)).End
            : all.LastOrDefault(hour => IsPriced(hour) || market.HasOffers(hour), timeline.HourCount - 1) + 1;
        if (first >= end)
        {
            throw new RefusedException(
                "The files have no prices for those days. Give both --from and --to to screen them anyway."
            );
        }

        return new HourRange(first, end);

        bool IsPriced(int hour) => (market[Timeframe.Rt, hour] ?? market[Timeframe.Pd, hour]) is not null;
    }

    public ScreenRules RulesOn(int day)
    {
        var month = TradingMonth.Of(market.Timeline.Date(day));
        return rulesByMonth.GetValueOrDefault(month) ?? (rulesByMonth[month] = ScreenRules.At(rulebook, month));
    }

    /// <summary>
    /// Gives every event, in order of start, participant and class. They are worked out a day at a time, as they are asked for.
    /// </summary>
    /// <param name="daysDone">This is told how many days have been screened.</param>
    public IEnumerable<Finding> Findings(Action<int>? daysDone = null)
    {
        var portfolios = Portfolio.Of(market);
        (ScreenRules Rules, HourScreen Hour, WaterScreen Water)? current = null;
        foreach (var day in Days)
        {
            // The look-back statistics roll on for as long as the rules stay the same.
            var rules = RulesOn(day);
            var screens =
                current is { } same && same.Rules == rules
                    ? same
                    : (rules, Hour: new HourScreen(market, rules), Water: new WaterScreen(market, rules));
            current = screens;
            var wholeDay = market.Timeline.HoursOf(day);
            foreach (var hour in wholeDay.Hours)
            {
                foreach (var owner in portfolios)
                {
                    if (hour == wholeDay.First && owner.Hydro.Count > 0)
                    {
                        yield return screens.Water.Screen(owner, day);
                    }

                    foreach (var finding in hours.Contains(hour) ? screens.Hour.Screen(owner, hour) : [])
                    {
                        yield return finding;
                    }
                }
            }

            daysDone?.Invoke(day - Days[0] + 1);
        }
    }
}
