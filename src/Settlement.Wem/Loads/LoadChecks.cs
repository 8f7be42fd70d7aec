namespace Settlement.Wem.Loads;

/// <summary>What can be wrong with the rows that describe loads, whichever month is worked out.</summary>
internal static class LoadChecks
{
    /// <summary><c>nominated_mw</c> or <c>was_notional</c> is given for a class of load that does not use it.</summary>
    private static readonly FindingKind NotUsed = new("meter-cell-not-used", Severity.Notice, "Check its load_class.");

    public static IEnumerable<Problem> Meter(Row row)
    {
        var loadClass = row.Get<LoadClass>("load_class");
        var problems = RowChecks.Days(row).ToList();
        if (loadClass == LoadClass.Intermittent && row["nominated_mw"] is null)
        {
            problems.Add(row.Error("nominated_mw", $"it is blank, but {row["meter"]} is intermittent, and so needs it."));
        }

        if (loadClass != LoadClass.Intermittent && row["nominated_mw"] is Megawatts { IsPositive: true })
        {
            problems.Add(
                NotUsed.At(
                    row.Origin,
                    $"it counts only for an intermittent load, and {row["meter"]} is {Keyword.Of(loadClass)}.",
                    "nominated_mw"
                )
            );
        }

        if (loadClass != LoadClass.Tdl && row["was_notional"] is Answer.Yes)
        {
            problems.Add(
                NotUsed.At(
                    row.Origin,
                    $"it counts only for a tdl, and {row["meter"]} is {Keyword.Of(loadClass)}.",
                    "was_notional"
                )
            );
        }

        return problems;
    }

    public static IEnumerable<Problem> Peak(Row row) =>
        PeakSet.PeriodOf(row) is null
            ?
            [
                row.Error(
                    "period",
                    $"\"{row["period"]}\" is not the month or the Hot Season of {row["interval"]}. Write "
                        + $"{row.Get<TradingInterval>("interval").Month} or "
                        + $"{row.Get<TradingInterval>("interval").Month.CapacityYear}."
                ),
            ]
            : [];

    public static IEnumerable<Problem> Count(Row row) =>
        row.Get<decimal>("meters") is var count && count != Math.Floor(count)
            ? [row.Error("meters", $"{Cell.Display(count)} is not a whole number.")]
            : [];

    public static IEnumerable<Problem> Overlaps(Facts facts) =>
        from rows in MeterRow.In(facts)
        from pair in rows.Zip(rows.Skip(1))
        where pair.First.Days.Overlaps(pair.Second.Days)
        select Problem.Error(
            $"{rows.Key} has two rows for {pair.First.Days.Within(pair.Second.Days)}, here and at {pair.First.Origin}. "
                + $"End the earlier on {pair.Second.Days.First - 1}.",
            pair.Second.Origin,
            "from"
        );
}
