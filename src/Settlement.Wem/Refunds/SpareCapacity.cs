namespace Settlement.Wem.Refunds;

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
        new(
            "spare_capacity",
            ("credited_and_unused", rule => new SpareCapacity(rule.Choice<UncommissionedPlant>("uncommissioned_plant")))
        );

    public bool CountsGenerator(Registration registration) =>
        registration.Type == FacilityType.Scheduled
        && (registration.Status == FacilityStatus.Operating || Uncommissioned == UncommissionedPlant.Counted);

    /// <summary>4.26.1(b)(iii): what a DSP could still shed.</summary>
    public static Megawatts OfProgramme(Megawatts consumption, ProgrammeTerms terms) =>
        (consumption - terms.MinimumLoad).AtLeastZero;

    public Megawatts[] InMarket(MarketMonth month)
    {
        var spare = new Megawatts[month.Intervals.Count];
        foreach (var facility in month.Facilities)
        {
            foreach (var run in facility.Runs)
            {
                if (run.Day.TakesPart && CountsGenerator(run.Day.Registration))
                {
                    // 4.26.1(b)(i): a scheduled generator's credits, less its outages and its output.
                    Reading.AddHeadroom(
                        facility.Facility.Meter.Within(run.Intervals),
                        run.Day.Credits - run.Out,
                        month.Intervals.Slice(spare, run.Intervals)
                    );
                }
                else if (run.Day is { TakesPart: true, Registration.Programme: { } terms } && facility.Programme is { } programme)
                {
                    AddProgramme(
                        facility.Facility.Meter.Within(run.Intervals),
                        month.Intervals.Slice(programme.InWindow, run.Intervals),
                        terms,
                        month.Intervals.Slice(spare, run.Intervals)
                    );
                }
            }
        }

        return spare;
    }

    private static void AddProgramme(
        ReadOnlySpan<Reading> readings,
        ReadOnlySpan<bool> inWindow,
        ProgrammeTerms terms,
        Span<Megawatts> spare
    )
    {
        for (var i = 0; i < readings.Length; i++)
        {
            spare[i] += inWindow[i] ? OfProgramme(readings[i].Power, terms) : Megawatts.Zero;
        }
    }
}
