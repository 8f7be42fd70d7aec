using Settlement.Files.Writing;

namespace Settlement.Pjm;

/// <summary>
/// PJM's Capacity Performance, settled by the calendar month.
/// </summary>
internal sealed class PjmMarket : IMarketFiles
{
    private PjmMarket() { }

    public static PjmMarket Instance { get; } = new();

    public static StatementForm Form { get; } =
        new("Capacity Performance", "", Keyword.Choices<PjmLine>())
        {
            FacilityItems = ResourceAmount.Items,
            FacilityColumn = "resource",
            FacilityDataset = "resources",
            SaysTrading = false,
            IsTaxed = false,
            CappedAmounts = "charges",
            Totals = [.. PjmTables.Items.Select(item => item.Name)],
            ListedTotals = [("charges", "charges"), ("credits", "credits"), ("stop_loss_relief", "stop_loss_relief")],
            RoundingNote = "each resource's charge and credit for the month are rounded to the cent, and nothing else is.",
        };

    public string Id => "pjm";

    public string Name => "PJM's Capacity Performance";

    public string DefaultRulebook => PjmRules.Default;

    public IntervalGrid Grid => PjmTime.Grid;

    public PeriodKind Periods => PeriodKind.Month;

    public IReadOnlyList<Dataset> Datasets => PjmDatasets.All;

    public string Currency => "USD";

    public Dataset Agenda => PjmDatasets.Emergencies;

    public IReadOnlyList<RuleSection> Sections => [.. PjmRules.Sections, Timetable.Section];

    public StatementForm Statements => Form;

    public Glossary Glossary => PjmGlossary.All;

    public bool IsOccasional => true;

    public Dataset Published => PjmDatasets.BalancingRatios;

    public IReadOnlyList<Dataset> OwnDatasets => [PjmDatasets.Performance];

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

    public WorkingSheets Sheets(InvoiceDocument document) => PjmSheets.Of((PjmMonth)document.Workings, document.Participant);
}
