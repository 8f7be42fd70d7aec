namespace Settlement.Wem.Input;

/// <summary>Shortfalls against the plant behind them, and against each other.</summary>
internal static class ShortfallChecks
{
    private const decimal MostLoadShareOfMarket = 0.1m;
    private const int LongestNetStemInDays = 7;
    private const int LongestLoadInDays = 300;

    /// <summary>
    /// Net STEM Shortfalls exceed the participant's scheduled credits, or Intermittent Load shortfalls exceed 10% of the
    /// market's.
    /// </summary>
    private static readonly FindingKind Size = new(
        "shortfall-size",
        Severity.Serious,
        "Check the participant, and that the row is in MW."
    );

    /// <summary>A Net STEM Shortfall lasts over 7 days, or an Intermittent Load shortfall over 300.</summary>
    private static readonly FindingKind Length = new(
        "shortfall-length",
        Severity.Serious,
        "Check the year and month of its start and end."
    );

    /// <summary>Two equal shortfalls of a participant overlap.</summary>
    private static readonly FindingKind Twin = new(
        "twin-shortfalls",
        Severity.Serious,
        "If they are one shortfall, take one of the rows out."
    );

    public static IEnumerable<Suspect> Of(CapacityMarket market, CheckedDays scope)
    {
        foreach (
            var rows in market
                .Shortfalls.Where(row => row.Quantity.IsPositive && scope.Has(row))
                .GroupBy(row => (row.Participant, row.Kind))
        )
        {
            var (participant, isNetStem) = (rows.Key.Participant, rows.Key.Kind == ShortfallKind.NetStem);
            var what = $"{participant}'s {Keyword.Of(rows.Key.Kind)}";
            var plant = market
                .Facilities.Where(facility =>
                    !isNetStem
                    || facility.Registrations.Any(row => row.Participant == participant && row.Type == FacilityType.Scheduled)
                )
                .ToList();
            var creditsByDay = new Dictionary<TradingDay, Megawatts>();
            var running = new List<Shortfall>();
            foreach (var row in rows)
            {
                running.RemoveAll(other => !other.Intervals.Overlaps(row.Intervals));
                var (day, total) = (
                    row.Intervals.Start.Day,
                    row.Quantity + Megawatts.Sum(running.Select(other => other.Quantity))
                );
                if (!creditsByDay.TryGetValue(day, out var credits))
                {
                    creditsByDay[day] = credits = Megawatts.Sum(plant.Select(facility => facility.CreditsOn(day)));
                }

                var atStake = scope.Refund(row.Quantity, row.Intervals);
                if (credits.IsPositive && total.Value > credits.Value * (isNetStem ? 1 : MostLoadShareOfMarket))
                {
                    var against = isNetStem ? "its scheduled generators" : "the whole market";
                    yield return Size.About(
                        participant,
                        row.Origin,
                        $"shortfalls has {what} at {total} at {row.Intervals.Start}, against {credits} of credits for {against}.",
                        "mw",
                        atStake
                    );
                }
                else if (row.Intervals.Days.Count > (isNetStem ? LongestNetStemInDays : LongestLoadInDays))
                {
                    yield return Length.About(
                        participant,
                        row.Origin,
                        $"shortfalls has {what} last {Cell.Count(row.Intervals.Days.Count, "day")}, from {row.Intervals}.",
                        "end",
                        atStake
                    );
                }
                else if (running.Find(other => other.Quantity == row.Quantity) is { } twin)
                {
                    yield return Twin.About(
                        participant,
                        row.Origin,
                        $"shortfalls has {what} of {row.Quantity} for {row.Intervals}, "
                            + $"which overlaps an equal one at {twin.Origin}. Both count.",
                        "start",
                        atStake
                    );
                }

                running.Add(row);
            }
        }
    }
}
