using MediatR;
using Settlement.Files.Documents;
using Settlement.Files.Writing;

namespace Settlement.Cli.Tests.Toy;

internal enum ToyLine
{
    Levy,
    Payment,
    Penalty,
    Fee,
}

internal enum ToyCap
{
    Penalties,
}

/// <summary>
/// A whole market in one folder, to show that the product's use cases serve one that they have never met. It settles by the week
/// on five-minute readings: a facility is paid for its MW, penalised for each interval with no output up to an annual cap, and
/// charged a fee.
/// </summary>
/// <param name="rulebook">The path of its rulebook.</param>
internal sealed class ToyMarket(string rulebook) : IMarketFiles
{
    /// <summary>Stands for a later release, whose statements have a new line before the others.</summary>
    public bool HasLevy { get; init; }

    /// <summary>Stands for a later release with a defect in the caps.</summary>
    public decimal CapError { get; init; }

    public string Id => "toy";

    public string Name => "the toy market";

    public string DefaultRulebook => rulebook;

    public IntervalGrid Grid => ToyDatasets.Grid;

    public PeriodKind Periods => PeriodKind.Week;

    public IReadOnlyList<Dataset> Datasets => ToyDatasets.All;

    public Dataset Agenda => ToyDatasets.Prices;

    public IReadOnlyList<RuleSection> Sections => [Tariff.Section, InvoiceRule.Section];

    public StatementForm Statements => new("Toy capacity", "T.1", [.. Keyword.Choices<ToyLine>().Skip(HasLevy ? 0 : 1)]);

    public CapCarry Caps { get; } = new([ToyCap.Penalties], ToyDatasets.YearOf, ToyDatasets.Openings);

    public MarketInput Open(Facts facts) => new Input(this, facts);

    public IPeriodResult Restore(
        TradingPeriod period,
        IReadOnlyDictionary<string, List<StoredRow>> tables,
        IReadOnlyList<CapCharge> caps
    ) => new ToyResult(Statements, period, tables["statements"].ConvertAll(Statements.Read), caps);

    public Report Summary(IReadOnlyList<IPeriodResult> results, string rulebook) =>
        new Report().Table(Statements.TableOf(Periods, results));

    public void WritePage(IPeriodResult result, Stream stream) =>
        new HtmlPage($"Week of {result.Period}").Table(result.Tables()[0]).Write(stream);

    private sealed record Input(ToyMarket Toy, Facts Facts) : MarketInput(Toy, Facts)
    {
        public override IPeriodSettler Settler(Rulebook rulebook, Problems problems, ISender sender) =>
            new ToySettler(Toy, Facts, rulebook, problems);
    }
}
