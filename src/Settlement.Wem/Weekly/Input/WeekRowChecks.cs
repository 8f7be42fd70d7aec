namespace Settlement.Wem.Weekly.Input;

/// <summary>What can be wrong within one row of the weekly datasets.</summary>
internal static class WeekRowChecks
{
    /// <summary>A registration has a <c>fixed_price</c> and another basis, or a DSP's terms and another class.</summary>
    private static readonly FindingKind CellNotUsed = new(
        "cell-not-used",
        Severity.Notice,
        "Leave it blank, or correct the cell that makes it so."
    );

    public static IEnumerable<Problem> Registration(Row row)
    {
        var (isDsp, basis) = (row["class"] is FacilityClass.Dsp, row.Get<PriceBasis>("price_basis"));
        var problems = RowChecks.Days(row).Concat(AboveZero(row, "loss_factor")).ToList();
        if (isDsp && row["status"] is RegistrationStatus.NotInCommercialOperation)
        {
            problems.Add(row.Error("status", "a dsp cannot be not_in_commercial_operation. It is operating or unregistered."));
        }

        if (isDsp && basis != PriceBasis.Floating)
        {
            problems.Add(row.Error("price_basis", $"a dsp cannot be {Keyword.Of(basis)}. Its price is always floating."));
        }

        problems.AddRange(
            basis == PriceBasis.Fixed ? Needed(row, "price_basis", "fixed_price") : Unused(row, "price_basis", "fixed_price")
        );
        problems.AddRange(
            isDsp
                ? Needed(row, "class", RowChecks.ProgrammeColumns).Concat(RowChecks.Programme(row))
                : Unused(row, "class", RowChecks.ProgrammeColumns)
        );
        return problems;
    }

    public static IEnumerable<Problem> Component(Row row) =>
        RowChecks
            .Days(row)
            .Concat(
                row["technology"] is Technology.NonIntermittent or Technology.Storage
                    ? Needed(row, "technology", "max_capacity_mw").Concat(AboveZero(row, "capacity_at_41_mw"))
                    : []
            );

    public static IEnumerable<Problem> StorageWindow(Row row) =>
        row.Get<ClockTime>("first_interval") is var opens && opens.MinuteOfDay % WemTime.IntervalMinutes != 0
            ? [row.Error("first_interval", $"{opens} is not on the half hour.")]
            : [];

    public static IEnumerable<Problem> OpeningRefund(Row row)
    {
        var day = row.Get<TradingDay>("before_week");
        var week = TradingPeriod.Containing(day, PeriodKind.Week);
        return week.Days.First == day
            ? row.WholeCents("refunds")
            : [row.Error("before_week", $"a Trading Week is named by its Sunday. {day} is in the week of {week}.")];
    }

    private static IEnumerable<Problem> AboveZero(Row row, string column) =>
        row[column] is 0m or Megawatts { Millionths: 0 } ? [row.Error(column, "0 is not possible; it must be above zero.")] : [];

    /// <param name="reason">The column whose value makes the others needed.</param>
    private static IEnumerable<Problem> Needed(Row row, string reason, params string[] columns) =>
        columns
            .Where(column => row[column] is null)
            .Select(column =>
                row.Error(column, $"it is blank, but {row.Values[0]} needs it, as its {reason} is {Cell.Text(row[reason])}.")
            );

    private static IEnumerable<Problem> Unused(Row row, string reason, params string[] columns) =>
        columns
            .Where(column => row[column] is not null)
            .Take(1)
            .Select(column =>
                CellNotUsed.At(
                    row.Origin,
                    $"it is not used, as the {reason} of {row.Values[0]} is {Cell.Text(row[reason])}.",
                    column
                )
            );
}
