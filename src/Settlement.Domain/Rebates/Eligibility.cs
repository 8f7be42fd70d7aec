using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Domain.Rebates;

/// <summary>Clauses 4.26.6(d) and 4.26.7: only a facility that has lately run earns a rebate.</summary>
internal static class Eligibility
{
    /// <summary>For each interval of the month, whether the facility ran in one of the <paramref name="window"/> intervals ending with it.</summary>
    public static bool[] InMonth(Facility facility, IntervalRange month, int window)
    {
        var ran = Ran(facility, month.ReachingBack(window - 1));
        var eligible = new bool[month.Count];
        var lastRan = -1;
        for (var i = 0; i < ran.Length; i++)
        {
            lastRan = ran[i] ? i : lastRan;
            if (i - (window - 1) is >= 0 and var t)
            {
                eligible[t] = lastRan >= t;
            }
        }

        return eligible;
    }

    /// <summary>
    /// Reading R8: a generator ran if it sent out energy or passed a Reserve Capacity Test; a DSP ran if it was instructed and went
    /// below its Relevant Demand. Any day with a registration counts, whatever the status or credits.
    /// </summary>
    public static bool[] Ran(Facility facility, IntervalRange range)
    {
        var days = facility.DaysIn(range.Days);
        var readings = facility.Meter.Over(range);
        var instructed = facility.Instructions.Count > 0 ? TimedQuantity.LayOut(facility.Instructions, range) : null;
        var ran = new bool[range.Count];
        for (var i = 0; i < ran.Length; i++)
        {
            if (!readings[i].IsMissing && RegistrationAt(range.Start + i) is { } row)
            {
                ran[i] = row.Programme is { } terms
                    ? instructed is not null && instructed[i].IsPositive && readings[i].Power < terms.RelevantDemand
                    : readings[i].Power.IsPositive;
            }
        }

        foreach (var test in facility.Tests.Where(test => range.Contains(test.Interval)))
        {
            ran[test.Interval - range.Start] |= RegistrationAt(test.Interval) is { Programme: null };
        }

        return ran;

        Registration? RegistrationAt(TradingInterval interval) => days[interval.Day - range.Start.Day].Registration;
    }
}
