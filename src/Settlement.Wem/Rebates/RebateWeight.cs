namespace Settlement.Wem.Rebates;

/// <summary>Clauses 4.26.6(b) and 4.26.6(c): the capacity by which a facility shares in an interval's refunds.</summary>
internal static class RebateWeight
{
    /// <summary>4.26.6(b): only a DSP or a scheduled generator shares, and only on a day when it takes part.</summary>
    public static bool CanEarn(FacilityDay day, MonthRules rules) =>
        day.TakesPart && (day.Registration.Programme is not null || rules.Spare.CountsGenerator(day.Registration));

    /// <summary>4.26.6(c): a generator's weight is <c>CC − Out</c>.</summary>
    public static Megawatts OfGenerator(FacilityStretch stretch) => stretch.Available;

    /// <summary>4.26.6(c), interpretation R5: a DSP's weight is <c>max(0, MW − Min)</c>, outside its window too.</summary>
    public static Megawatts OfProgramme(Megawatts consumption, ProgrammeTerms terms) =>
        (consumption - terms.MinimumLoad).AtLeastZero;

    /// <summary>The facility's weight through the month. It is zero wherever the facility is not eligible.</summary>
    public static StepSeries Of(FacilityMonth facility, MonthRules rules)
    {
        var weight = new StepSeries();
        IReadOnlyList<IntervalRange>? eligible = null;
        foreach (var stretch in facility.Stretches)
        {
            if (CanEarn(stretch.Day, rules))
            {
                eligible ??= Eligibility.During(facility.Facility, facility.Intervals, rules.Rebates).Ranges;
                for (var i = 0; i < eligible.Count; i++)
                {
                    Append(weight, facility, stretch, stretch.Intervals.Within(eligible[i]));
                }
            }
        }

        return weight;
    }

    private static void Append(StepSeries weight, FacilityMonth facility, FacilityStretch stretch, IntervalRange earning)
    {
        if (stretch.Day.Registration?.Programme is not { } terms)
        {
            weight.Append(earning, OfGenerator(stretch));
            return;
        }

        for (var interval = earning.Start; interval < earning.End; interval += 1)
        {
            weight.Append(new IntervalRange(interval, interval + 1), OfProgramme(facility.Facility.Meter[interval].Power, terms));
        }
    }
}
