using Settlement.Files.Layouts;
using Settlement.Files.Writing;
using Settlement.Wem.Weekly.Documents;
using Settlement.Wem.Weekly.Explaining;

namespace Settlement.Wem.Weekly;

/// <summary>Western Australia's Reserve Capacity Mechanism from October 2023, settled by the week.</summary>
internal sealed class WeeklyWem : IMarketFiles
{
    public const string Default = "wem-2023";

    private WeeklyWem() { }

    public static WeeklyWem Instance { get; } = new();

    public static StatementForm Form =>
        field ??= new("Reserve Capacity", "9.8", Keyword.Choices<WeekLine>())
        {
            IsDaily = true,
            Totals = [.. WemMarket.Form.Totals.Except(["monthly_price", "load_following_cost", "unfunded_rebates"])],
            ListedTotals = [.. WemMarket.Form.ListedTotals.Where(listed => listed.Total != "monthly_price")],
            RoundingNote =
                "each line is rounded to the cent for each day, and a week is the sum of its days (interpretation W2).",
            Parts = [.. Keyword.Choices<Part>().Except([Part.DspCap]), .. Keyword.Choices<DeficitCause>()],
            FacilityItems =
            [
                .. FacilityAmount.Items.Select(item =>
                    item with
                    {
                        Line = item.IsCharge ? WeekLine.CapacityCostRefund : WeekLine.CapacityRebate,
                    }
                ),
            ],
        };

    public string Id => "wem-2023";

    public string Name => "the weekly WEM";

    public string DefaultRulebook => Default;

    public string Currency => WemMarket.Instance.Currency;

    public Glossary Glossary => WeekGlossary.Instance;

    public IntervalGrid Grid => WemTime.Grid;

    public PeriodKind Periods => PeriodKind.Week;

    public IReadOnlyList<Dataset> Datasets => WeekDatasets.All;

    public Dataset Agenda => WemDatasets.Ircr;

    public IReadOnlyList<IDerivation> Derivations => [IrcrDerivation.Instance, RelevantDemandDerivation.Instance];

    public Dataset Published => WemDatasets.Spare;

    public IReadOnlyList<RuleSection> Sections => WeekRules.Sections;

    public StatementForm Statements => Form;

    public CapCarry Caps =>
        field ??= new(WeekDatasets.Scopes, period => period.Month.CapacityYear.Days, WeekDatasets.OpeningRefunds)
        {
            SplitsPeriods = true,
            MattersOnlyAtLimit = true,
        };

    public IReadOnlyList<Layout> OperatorLayouts =>
        [.. WemMarket.Instance.OperatorLayouts.Where(layout => layout.Dataset == WemDatasets.Metering)];

    public IReadOnlyList<Dataset> OwnDatasets => [WemDatasets.Metering, WeekDatasets.Outages];

    public IReadOnlyList<LaterEffect> LaterEffectsOf(Dataset dataset) => WeekEffects.OfShared(dataset) ?? dataset.LaterEffects;

    /// <summary>A week that spans two months needs the IRCR of both.</summary>
    public bool IsOnAgenda(TradingPeriod period, Facts facts) =>
        period.Days.First >= WeekTime.FirstDay
        && !period
            .Month.Through(period.Days.Last.Month)
            .Except(facts[Agenda].Select(row => row.Get<TradingMonth>("month")))
            .Any();

    public MarketInput Open(Facts facts) => new WeekInput(facts, WeekDataBuilder.Build(facts));

    public IPeriodResult Restore(
        TradingPeriod period,
        IReadOnlyDictionary<string, List<StoredRow>> tables,
        IReadOnlyList<CapCharge> caps
    ) => WeekTables.Read(period, tables, caps);

    public Report Summary(IReadOnlyList<IPeriodResult> results, string rulebook) =>
        WeekReport.Of([.. results.Cast<WeekResult>()], rulebook);

    public WorkingSheets Sheets(InvoiceDocument document) => WeekSheets.Of(document);

    public void WritePage(IPeriodResult result, Stream stream) => WeekPage.Write((WeekResult)result, stream);
}
