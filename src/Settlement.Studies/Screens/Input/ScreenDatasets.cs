using Settlement.Studies.Screens.Comparisons;
using Settlement.Studies.Screens.Energy;
using static Settlement.Core.Datasets.ColumnKind;

namespace Settlement.Studies.Screens.Input;

/// <summary>The input of the market power screens. Names and columns are a public contract.</summary>
internal static class ScreenDatasets
{
    public const int HoursInDay = 24;

    private static readonly Column ResourceId = new Column("resource_id", Code, "The resource's code, as in resources.").Identity;
    private static readonly Column HourStart = new Column(
        "hour_start",
        ColumnKind.Timestamp,
        "The start of the hour, such as 2023-04-18T17:00-05:00."
    ).Identity;
    private static readonly Column Start = new Column(
        "start",
        ColumnKind.Timestamp,
        "When it begins, such as 2023-04-18T17:00-05:00."
    ).Identity;
    private static readonly Column End = new Column("end", ColumnKind.Timestamp, "When it ends, which is excluded.").Identity;
    private static readonly Column EffectiveDate = new Column(
        "effective_date",
        Day,
        "The row holds from this day until the next row."
    ).Identity;
    private static readonly Column TimeframeName = Column.Keyword<Timeframe>(
        "run",
        "Real time (rt), or the hour-ahead pre-dispatch (pd)."
    );
    private static readonly Column Price = new Column("price", Dollars, "$ for a MWh.").Signed;

    public static Dataset Resources { get; } =
        new(
            "resources",
            "Each generator, import, export and dispatchable load. Enter fossil plant that is short of fuel as hydro, "
                + "with costs.",
            ResourceId with
            {
                Meaning = "A short code, unique without regard to case.",
            },
            new Column("participant_id", Code, "Its owner."),
            Column.Keyword<ResourceKind>("kind", "Other plant is cleared and counts in profit, but is not screened."),
            new Column("plant_id", Code, "The hydro plant whose water it shares. Blank if it has its own.").Optional,
            new Column("intertie_id", Code, "Needed for an import.").Optional,
            new Column("fuel_id", Code, "Its fuel, as in fuel_prices.").Optional,
            new Column("min_mw", Power, "Its minimum output."),
            new Column("max_mw", Power, "Its capacity."),
            new Column("fixed_share", Number, "The share of its output, from 0 to 1, that earns fixed_price."),
            new Column("fixed_price", Dollars, "$ for a MWh.").Optional.Signed,
            new Column(
                "exempt_reason",
                Text,
                "With any reason, its conduct is not tested, but it still counts in profit."
            ).Optional
        )
        {
            Check = row =>
                [
                    .. InOrder(row, "min_mw", "max_mw"),
                    .. Share(row, "fixed_share"),
                    .. row["kind"] is ResourceKind.Import && row["intertie_id"] is null
                        ? [row.Error("intertie_id", "it is blank, but an import needs its intertie.")]
                        : Array.Empty<Problem>(),
                ],
        };

    public static Dataset Offers { get; } =
        new(
            "offers",
            "A block of an offer or bid. One offer serves both real time and pre-dispatch.",
            HourStart,
            ResourceId,
            new Column("from_mw", Power, "Where the block starts, which is 0 or the end of the one before."),
            new Column("to_mw", Power, "Where it ends."),
            Price
        )
        {
            IsPacked = true,
        };

    public static Dataset Costs { get; } =
        new(
            "costs",
            "A unit's costs from a date on.",
            ResourceId,
            EffectiveDate,
            new Column("heat_a", Number, "The fuel burnt in an hour at output s is heat_a + heat_b × s + heat_c × s².").Signed,
            new Column("heat_b", Number, "The linear term of that curve.").Signed,
            new Column("heat_c", Number, "Its square term.").Signed,
            new Column("efficiency_factor", Number, "What the fuel burnt is multiplied by."),
            new Column("om_per_mwh", Dollars, "Operation and maintenance, $ for a MWh.").Signed,
            new Column("startup_cost", Dollars, "The cost of one start."),
            new Column("min_run_hours", Number, "The hours over which a start's cost is spread.")
        )
        {
            Check = row =>
                Unless(
                    row["startup_cost"] is 0m || row["min_run_hours"] is not 0m,
                    row,
                    "min_run_hours",
                    "is not possible with a startup_cost, which is spread over those hours."
                ),
        };

    public static Dataset FuelPrices { get; } =
        new(
            "fuel_prices",
            "A fuel's spot price.",
            new Column("date", Day, "The price holds from this day until the next row.").Identity,
            new Column("fuel_id", Code, "The fuel, as in resources.").Identity,
            Price with
            {
                Meaning = "$ for a unit of fuel, in the unit of the heat curve in costs.",
            }
        );

    public static Dataset Schedules { get; } =
        new(
            "schedules",
            "An hour's mean MW in the unconstrained schedule.",
            HourStart,
            TimeframeName,
            ResourceId,
            new Column("mw", Power, "The mean over the hour. A missing row is 0.")
        )
        {
            IsPacked = true,
        };

    public static Dataset Prices { get; } =
        new(
            "prices",
            "An interval's demand and price.",
            HourStart,
            TimeframeName,
            new Column("interval", Number, "1 to 12, or a single 1 for the whole hour. An hour that has only some has no price."),
            new Column("demand_mw", Power, "Domestic demand, without dispatchable load.").Signed,
            Price
        )
        {
            IsPacked = true,
        };

    public static Dataset Outages { get; } =
        new(
            "outages",
            "Capacity out of service. Rows that overlap add up.",
            ResourceId,
            Start,
            End,
            Column.Keyword<OutageType>("type", "Planned and segregated outages are never withholding.").Identity,
            new Column("unavailable_mw", Power, "The capacity lost. Part of an hour counts for that part.")
        );

    public static Dataset ExternalPrices { get; } =
        new(
            "external_prices",
            "A neighbouring market's price, which the screen of imports needs.",
            HourStart,
            new Column("market", Code, "The neighbour's name.").Identity,
            Price
        );

    public static Dataset ImportFactors { get; } =
        new(
            "import_factors",
            "Reference offer indices that take the place of an intertie's history.",
            new Column("intertie_id", Code, "The intertie, as in resources.").Identity,
            new Column("from_mw", Power, "The least MW of an offer that the row covers.").Identity,
            new Column("to_mw", Power, "The most, included."),
            new Column("roi", Number, "The usual offer, as a multiple of the best price next door."),
            new Column("threshold_factor", Number, "The multiple above which an offer is unusual.")
        )
        {
            Check = row => InOrder(row, "from_mw", "to_mw"),
        };

    public static Dataset HydroLimits { get; } =
        new(
            "hydro_limits",
            "Known limits on a plant's flow.",
            HourStart,
            new Column("plant_id", Code, "The plant, as in resources.").Identity,
            new Column("min_mw", Power, "The least that it could have made."),
            new Column("max_mw", Power, "The most that it could have made.")
        )
        {
            Check = row => InOrder(row, "min_mw", "max_mw"),
        };

    public static Dataset Explanations { get; } =
        new(
            "explanations",
            "An innocent cause that the monitor has accepted.",
            new Column("participant_id", Code, "The owner, as in resources.").Identity,
            new Column("resource_or_plant_id", Code, "What the cause explains.").Identity,
            Start,
            End,
            new Column("reason", Text, "The cause, in words.").Identity
        );

    public static Dataset ConstraintRelief { get; } =
        new(
            "constraint_relief",
            "What a resource can do to relieve a transmission limit, for PJM's screen.",
            HourStart,
            new Column("constraint_id", Code, "The limit's name.").Identity,
            new Column("required_mw", Power, "The relief that the limit needs in the hour."),
            ResourceId,
            new Column("effective_mw", Power, "The relief that this resource can give."),
            new Column("out_of_merit", Code, "Whether it ran out of merit for the limit: true or false."),
            new Column("exempt", Code, "Whether it is exempt from the cap: true or false.")
        )
        {
            Check = row =>
                [
                    .. Unless(
                        row.Get<Megawatts>("required_mw").IsPositive,
                        row,
                        "required_mw",
                        "is not possible; it must be above zero."
                    ),
                    .. Unless(Flag(row, "out_of_merit") is not null, row, "out_of_merit", "is neither true nor false."),
                    .. Unless(Flag(row, "exempt") is not null, row, "exempt", "is neither true nor false."),
                ],
        };

    public static Dataset OfferCaps { get; } =
        new(
            "offer_caps",
            "The offer cap that a unit has chosen, for PJM's screen, from a date on.",
            ResourceId,
            EffectiveDate,
            Column.Keyword<CapBasis>("cap_basis", "A unit with no row has cost_plus."),
            new Column("bus_price_hours", Number, "For bus_price: the hours in merit over which the price is averaged.").Optional,
            new Column("capped_share", Number, "For frequently_capped: the share of its run hours that are capped.").Optional,
            new Column(
                "going_forward_cost",
                Dollars,
                "For frequently_capped: its own adder, $ for a MWh, if it has one."
            ).Optional,
            new Column("agreed_price", Dollars, "For agreed: the cap, $ for a MWh.").Optional
        )
        {
            Check = row =>
                [
                    .. OnlyFor(row, "bus_price_hours", CapBasis.BusPrice),
                    .. OnlyFor(row, "capped_share", CapBasis.FrequentlyCapped),
                    .. OnlyFor(row, "going_forward_cost", CapBasis.FrequentlyCapped, isNeeded: false),
                    .. OnlyFor(row, "agreed_price", CapBasis.Agreed),
                    .. Share(row, "capped_share"),
                    .. Unless(
                        row["bus_price_hours"] is not decimal hours
                            || (hours is >= 1 and <= ScreenRules.Highest && decimal.IsInteger(hours)),
                        row,
                        "bus_price_hours",
                        $"is not a whole number from 1 to {Cell.Display(ScreenRules.Highest)}."
                    ),
                ],
        };

    public static Dataset ConstrainedAreas { get; } =
        new(
            "constrained_areas",
            "The last 12 months in a unit's constrained area, for New York's screen, from a date on.",
            ResourceId,
            EffectiveDate,
            new Column("mean_price", Dollars, "The area's mean price, $ for a MWh."),
            new Column("constrained_share", Number, "The share of the year in which it was constrained. 0 ends the area.")
        )
        {
            Check = row => Share(row, "constrained_share"),
        };

    public static Dataset PriceReport { get; } =
        new(
            "the IESO price report",
            "Hourly prices as Ontario's operator publishes them, without demand. They fill the hours that prices lacks.",
            new Column("Date", Day, "The calendar day.").Identity,
            new Column("Hour", Number, "1 to 24. Hour 1 ends at 01:00, in Eastern Standard Time all year.").Identity,
            new Column("HOEP", Dollars, "The real-time price, $ for a MWh.") { MayBeBlank = true }.Signed,
            new Column("Hour 1 Predispatch", Dollars, "The hour-ahead price, $ for a MWh.").Optional.Signed
        )
        {
            Check = row =>
                Unless(
                    row.Get<decimal>("Hour") is >= 1 and <= HoursInDay and var hour && decimal.IsInteger(hour),
                    row,
                    "Hour",
                    $"is not an hour from 1 to {HoursInDay}."
                ),
        };

    public static IReadOnlyList<Dataset> All { get; } =
    [
        Resources,
        Offers,
        Costs,
        FuelPrices,
        Schedules,
        Prices,
        Outages,
        ExternalPrices,
        ImportFactors,
        HydroLimits,
        Explanations,
        ConstraintRelief,
        OfferCaps,
        ConstrainedAreas,
        PriceReport,
    ];

    public static bool? Flag(Row row, string column) =>
        row.Text(column).ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "Y" or "1" => true,
            "FALSE" or "NO" or "N" or "0" => false,
            _ => null,
        };

    private static Problem[] Share(Row row, string column) =>
        Unless(row[column] is not > 1m, row, column, "is more than 1. Write a half as 0.5.");

    private static Problem[] OnlyFor(Row row, string column, CapBasis basis, bool isNeeded = true)
    {
        if (row.Get<CapBasis>("cap_basis") != basis)
        {
            return Unless(row[column] is null, row, column, $"is given, but only the cap_basis {Cell.Text(basis)} uses it.");
        }

        return isNeeded && row[column] is null
            ? [row.Error(column, $"it is blank, but the cap_basis {Cell.Text(basis)} needs it.")]
            : [];
    }

    private static Problem[] InOrder(Row row, string low, string high) =>
        Unless(row.Get<Megawatts>(low) <= row.Get<Megawatts>(high), row, high, $"is less than {low}, {Cell.Display(row[low])}.");

    private static Problem[] Unless(bool holds, Row row, string column, string fault) =>
        holds ? [] : [row.Error(column, $"{Cell.Display(row[column])} {fault}")];
}
