namespace Settlement.Wem.Input;

/// <summary>What can be wrong within one row.</summary>
internal static class RowChecks
{
    private const int HoursInDay = 24;
    private const int HoursInYear = 366 * HoursInDay;

    public static readonly string[] ProgrammeColumns =
    [
        "relevant_demand_mw",
        "min_load_mw",
        "hours_per_day",
        "hours_per_year",
        "available_from",
        "available_to",
    ];

    public static IEnumerable<Problem> Cycle(Row row) =>
        row
            .Dataset.Columns.Where(column => !column.IsOptional && row[column.Name] is 0m or Megawatts { Millionths: 0 })
            .Select(column => row.Error(column.Name, "0 is not possible; it must be above zero."));

    public static IEnumerable<Problem> Intervals(Row row) =>
        row.Intervals.Count > 0
            ? []
            :
            [
                row.Error(
                    "end",
                    $"{row.Intervals.End} is not after the start, {row.Intervals.Start}. "
                        + $"The end is excluded, so one interval ends {row.Intervals.Start.Grid.Minutes} minutes after it starts."
                ),
            ];

    public static IEnumerable<Problem> Credits(Row row) =>
        Days(row)
            .Concat(
                (row["arrangement"], row["special_price"]) switch
                {
                    (string name, null) => [row.Error("special_price", $"arrangement {name} needs its price.")],
                    (null, decimal price) =>
                    [
                        row.Error("arrangement", $"the special price {Cell.Display(price)} needs the name of its arrangement."),
                    ],
                    _ => [],
                }
            );

    public static IEnumerable<Problem> Cost(Row row)
    {
        var item = row.Get<CostItem>("item");
        if (item == CostItem.SupplementaryPayment && row["participant"] is null)
        {
            yield return row.Error("participant", "a supplementary_payment needs the participant who is paid.");
        }

        foreach (var problem in row.WholeCents("amount"))
        {
            yield return problem;
        }
    }

    public static IEnumerable<Problem> Facility(Row row)
    {
        var (type, status) = (row.Get<FacilityType>("type"), row.Get<FacilityStatus>("status"));
        var problems = Days(row).ToList();
        var possible = type switch
        {
            FacilityType.Dsp => status == FacilityStatus.Operating,
            FacilityType.Scheduled => status
                is FacilityStatus.Operating
                    or FacilityStatus.NotCommissioned
                    or FacilityStatus.Commissioning,
            _ => true,
        };
        if (!possible)
        {
            problems.Add(row.Error("status", $"a {Keyword.Of(type)} facility cannot be {Keyword.Of(status)}."));
        }

        string[] needed = (type, status) switch
        {
            (FacilityType.Dsp, _) => ProgrammeColumns,
            (_, FacilityStatus.BelowRequiredLevel) when possible => ["sent_out_capacity_mw", "required_level_mw"],
            _ => ["sent_out_capacity_mw"],
        };
        problems.AddRange(
            needed
                .Where(column => row[column] is null)
                .Select(column =>
                    row.Error(column, $"it is blank, but {row["facility"]} ({Keyword.Of(type)}, {Keyword.Of(status)}) needs it.")
                )
        );
        return type == FacilityType.Dsp ? problems.Concat(Programme(row)) : problems;
    }

    public static IEnumerable<Problem> Programme(Row row)
    {
        foreach (var (column, most) in new[] { ("hours_per_day", HoursInDay), ("hours_per_year", HoursInYear) })
        {
            if (row[column] is decimal hours && (hours <= 0 || hours > most))
            {
                yield return row.Error(
                    column,
                    $"{Cell.Display(hours)} is not possible; it must be above 0 and at most {Cell.Display(most)}."
                );
            }
        }

        if (row["available_from"] is ClockTime from && row["available_to"] is ClockTime to && to.MinuteOfDay <= from.MinuteOfDay)
        {
            yield return row.Error(
                "available_to",
                $"{to} is not after available_from, {from}. Write 24:00 for the end of the day."
            );
        }
    }

    public static IEnumerable<Problem> Days(Row row) =>
        row.Days.Count > 0 ? [] : [row.Error("to", $"{row.Days.Last} is before from, {row.Days.First}.")];
}
