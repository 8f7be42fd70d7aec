namespace Settlement.Wem.Refunds;

/// <summary>Interpretation R6: whether a scheduled generator that is not yet commissioned is spare and earns rebates.</summary>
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

    /// <summary>
    /// Interpretation R6: a scheduled generator counts while it is operating, or at any time if the rule says so.
    /// </summary>
    public bool CountsGenerator(Registration registration) =>
        registration.Type == FacilityType.Scheduled
        && (registration.Status == FacilityStatus.Operating || Uncommissioned == UncommissionedPlant.Counted);

    /// <summary>4.26.1(b): <c>Spare(t)</c> is the sum over the facilities that take part.</summary>
    public Megawatts[] InMarket(MarketMonth month)
    {
        var spare = new Megawatts[month.Intervals.Count];
        foreach (var facility in month.Facilities)
        {
            foreach (var stretch in facility.Stretches)
            {
                if (stretch.Day is not { TakesPart: true, Registration: { } row })
                {
                    continue;
                }

                var totals = month.Intervals.Slice(spare, stretch.Intervals);
                if (CountsGenerator(row))
                {
                    AddGenerator(totals, stretch, facility.Facility.Meter.Within(stretch.Intervals));
                }
                else if (row.Programme is { } terms && facility.Programme is { } programme)
                {
                    var inWindow = month.Intervals.Slice(programme.InWindow, stretch.Intervals);
                    AddProgramme(totals, terms, facility.Facility.Meter.Within(stretch.Intervals), inWindow);
                }
            }
        }

        return spare;
    }

    /// <summary>4.26.1(b)(i): a scheduled generator's spare capacity is <c>max(0, CC − Out − MW)</c>.</summary>
    private static void AddGenerator(Span<Megawatts> spare, FacilityStretch stretch, ReadOnlySpan<Reading> output) =>
        Headroom.Add(spare, stretch.Available, output, WemTime.IntervalsPerHour);

    /// <summary>4.26.1(b)(iii): a DSP's spare capacity is <c>max(0, MW − Min)</c> inside its window, and zero outside.</summary>
    private static void AddProgramme(
        Span<Megawatts> spare,
        ProgrammeTerms terms,
        ReadOnlySpan<Reading> consumption,
        ReadOnlySpan<bool> inWindow
    )
    {
        for (var i = 0; i < spare.Length; i++)
        {
            spare[i] += inWindow[i] ? (consumption[i].Power - terms.MinimumLoad).AtLeastZero : Megawatts.Zero;
        }
    }
}
