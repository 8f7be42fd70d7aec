using Settlement.Files.Writing;

namespace Settlement.Pjm;

/// <summary>
/// PJM's Capacity Performance, settled by the calendar month. It charges and credits resources, and has no statements.
/// </summary>
internal sealed class PjmMarket : IMarketFiles
{
    private PjmMarket() { }

    public static PjmMarket Instance { get; } = new();

    public string Id => "pjm";

    public string Name => "PJM's Capacity Performance";

    public string DefaultRulebook => PjmRules.Default;

    public IntervalGrid Grid => PjmTime.Grid;

    public PeriodKind Periods => PeriodKind.Month;

    public IReadOnlyList<Dataset> Datasets => PjmDatasets.All;

    public string Currency => "USD";

    public Dataset Agenda => PjmDatasets.Emergencies;

    public IReadOnlyList<RuleSection> Sections => PjmRules.Sections;

    public StatementForm? Statements => null;

    public CapCarry Caps =>
        field ??= new([PjmCap.StopLoss], period => DeliveryYear.Of(period.Month).Days, PjmDatasets.OpeningCharges);

    public MarketInput Open(Facts facts) => new PjmInput(facts);

    public IPeriodResult Restore(
        TradingPeriod period,
        IReadOnlyDictionary<string, List<StoredRow>> tables,
        IReadOnlyList<CapCharge> caps
    ) => PjmTables.Read(period.Month, tables);

    public Report Summary(IReadOnlyList<IPeriodResult> results, string rulebook) =>
        PjmReport.Of([.. results.Cast<PjmResult>()], rulebook);

    public void WritePage(IPeriodResult result, Stream stream) => PjmPages.Write((PjmResult)result, stream);
}
