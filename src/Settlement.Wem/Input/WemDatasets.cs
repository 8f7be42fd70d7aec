using static Settlement.Core.Datasets.ColumnKind;
using static Settlement.Wem.Input.LaterEffects;

namespace Settlement.Wem.Input;

/// <summary>The input of Reserve Capacity settlement. Names and columns are a public contract.</summary>
internal static class WemDatasets
{
    private static readonly Column FacilityCode = Column.CodeIn(
        CommonDatasets.Facilities,
        "facility",
        "The facility's code, as in facilities."
    );
    private static readonly Column ParticipantCode = Column.CodeIn(
        "participants",
        "participant",
        "The participant's code, as in participants."
    );
    private static readonly Column From = new("from", Day, "The first Trading Day, such as 2016-10-01.") { Grid = WemTime.Grid };
    private static readonly Column To = new Column("to", Day, "The last Trading Day, included. Blank if there is no end.")
    {
        Grid = WemTime.Grid,
    }.Optional;
    private static readonly Column Start = new(
        "start",
        Interval,
        "Market time (UTC+8) on the half hour, such as 2016-10-04 09:00."
    )
    {
        Grid = WemTime.Grid,
    };
    private static readonly Column End = new("end", Interval, "The end of the last interval, in market time.")
    {
        Grid = WemTime.Grid,
    };
    private static readonly Column MonthColumn = new Column("month", Month, "The Trading Month, such as 2016-10.")
    {
        Grid = WemTime.Grid,
    }.Identity;

    public static Dataset Cycles { get; } =
        new(
            "cycles",
            "The outcome of each Reserve Capacity Cycle, which sets a year's price.",
            new Column("capacity_year", Year, "October to September, such as 2016/17.") { YearKind = CapacityYear.Kind }.Identity,
            new Column("brcp", Dollars, "The Benchmark Reserve Capacity Price, $ for a MW for a year.") { OtherNames = ["mrcp"] },
            new Column("requirement_mw", Power, "The Reserve Capacity Requirement."),
            new Column("credits_assigned_mw", Power, "All the Capacity Credits assigned in the cycle."),
            new Column(
                "auction_price",
                Dollars,
                "The clearing price, $ for a MW for a year. Blank if no auction was run."
            ).Optional,
            new Column("price", Dollars, "For weekly settlement only: the published annual price, in place of the formula's.")
            {
                IsExportedOnlyIfUsed = true,
            }.Optional,
            new Column("transitional_price", Dollars, "For weekly settlement only: the published transitional price.")
            {
                IsExportedOnlyIfUsed = true,
            }.Optional,
            new Column("peak_demand_mw", Power, "The forecast peak behind the requirement. Needed to work out IRCR from meters.")
            {
                IsExportedOnlyIfUsed = true,
            }.Optional
        )
        {
            Check = RowChecks.Cycle,
            Span = row => row.Get<CapacityYear>("capacity_year").Days,
        };

    public static Dataset Facilities { get; } =
        new(
            "facilities",
            "What each facility is and who owns it. Start a new row when anything changes.",
            new Column("facility", Code, "A short code, unique without regard to case.").Identity,
            ParticipantCode with
            {
                Meaning = "The owner. It can change only on the first day of a month.",
            },
            Column.Keyword<FacilityType>("type", "A generator, scheduled or not, or a Demand Side Programme (DSP)."),
            From.Identity,
            To,
            Column
                .Keyword<FacilityStatus>(
                    "status",
                    "Blank means operating, as a DSP always is. The last two are only for non-scheduled plant."
                )
                .Optional with
            {
                Default = FacilityStatus.Operating,
            },
            new Column("sent_out_capacity_mw", Power, "Needed for a generator.").Optional,
            Column
                .Keyword<Certification>("certified_by", "Blank means capability for a scheduled generator, else relevant_level.")
                .Optional,
            new Column(
                "required_level_mw",
                Power,
                "The Required Level for the credits held. Needed when below_required_level."
            ).Optional,
            new Column("reported_level_mw", Power, "The latest level that an independent report gives, if any.").Optional,
            new Column("relevant_demand_mw", Power, "A DSP's Relevant Demand.").Optional,
            new Column("min_load_mw", Power, "A DSP's minimum load.").Optional,
            new Column("hours_per_day", Number, "The hours for which a DSP can be called in a Trading Day.").Optional,
            new Column("hours_per_year", Number, "The hours for which a DSP can be called in a Capacity Year.").Optional,
            new Column("available_from", Clock, "When a DSP's window opens on a Business Day, such as 12:00.").Optional,
            new Column("available_to", Clock, "When it closes, such as 20:00. The end of the day is 24:00.").Optional
        )
        {
            Check = RowChecks.Facility,
            IsRequired = true,
            DefinesCodes = true,
            TakesAliases = true,
            Span = row => row.Days,
            LaterEffects = [Floor, RecentRunning, Max2Start, CapLimits],
        };

    public static Dataset Credits { get; } =
        new(
            "credits",
            "Capacity Credits held. Rows that overlap add up.",
            FacilityCode.Identity,
            From.Identity,
            To,
            new Column("credits_mw", Power, "The credits held on each of those days."),
            new Column("arrangement", Code, "The name of a Special Price Arrangement. Blank for the standard price.")
                .Optional
                .Identity,
            new Column("special_price", Dollars, "The arrangement's price, $ for a MW for a year.").Optional
        )
        {
            Check = RowChecks.Credits,
            IsRequired = true,
            Span = row => row.Days,
            LaterEffects = [Floor, CapLimits],
        };

    public static Dataset Metering { get; } =
        new(
            "metering",
            "Energy in each half hour: output for a generator, consumption for a DSP.",
            FacilityCode.Identity,
            (
                Start with
                {
                    Name = "interval",
                    Meaning = "The start of the half hour in market time (UTC+8), such as 2016-10-04 09:00.",
                }
            ).Identity,
            new Column(
                "mwh",
                Energy,
                "MWh in the half hour, which is half the average MW. A blank is a missing reading, not zero."
            ).Signed
        )
        {
            IsMetered = true,
            LaterEffects = [RecentRunning, Max2],
        };

    public static Dataset Outages { get; } =
        new(
            "outages",
            "Outages as logged, at 41 degrees C. Rows that overlap add up.",
            new Column("outage", Code, "A reference, unique to the outage.").Identity,
            FacilityCode,
            Column.Keyword<OutageKind>("kind", "Only a forced outage is refunded; every kind lowers spare capacity and rebates."),
            Start,
            End,
            new Column("mw", Power, "The sent-out capacity lost.")
        )
        {
            Check = RowChecks.Intervals,
            Span = IntervalDays,
            IsFiledByMonth = true,
            LaterEffects = [Floor],
        };

    public static Dataset Dispatch { get; } =
        new(
            "dispatch",
            "Instructions to DSPs to reduce their load. A DSP's rows may not overlap.",
            FacilityCode.Identity,
            Start.Identity,
            End,
            new Column("instructed_mw", Power, "The reduction asked for.")
        )
        {
            Check = RowChecks.Intervals,
            Span = IntervalDays,
            IsFiledByMonth = true,
            LaterEffects = [RecentRunning, HoursUsed],
        };

    public static Dataset Obligations { get; } =
        new(
            "obligations",
            "A DSP's obligation, where it is not the default of its credits inside its window.",
            FacilityCode.Identity,
            Start.Identity,
            End,
            new Column("rcoq_mw", Power, "The Reserve Capacity Obligation Quantity.")
        )
        {
            Check = RowChecks.Intervals,
            Span = IntervalDays,
            IsFiledByMonth = true,
        };

    public static Dataset Tests { get; } =
        new(
            "tests",
            "Reserve Capacity Tests passed. For rebates, a pass counts as having run.",
            FacilityCode.Identity,
            (
                Start with
                {
                    Name = "passed_interval",
                    Meaning = "The start of the half hour in which it passed, in market time.",
                }
            ).Identity
        )
        {
            Span = row => DayRange.Of(row.Get<TradingInterval>("passed_interval").Day),
            IsFiledByMonth = true,
            LaterEffects = [RecentRunning],
        };

    public static Dataset Shortfalls { get; } =
        new(
            "shortfalls",
            "Net STEM Shortfalls and Intermittent Load shortfalls. Rows that overlap add up.",
            ParticipantCode.Identity,
            Column.Keyword<ShortfallKind>("kind", "Which refund it incurs.").Identity,
            Start.Identity,
            End,
            new Column("mw", Power, "The shortfall in each interval.")
        )
        {
            Check = RowChecks.Intervals,
            Span = IntervalDays,
            IsFiledByMonth = true,
        };

    public static Dataset Ircr { get; } =
        new(
            "ircr",
            "Each retailer's Individual Reserve Capacity Requirement.",
            MonthColumn,
            ParticipantCode.Identity,
            new Column("ircr_mw", Power, "The requirement. A month's rows add up to about the market's.")
        )
        {
            Span = MonthDays,
            IsFiledByMonth = true,
        };

    public static Dataset Allocations { get; } =
        new(
            "allocations",
            "Credits traded bilaterally, which the operator does not buy.",
            MonthColumn,
            (ParticipantCode with { Name = "from_participant", Meaning = "The seller." }).Identity,
            (ParticipantCode with { Name = "to_participant", Meaning = "The buyer, who may be the seller." }).Identity,
            new Column("credits_mw", Power, "The credits allocated for the month."),
            new Column("arrangement", Code, "The Special Price Arrangement that they come from. Blank for standard credits.")
                .Optional
                .Identity
        )
        {
            Span = MonthDays,
            IsFiledByMonth = true,
        };

    public static Dataset Costs { get; } =
        new(
            "costs",
            "Amounts worked out under other clauses.",
            MonthColumn,
            Column.Keyword<CostItem>("item", "What the amount is.").Identity,
            (ParticipantCode with { Meaning = "Who is paid. Needed for a supplementary_payment." }).Optional.Identity,
            new Column("amount", Dollars, "Dollars and cents, before GST.").Signed
        )
        {
            Check = RowChecks.Cost,
            Span = MonthDays,
            IsFiledByMonth = true,
        };

    public static Dataset OpeningBalances { get; } =
        new(
            "opening-balances",
            "Refunds already charged in the Capacity Year, for settling without its earlier months.",
            MonthColumn with
            {
                Name = "before_month",
                Meaning = "The month that these totals open. A cap with no row for it opens at zero.",
            },
            Column.Keyword<CapScope>("scope", "Which cap.").Identity,
            new Column(
                "id",
                Code,
                "A facility for scope facility or programme; a participant for generation or dsp."
            ).Identity with
            {
                RefersTo = CapHolders,
            },
            new Column("refunds", Dollars, "The total so far, as a positive amount.")
        )
        {
            Check = row => row.WholeCents("refunds"),
            Span = MonthDays,
            IsFiledByMonth = true,
            LaterEffects = [CapsSoFar],
        };

    /// <summary>It is not among <see cref="All"/>: only a participant's own files need it.</summary>
    public static Dataset Spare { get; } =
        new(
            "spare",
            "The market's spare capacity, as the operator publishes it. Only a participant that settles its own files needs it.",
            (Start with { Name = "interval" }).Identity,
            new Column("spare_mw", Power, "The spare capacity in that half hour.")
        )
        {
            UnusedHeadings = ["dynamic_factor", "refunds"],
        };

    public static IReadOnlyList<Dataset> All { get; } =
    [
        Cycles,
        CommonDatasets.Participants,
        Facilities,
        Credits,
        Metering,
        Outages,
        Dispatch,
        Obligations,
        Tests,
        Shortfalls,
        Ircr,
        Allocations,
        Costs,
        OpeningBalances,
        CommonDatasets.Holidays,
        CommonDatasets.InterestRates,
        .. CycleDatasets.All,
        CommonDatasets.Payments,
        .. LoadDatasets.All,
    ];

    private static DayRange IntervalDays(Row row) => row.Intervals.Days;

    private static DayRange MonthDays(Row row) => ((TradingMonth)row.Values[0]!).Days;

    public static string? CapHolders(Row? row) =>
        row?["scope"] switch
        {
            null => null,
            CapScope.Facility or CapScope.Programme => CommonDatasets.Facilities,
            _ => CommonDatasets.Participants.Name,
        };
}
