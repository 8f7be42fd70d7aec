using static Settlement.Core.Datasets.ColumnKind;

namespace Settlement.Wem.Weekly.Input;

/// <summary>The input of weekly settlement. Names and columns are a public contract.</summary>
internal static class WeekDatasets
{
    private static readonly Column FacilityCode = Column.CodeIn(
        CommonDatasets.Facilities,
        "facility",
        "The facility's code, as in registrations."
    );
    private static readonly Column ComponentCode = Column.CodeIn(
        "components",
        "component",
        "The component's code, as in components."
    );
    private static readonly Column ParticipantCode = Column.CodeIn(
        "participants",
        "participant",
        "The participant's code, as in participants."
    );
    private static readonly Column From = new("from", Day, "The first Trading Day, such as 2023-10-01.") { Grid = WemTime.Grid };
    private static readonly Column To = new Column("to", Day, "The last Trading Day, included. Blank if there is no end.")
    {
        Grid = WemTime.Grid,
    }.Optional;
    private static readonly Column DayColumn = new Column("day", Day, "The Trading Day, such as 2023-10-03.")
    {
        Grid = WemTime.Grid,
    }.Identity;
    private static readonly Column Start = new Column(
        "start",
        Interval,
        "Market time (UTC+8) on any five minutes, such as 2023-10-03 17:05."
    )
    {
        Grid = WeekTime.DispatchGrid,
    }.Identity;
    private static readonly Column End = new("end", Interval, "The end of the last five minutes, in market time.")
    {
        Grid = WeekTime.DispatchGrid,
    };

    public static IReadOnlyList<Enum> Scopes { get; } = [CapScope.Facility, CapScope.Programme, CapScope.Generation];

    public static Dataset Registrations { get; } =
        new(
            "registrations",
            "What each facility is and who owns it. Start a new row when anything changes.",
            [
                new Column("facility", Code, "A short code, unique without regard to case.").Identity,
                ParticipantCode with
                {
                    Meaning = "The owner. It can change on any day.",
                },
                Column.Keyword<FacilityClass>("class", "Scheduled and semi-scheduled facilities are dispatchable."),
                From.Identity,
                To,
                Column.Keyword<RegistrationStatus>("status", "Blank means operating.").Optional with
                {
                    Default = RegistrationStatus.Operating,
                },
                Column.Keyword<PriceBasis>("price_basis", "Blank means floating, as a DSP always is.").Optional with
                {
                    Default = PriceBasis.Floating,
                },
                new Column(
                    "fixed_price",
                    Dollars,
                    "Needed when fixed: that year's escalated price, $ for a MW for a year."
                ).Optional,
                new Column("loss_factor", Number, "Blank means 1.").Optional with
                {
                    Default = 1m,
                },
                new Column("required_level_mw", Power, "The Required Level for its intermittent credits.").Optional,
                new Column("reported_level_mw", Power, "The latest level that an independent report gives, if any.").Optional,
                .. WemDatasets.Facilities.Columns.Where(column => RowChecks.ProgrammeColumns.Contains(column.Name)),
            ]
        )
        {
            Check = WeekRowChecks.Registration,
            IsRequired = true,
            DefinesCodes = true,
            CodesName = CommonDatasets.Facilities,
            TakesAliases = true,
            Span = row => row.Days,
            LaterEffects = [WeekEffects.OutageHistory, WeekEffects.Max2Start, WeekEffects.CapLimits],
        };

    public static Dataset Components { get; } =
        new(
            "components",
            "The parts of each facility, and their Capacity Credits. Start a new row when anything changes.",
            new Column("component", Code, "A short code, unique without regard to case.").Identity,
            FacilityCode,
            Column.Keyword<Technology>("technology", "The technology dsp is for a DSP, and only for one."),
            From.Identity,
            To,
            new Column("credits_mw", Power, "The credits held on each of those days."),
            new Column("max_capacity_mw", Power, "Needed for non_intermittent and storage.").Optional,
            new Column("capacity_at_41_mw", Power, "Its capacity at 41 degrees C. Needed on a hotter day.").Optional,
            new Column("capacity_at_45_mw", Power, "Its capacity at 45 degrees C. Needed on a day above 41.").Optional,
            new Column("min_charge_mwh", Number, "The charge that storage cannot go below. Blank means 0.").Optional
        )
        {
            Check = WeekRowChecks.Component,
            IsRequired = true,
            DefinesCodes = true,
            Span = row => row.Days,
            LaterEffects = [WeekEffects.OutageHistory, WeekEffects.CapLimits],
        };

    public static Dataset Outages { get; } =
        new(
            "component-outages",
            "Outages, each by the capacity that it leaves. One outage may have several rows.",
            new Column("outage", Code, "A reference, unique to the outage.").Identity,
            ComponentCode,
            new Column("kind", ColumnKind.Keyword, "A planned outage is free up to a limit.")
            {
                Choices = [OutageKind.Forced, OutageKind.Planned],
            },
            Start,
            End,
            new Column("remaining_mw", Power, "The capacity that is still available, not the capacity lost."),
            new Column("submitted", Interval, "When the outage was submitted, in market time to the minute.")
            {
                Grid = WeekTime.MinuteGrid,
            }
        )
        {
            Check = RowChecks.Intervals,
            Span = IntervalDays,
            IsFiledByMonth = true,
            LaterEffects = [WeekEffects.OutageHistory],
        };

    public static Dataset Temperatures { get; } =
        new(
            "temperatures",
            "Each facility's highest temperature. A day with no row is not hot.",
            FacilityCode.Identity,
            DayColumn,
            new Column("max_c", Number, "Degrees Celsius.").Signed
        )
        {
            Span = OneDay,
            IsFiledByMonth = true,
            LaterEffects = [WeekEffects.OutageHistory],
        };

    public static Dataset Exemptions { get; } =
        new(
            "exemptions",
            "Times at which a facility has no obligation.",
            FacilityCode.Identity,
            Column.Keyword<ExemptionReason>("reason", "A storage_direction covers the intervals after the direction.").Identity,
            Start,
            End
        )
        {
            Check = RowChecks.Intervals,
            Span = IntervalDays,
            IsFiledByMonth = true,
            LaterEffects = [WeekEffects.OutageHistory],
        };

    public static Dataset StorageWindows { get; } =
        new(
            "storage-windows",
            "When storage is obliged each day. A row holds until the next.",
            From.Identity,
            new Column("first_interval", Clock, "When the window opens, such as 16:30. It must end by 08:00.")
        )
        {
            Check = WeekRowChecks.StorageWindow,
            Span = row => new DayRange(row.Get<TradingDay>("from"), TradingDay.Never),
            LaterEffects = [WeekEffects.OutageHistory],
        };

    public static Dataset RealTime { get; } =
        new(
            "real-time",
            "What each dispatchable facility offered in the real-time market.",
            FacilityCode.Identity,
            Start,
            End,
            new Column("offered_mw", Power, "The capacity offered. A blank charges nothing, and is reported.").Optional,
            new Column("not_in_service_mw", Power, "The capacity that was needed and was not in service. Blank means 0.").Optional
        )
        {
            Check = RowChecks.Intervals,
            NeedsOneOf = ["offered_mw", "not_in_service_mw"],
            Span = IntervalDays,
            IsFiledByMonth = true,
            IsNumerous = true,
        };

    public static Dataset ChargeLevels { get; } =
        new(
            "charge-levels",
            "The energy that each storage component held.",
            ComponentCode.Identity,
            Start,
            End,
            new Column("charge_mwh", Number, "The charge level in each of those five minutes.")
        )
        {
            Check = RowChecks.Intervals,
            Span = IntervalDays,
            IsFiledByMonth = true,
            IsNumerous = true,
        };

    public static Dataset Stem { get; } =
        new(
            "stem",
            "Each participant's position in the Short Term Energy Market. Leave out a suspended auction.",
            ParticipantCode.Identity,
            new Column("interval", Interval, "The start of the half hour in market time (UTC+8), such as 2023-10-03 17:00.")
            {
                Grid = WemTime.Grid,
            }.Identity,
            new Column("net_contract_mwh", Number, "Its Net Contract Position.").Signed,
            new Column("uncleared_offers_mwh", Number, "What it offered and did not sell."),
            new Column("cleared_bids_mwh", Number, "What it bought.")
        )
        {
            IsPacked = true,
            IsNotMetered = true,
        };

    public static Dataset Allocations { get; } =
        new(
            "credit-allocations",
            "Credits traded bilaterally, which the operator does not buy. Rows that overlap add up.",
            FacilityCode.Identity,
            (ParticipantCode with { Name = "to_participant", Meaning = "The buyer, who may be the owner." }).Identity,
            From.Identity,
            To,
            new Column("credits_mw", Power, "The credits allocated on each of those days.")
        )
        {
            Check = RowChecks.Days,
            Span = row => row.Days,
        };

    public static Dataset Costs { get; } =
        new(
            "daily-costs",
            "Amounts worked out under other clauses.",
            DayColumn,
            new Column("item", ColumnKind.Keyword, "What the amount is.")
            {
                Choices = [CostItem.SupplementaryPayment, CostItem.SecuritySupplementary, CostItem.SecurityOther],
            }.Identity,
            (ParticipantCode with { Meaning = "Who is paid. Needed for a supplementary_payment." }).Optional.Identity,
            new Column("amount", Dollars, "Dollars and cents, before GST.").Signed
        )
        {
            Check = RowChecks.Cost,
            Span = OneDay,
            IsFiledByMonth = true,
        };

    public static Dataset OpeningRefunds { get; } =
        new(
            "opening-refunds",
            "Refunds already charged in the Capacity Year, for settling without its earlier weeks.",
            DayColumn with
            {
                Name = "before_week",
                Meaning = "The Sunday of the week that these totals open. A cap with no row opens at zero.",
            },
            new Column("scope", ColumnKind.Keyword, "Which cap.") { Choices = Scopes }.Identity,
            new Column("id", Code, "A facility for scope facility or programme; a participant for generation.").Identity with
            {
                RefersTo = WemDatasets.CapHolders,
            },
            new Column("refunds", Dollars, "The total so far, as a positive amount.")
        )
        {
            Check = WeekRowChecks.OpeningRefund,
            Span = row => TradingPeriod.Containing(row.Get<TradingDay>("before_week"), PeriodKind.Week).Days,
            IsFiledByMonth = true,
            LaterEffects = [LaterEffects.CapsSoFar],
        };

    public static Dataset OutageCounts { get; } =
        new(
            "outage-counts",
            "Exempt planned outage on days before the market began, or in place of what is worked out.",
            ComponentCode.Identity,
            DayColumn,
            new Column("count", Number, "In Trading Intervals: a whole day out is 48.")
        )
        {
            Span = OneDay,
            IsFiledByMonth = true,
            LaterEffects = [WeekEffects.Counts],
        };

    public static IReadOnlyList<Dataset> All { get; } =
    [
        WemDatasets.Cycles,
        CommonDatasets.Participants,
        Registrations,
        Components,
        WemDatasets.Metering,
        Outages,
        Temperatures,
        Exemptions,
        StorageWindows,
        RealTime,
        ChargeLevels,
        Stem,
        WemDatasets.Dispatch,
        WemDatasets.Shortfalls,
        WemDatasets.Ircr,
        Allocations,
        Costs,
        OpeningRefunds,
        OutageCounts,
        CommonDatasets.Holidays,
        CommonDatasets.InterestRates,
        CommonDatasets.Payments,
        .. LoadDatasets.All,
    ];

    private static DayRange IntervalDays(Row row) => row.Intervals.Days;

    private static DayRange OneDay(Row row) => DayRange.Of(row.Get<TradingDay>("day"));
}
