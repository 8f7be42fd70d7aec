using Settlement.Domain.Market;
using Settlement.Domain.Rules;
using Settlement.Domain.Time;

namespace Settlement.Domain.Refunds;

/// <summary>Reading R6: whether a scheduled generator that is not yet commissioned is spare and earns rebates.</summary>
internal enum UncommissionedPlant
{
    Excluded,
    Counted,
}

/// <summary>Clause 4.26.1(b): credited capacity that was available and not in use.</summary>
internal sealed record SpareCapacity(UncommissionedPlant Uncommissioned) : Rule
{
    public static RuleSection<SpareCapacity> Section { get; } =
        new("spare_capacity", ("credited_and_unused", rule => new SpareCapacity(rule.Choice<UncommissionedPlant>("uncommissioned_plant"))));

    public bool CountsGenerator(Registration registration) =>
        registration.Type == FacilityType.Scheduled && (registration.Status == FacilityStatus.Operating || Uncommissioned == UncommissionedPlant.Counted);

    /// <summary>4.26.1(b)(i): a scheduled generator's credits, less its outages and its output.</summary>
    public static Megawatts OfGenerator(Megawatts credits, Megawatts lost, Megawatts output) => (credits - lost - output).AtLeastZero;

    /// <summary>4.26.1(b)(iii): what a DSP could still shed.</summary>
    public static Megawatts OfProgramme(Megawatts consumption, ProgrammeTerms terms) => (consumption - terms.MinimumLoad).AtLeastZero;

    public Megawatts[] InMarket(MarketMonth month)
    {
        var spare = new Megawatts[month.Intervals.Count];
        foreach (var facility in month.Facilities)
        {
            for (var d = 0; d < facility.Days.Length; d++)
            {
                AddDay(facility, d, spare);
            }
        }

        return spare;
    }

    private void AddDay(FacilityMonth facility, int d, Megawatts[] spare)
    {
        var day = facility.Days[d];
        var (start, end) = (d * TradingDay.IntervalCount, (d + 1) * TradingDay.IntervalCount);
        if (day.TakesPart && CountsGenerator(day.Registration))
        {
            for (var t = start; t < end; t++)
            {
                spare[t] += OfGenerator(day.Credits, facility.Out(t), facility.Metered(t));
            }
        }
        else if (day.TakesPart && day.Registration.Programme is { } terms && facility.Programme is { } programme)
        {
            for (var t = start; t < end; t++)
            {
                spare[t] += programme.InWindow[t] ? OfProgramme(facility.Metered(t), terms) : Megawatts.Zero;
            }
        }
    }
}
