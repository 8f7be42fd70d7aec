using NodaTime;

namespace Settlement.Wem.Input;

/// <summary>A DSP's terms, instructions and obligations against its credits and each other.</summary>
internal static class ProgrammeChecks
{
    private const decimal MostInstructedShare = 1.5m;
    private const decimal LeastShare = 0.01m;

    /// <summary>A DSP's hours a day are under 1, or more than its window or its hours a year.</summary>
    private static readonly FindingKind Hours = new(
        "programme-hours",
        Severity.Serious,
        "Give both as a number of hours, each in its own column."
    );

    /// <summary>A DSP's credits exceed its Relevant Demand less its minimum load.</summary>
    private static readonly FindingKind InDeficit = new(
        "programme-in-deficit",
        Severity.Serious,
        "Check relevant_demand_mw and min_load_mw."
    );

    /// <summary>
    /// An obligation exceeds the DSP's credits, an instruction exceeds 1.5 times them, or either is under 1% of them.
    /// </summary>
    private static readonly FindingKind Size = new(
        "programme-event-size",
        Severity.Serious,
        "Check the facility, and that the row is in MW."
    );

    /// <summary>An instruction is outside the DSP's window or lasts over a day, or an obligation lasts a year.</summary>
    private static readonly FindingKind Timing = new(
        "programme-event-time",
        Severity.Serious,
        "Check its start and end, which are in market time."
    );

    /// <summary>A DSP's load never falls below its Relevant Demand during an instruction.</summary>
    private static readonly FindingKind Unanswered = new(
        "dispatch-unanswered",
        Severity.Notice,
        "Check that dispatch and metering are both in market time."
    );

    public static IEnumerable<Suspect> Of(Facility facility, CheckedDays scope)
    {
        foreach (var plant in facility.Registrations.Where(row => row.Days.Overlaps(scope.Days)))
        {
            if (plant.Programme is not { } terms)
            {
                continue;
            }

            var found = Terms(facility, plant, terms, scope)
                .Concat(
                    facility
                        .Instructions.Where(IsDue)
                        .Select(row =>
                            Quantity(facility, row, "dispatch", MostInstructedShare) ?? Instruction(facility, row, terms)
                        )
                )
                .Concat(
                    facility.Obligations.Where(IsDue).Select(row => Quantity(facility, row, "obligations", 1) ?? Obligation(row))
                );
            foreach (var suspect in found.OfType<Suspect>())
            {
                yield return suspect;
            }

            bool IsDue(TimedQuantity row) => scope.Has(row) && plant.Days.Contains(row.Intervals.Start.Day);
        }
    }

    private static IEnumerable<Suspect?> Terms(Facility facility, Registration plant, ProgrammeTerms terms, CheckedDays scope)
    {
        var window = (decimal)(terms.Available.To.MinuteOfDay - terms.Available.From.MinuteOfDay) / NodaConstants.MinutesPerHour;
        if (terms.HoursPerDay < 1 || terms.HoursPerDay > window || terms.HoursPerDay > terms.HoursPerYear)
        {
            yield return Hours.About(
                facility.Code,
                plant.Origin,
                $"{plant.Dataset} gives {facility.Code} {Cell.Display(terms.HoursPerDay)} hours a day and "
                    + $"{Cell.Display(terms.HoursPerYear)} a year, "
                    + $"in a window from {terms.Available.From} to {terms.Available.To}.",
                "hours_per_day"
            );
        }

        // Credits above the whole Relevant Demand have a finding of their own.
        var reducible = (terms.RelevantDemand - terms.MinimumLoad).AtLeastZero;
        var credits = facility
            .Holdings.Select(row => row.Days.Within(plant.Days).Within(scope.Days))
            .Where(days => days.Count > 0)
            .Select(days => facility.CreditsOn(days.First))
            .DefaultIfEmpty()
            .Max();
        if (credits > reducible && credits <= terms.RelevantDemand)
        {
            yield return InDeficit.About(
                facility.Code,
                plant.Origin,
                $"{facility.Code} holds {credits} of credits, but by {plant.Dataset} it can shed only {reducible}, "
                    + "so it refunds the rest whenever it is obliged.",
                "min_load_mw"
            );
        }
    }

    private static Suspect? Quantity(Facility facility, TimedQuantity row, string dataset, decimal mostShare)
    {
        var credits = facility.CreditsOn(row.Intervals.Start.Day);
        return
            credits.IsPositive
            && row.Quantity.IsPositive
            && (row.Quantity.Value > credits.Value * mostShare || row.Quantity.Value < credits.Value * LeastShare)
            ? Size.About(
                facility.Code,
                row.Origin,
                $"{dataset} gives {facility.Code} {row.Quantity} for {row.Intervals}, against its {credits} of credits."
            )
            : null;
    }

    private static Suspect? Instruction(Facility facility, DispatchInstruction row, ProgrammeTerms terms)
    {
        var (code, grid) = (facility.Code, row.Intervals.Start.Grid);
        if (!row.Quantity.IsPositive)
        {
            return null;
        }

        if (row.Intervals.Count > grid.PerDay)
        {
            return Timing.About(code, row.Origin, $"dispatch instructs {code} for over a day, from {row.Intervals}.", "end");
        }

        if (
            !row.Intervals.Intervals.Any(terms.Available.Contains)
            && !facility.Obligations.Any(other => other.Intervals.Overlaps(row.Intervals))
        )
        {
            return Timing.About(
                code,
                row.Origin,
                $"dispatch instructs {code} for {row.Intervals}, "
                    + $"outside its window of {terms.Available.From} to {terms.Available.To}.",
                "start"
            );
        }

        return row.Intervals.Intervals.All(t =>
            facility.Meter[t] is { IsMissing: false } reading && reading.AveragePower(grid.PerHour) >= terms.RelevantDemand
        )
            ? Unanswered.About(
                code,
                row.Origin,
                $"dispatch instructs {code} for {row.Intervals}, but metering shows no reduction at all."
            )
            : null;
    }

    private static Suspect? Obligation(Obligation row) =>
        row.Intervals.Days.Count > 365
            ? Timing.About(
                row.Facility,
                row.Origin,
                $"obligations has a row of {row.Facility} that lasts a year or more, from {row.Intervals}.",
                "end"
            )
            : null;
}
