using NodaTime;
using Settlement.Studies.Screens.Energy;

namespace Settlement.Studies.Screens.Input;

/// <summary>The screens' files as they were read, with their times put on one timeline and their codes in one spelling.</summary>
internal sealed class ScreenInput
{
    public const string HourColumn = "hour_start";
    public const string ResourceColumn = "resource_id";

    // The timeline is held hour by hour for every resource, so one mistyped year must not stretch it.
    private const int MostDays = ScreenRules.LongestWindowDays;

    private static readonly Offset ReportOffset = Offset.FromHours(-5);

    private readonly InputBatch batch;
    private readonly MarketClock clock;
    private readonly Dictionary<string, Codes> codes = [];
    private readonly HashSet<(Source, string)> reportedCodes = [];

    public ScreenInput(InputBatch batch, ClockRule rule)
    {
        this.batch = batch;
        clock = new MarketClock(
            rule,
            Tables(ScreenDatasets.Prices)
                .SelectMany(Times)
                .Where(time => time.Offset is not null)
                .Select(time => time.Local.WithOffset(time.Offset.GetValueOrDefault()))
        );
        var resources = Tables(ScreenDatasets.Resources).SelectMany(table => table.Rows.Concat(table.RejectedRows)).ToList();
        Define(ResourceColumn, resources.Select(row => row[ResourceColumn]));
        Define("participant_id", resources.Select(row => row["participant_id"]));
        Define("intertie_id", resources.Select(row => row["intertie_id"]));
        Define("fuel_id", resources.Select(row => row["fuel_id"]));
        Define(
            "plant_id",
            resources.Select(row => row["plant_id"] ?? (row["kind"] is ResourceKind.Hydro ? row[ResourceColumn] : null))
        );
        Define("resource_or_plant_id", resources.SelectMany(row => new[] { row[ResourceColumn], row["plant_id"] }));
        Timeline = MakeTimeline();
    }

    public Problems Problems => batch.Problems;

    /// <summary>The days from the first price, offer or schedule to the last.</summary>
    public Timeline Timeline { get; }

    public static Instant ReportHour(Row row) =>
        row.Get<TradingDay>("Date").Date.AtMidnight().WithOffset(ReportOffset).ToInstant()
        + Duration.FromHours((int)row.Get<decimal>("Hour") - 1);

    public bool IsWhole(Dataset dataset) => batch.IsWhole(dataset);

    public List<InputTable> Tables(Dataset dataset) => [.. batch.Tables.Where(table => table.Dataset == dataset)];

    /// <summary>
    /// A dataset's rows, each once, with every time an <see cref="Instant"/>. A row with an unknown code is reported and left
    /// out.
    /// </summary>
    public List<Row> Rows(Dataset dataset)
    {
        var rows = new Dictionary<string, Row>();
        foreach (var row in Tables(dataset).SelectMany(table => table.Rows).Select(Resolved).OfType<Row>())
        {
            if (!rows.TryAdd(row.Identity, row) && row.DifferencesFrom(rows[row.Identity]).FirstOrDefault() is { } column)
            {
                Problems.Add(
                    Conflict(
                        row[column.Name],
                        row.Origin,
                        rows[row.Identity][column.Name],
                        rows[row.Identity].Origin,
                        column.Name
                    )
                );
            }
        }

        return [.. rows.Values];
    }

    public static Problem Conflict(object? value, Origin origin, object? other, Origin otherOrigin, string column) =>
        Problem.Error(
            $"this row is for the same thing as {otherOrigin}, but says \"{Cell.Text(value)}\" where that says "
                + $"\"{Cell.Text(other)}\".",
            origin,
            column
        );

    /// <summary>Gives the code as the resources file spells it. An unknown code is reported once for each file.</summary>
    public string? Code(string column, string typed, Origin origin)
    {
        var code = codes[column].Resolve(typed);
        if (code is null && reportedCodes.Add((origin.Source, typed)))
        {
            // Published tables of fuel prices and import factors cover more than one market's resources need.
            var cause = codes[column].Unknown(typed, suggest: !Problems.IsFull);
            Problems.Add(
                column is "fuel_id" or "intertie_id"
                    ? Problem.Warning($"{cause} Its rows are not used.", origin, column)
                    : Problem.Error(cause, origin, column)
            );
        }

        return code;
    }

    /// <summary>
    /// Gives the hour that starts at an instant, or null if it is outside the timeline. An instant within an hour is an error.
    /// </summary>
    public int? Hour(Instant start, Origin origin)
    {
        var position = Timeline.Position(start);
        if (!decimal.IsInteger(position))
        {
            Problems.Error(
                $"{Timeline.Text(start.WithOffset(clock.OffsetAt(start)))} is not the start of an hour in market time.",
                origin,
                HourColumn
            );
        }

        return decimal.IsInteger(position) && position >= 0 && position < Timeline.HourCount ? (int)position : null;
    }

    public Instant InstantOf(Timestamp time) => clock.InstantOf(time.Local, time.Offset);

    private static IEnumerable<Timestamp> Times(InputTable table) =>
        table.Packed?.Values(table.Dataset.IndexOf(HourColumn)).Cast<Timestamp>() ?? [];

    private void Define(string column, IEnumerable<object?> values)
    {
        codes[column] = new Codes(ScreenDatasets.Resources)
        {
            AreChecked = !batch.HasUnreadFile && !Tables(ScreenDatasets.Resources).Exists(table => table.HasUnreadLine),
        };
        foreach (var code in values.OfType<string>().Order(StringComparer.Ordinal))
        {
            codes[column].Define(code);
        }
    }

    private Row? Resolved(Row row)
    {
        var values = row.Values.ToArray();
        foreach (var (i, column) in row.Dataset.Columns.Index())
        {
            if (values[i] is Timestamp time)
            {
                values[i] = InstantOf(time);
            }
            else if (
                values[i] is string typed
                && codes.ContainsKey(column.Name)
                && (values[i] = Code(column.Name, typed, row.Origin)) is null
            )
            {
                return null;
            }
        }

        return new Row(row.Dataset, values, row.Origin);
    }

    private Timeline MakeTimeline()
    {
        var times = batch
            .Tables.SelectMany(table =>
                table.Dataset == ScreenDatasets.PriceReport
                    ? table.Rows.Select(row => (Instant: ReportHour(row), table.Source))
                    : Times(table).Select(time => (Instant: InstantOf(time), table.Source))
            )
            .ToList();
        if (times.Count == 0)
        {
            Problems.RefuseOnError();
            throw new RefusedException(
                "There are no prices, offers or schedules to screen. To see the files that are needed, try: "
                    + "settlement screen demo screen-demo"
            );
        }

        var (earliest, latest) = (times.MinBy(time => time.Instant), times.MaxBy(time => time.Instant));
        var (first, last) = (clock.DateAt(earliest.Instant), clock.DateAt(latest.Instant));
        if (Period.DaysBetween(first, last) >= MostDays)
        {
            Problems.Error(
                $"The hours run from {TradingDay.Of(first)} in {earliest.Source} to {TradingDay.Of(last)} in "
                    + $"{latest.Source}, beyond the limit of {Cell.Count(MostDays, "day")}. Is a year mistyped?"
            );
            Problems.RefuseOnError();
        }

        return new Timeline(clock.InstantOf(first.AtMidnight()), last, clock.OffsetAt);
    }
}
