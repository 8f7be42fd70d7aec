using Microsoft.Extensions.DependencyInjection;
using Settlement.Files.Layouts;
using Settlement.Files.Writing;

namespace Settlement.Wem;

/// <summary>Western Australia's Reserve Capacity Mechanism, settled by the month.</summary>
internal sealed class WemMarket : IMarketFiles
{
    public const string Default = "rc-2013-20";

    private WemMarket() { }

    public static WemMarket Instance { get; } = new();

    public static StatementForm Form { get; } =
        new("Reserve Capacity", "9.7.1", Keyword.Choices<StatementLine>())
        {
            FacilityItems = FacilityAmount.Items,
            Totals =
            [
                "monthly_price",
                "targeted_cost",
                "shared_cost",
                "capacity_cost_refunds",
                "capacity_rebates",
                "load_following_cost",
                "security_drawn",
                "unfunded_rebates",
                "undistributed_refunds",
                "unrecovered_targeted_cost",
                "settlement_amounts",
                "rounding",
            ],
            ListedTotals =
            [
                ("price_per_mw", "monthly_price"),
                ("refunds", "capacity_cost_refunds"),
                ("rebates", "capacity_rebates"),
                ("shared_cost", "shared_cost"),
            ],
            Parts = Keyword.Choices<Part>(),
        };

    /// <summary>It is blank because the first ledgers, which held no other market, stored none.</summary>
    public string Id => "";

    public string Name => "the WEM";

    public string DefaultRulebook => Default;

    public IntervalGrid Grid => WemTime.Grid;

    public PeriodKind Periods => PeriodKind.Month;

    public IReadOnlyList<Dataset> Datasets => WemDatasets.All;

    public Dataset Agenda => WemDatasets.Ircr;

    public IReadOnlyList<IDerivation> Derivations => [IrcrDerivation.Instance, RelevantDemandDerivation.Instance];

    public Dataset Published => WemDatasets.Spare;

    public IReadOnlyList<RuleSection> Sections => MonthRules.Sections;

    public StatementForm Statements => Form;

    public CapCarry Caps =>
        field ??= new(Keyword.Choices<CapScope>(), period => period.Month.CapacityYear.Days, WemDatasets.OpeningBalances)
        {
            MattersOnlyAtLimit = true,
        };

    public IReadOnlyList<Dataset> OwnDatasets => [WemDatasets.Metering, WemDatasets.Outages];

    public IReadOnlyList<Layout> OperatorLayouts =>
        [
            FacilityScadaRows.Layout,
            CapacityCreditRows.Layout,
            OutageEventRows.Layout,
            IntervalOutageRows.Layout,
            FiveMinuteScadaRows.Layout,
        ];

    public Glossary Glossary => MonthGlossary.Instance;

    public string Currency => "AUD";

    public MarketInput Open(Facts facts) => new WemInput(facts, MarketBuilder.Build(facts));

    public IPeriodResult Restore(
        TradingPeriod period,
        IReadOnlyDictionary<string, List<StoredRow>> tables,
        IReadOnlyList<CapCharge> caps
    ) => ResultTables.Read(period.Month, tables, caps);

    public IEnumerable<RowChange> Guard(ProposedImport import) => RestatedRows.Guard(import);

    public Money? Worth(Row row, Facts facts, Rulebook rulebook) => RowWorth.Of(row, facts, rulebook);

    public bool Allows(Actor actor, object request) => WemAccess.Allow(actor, request);

    public void AddServices(IServiceCollection services) =>
        services.AddTransient<AdoptedIrcrs>().AddTransient<CycleBooks>().AddTransient<ForecastInput>();

    public Report Summary(IReadOnlyList<IPeriodResult> results, string rulebook) =>
        RunReport.Of([.. results.Cast<MonthResult>()], rulebook);

    public void WritePage(IPeriodResult result, Stream stream) => MonthPage.Write((MonthResult)result, stream);

    public WorkingSheets Sheets(InvoiceDocument document) => MonthSheets.Of(document);
}
