using Settlement.Domain.Market;
using Settlement.Domain.Refunds;
using Settlement.Domain.Rules;
using Settlement.Domain.Time;

namespace Settlement.Domain.Rebates;

/// <summary>Clause 4.26.6(c): the capacity by which a facility shares in each interval's refunds.</summary>
internal static class RebateWeight
{
    /// <summary>Whether the facility is of a kind that can have a weight on this day.</summary>
    public static bool CanEarn(FacilityDay day, MonthRules rules) =>
        day.TakesPart && (day.Registration.Programme is not null || rules.Spare.CountsGenerator(day.Registration));

    /// <summary>The weight in each interval of the month, which is zero wherever the facility is not eligible.</summary>
    public static Megawatts[] InMonth(FacilityMonth facility, MonthRules rules)
    {
        var weights = new Megawatts[facility.Intervals.Count];
        bool[]? eligible = null;
        for (var d = 0; d < facility.Days.Length; d++)
        {
            var day = facility.Days[d];
            if (!CanEarn(day, rules))
            {
                continue;
            }

            eligible ??= rules.Rebates.EligibilityWindow is { } window ? Eligibility.InMonth(facility.Facility, facility.Intervals, window) : null;
            for (var t = d * TradingDay.IntervalCount; t < (d + 1) * TradingDay.IntervalCount; t++)
            {
                if (eligible is null || eligible[t])
                {
                    // Reading R5: a DSP's weight is never negative, and counts outside its window too.
                    weights[t] = day.Registration?.Programme is { } terms ? SpareCapacity.OfProgramme(facility.Metered(t), terms) : day.Credits - facility.Out(t);
                }
            }
        }

        return weights;
    }
}
