using NodaTime;

namespace Settlement.Cli.Tests.Toy;

internal static class ToyDatasets
{
    public static IntervalGrid Grid { get; } = new(minutes: 5, Offset.FromHours(10), dayStart: new LocalTime(4, 0));

    public static Dataset Facilities { get; } =
        new(
            CommonDatasets.Facilities,
            "Each facility.",
            new Column("facility", ColumnKind.Code).Identity,
            Column.CodeIn("participants", "participant"),
            new Column("mw", ColumnKind.Power)
        )
        {
            DefinesCodes = true,
            IsRequired = true,
        };

    public static Dataset Prices { get; } =
        new(
            "prices",
            "The price of a MW for a week.",
            new Column("week", ColumnKind.Day).Identity,
            new Column("price", ColumnKind.Dollars)
        )
        {
            Span = WeekOf,
            IsFiledByMonth = true,
        };

    public static Dataset Output { get; } =
        new(
            "output",
            "Energy in each five minutes.",
            Column.CodeIn(CommonDatasets.Facilities, "facility").Identity,
            new Column("interval", ColumnKind.Interval) { Grid = Grid }.Identity,
            new Column("mwh", ColumnKind.Energy)
        )
        {
            IsMetered = true,
        };

    public static Dataset Openings { get; } =
        new(
            "opening-penalties",
            "Penalties so far in the year.",
            new Column("before_week", ColumnKind.Day).Identity,
            Column.CodeIn("participants", "participant").Identity,
            new Column("penalties", ColumnKind.Dollars)
        )
        {
            Span = WeekOf,
            IsFiledByMonth = true,
            LaterEffects = [(period, _, _) => [new InputWindow(Route.AnnualCaps, YearOf(period))]],
        };

    public static IReadOnlyList<Dataset> All { get; } =
    [CommonDatasets.Participants, Facilities, Prices, Output, Openings, CommonDatasets.InterestRates];

    public static DayRange YearOf(TradingPeriod period) =>
        new(TradingMonth.Of(period.Month.Year, 1).FirstDay, TradingMonth.Of(period.Month.Year, 12).Days.Last);

    private static DayRange WeekOf(Row row) => TradingPeriod.Containing((TradingDay)row.Values[0], PeriodKind.Week).Days;
}
