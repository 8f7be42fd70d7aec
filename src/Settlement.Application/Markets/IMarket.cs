using Microsoft.Extensions.DependencyInjection;

namespace Settlement.Application.Markets;

/// <summary>All that the use cases know of a market. An implementation holds no state, so threads can share one.</summary>
internal interface IMarket
{
    /// <summary>What the ledger stores with each import to say which market it holds. It can never change.</summary>
    string Id { get; }

    /// <summary>How a message names it.</summary>
    string Name { get; }

    /// <summary>The name or path of the rulebook that is used unless another is given.</summary>
    string DefaultRulebook { get; }

    IntervalGrid Grid { get; }

    PeriodKind Periods { get; }

    IReadOnlyList<Dataset> Datasets { get; }

    /// <summary>The dataset whose rows say that a period has something to settle.</summary>
    Dataset Agenda { get; }

    IReadOnlyList<RuleSection> Sections { get; }

    StatementForm Statements { get; }

    /// <summary>
    /// Whether most periods have nothing to settle. Periods may then be skipped, and none is expected to be like the last.
    /// </summary>
    bool IsOccasional => false;

    CapCarry Caps { get; }

    /// <summary>What its terms, clauses, interpretations and rulebook keys mean.</summary>
    Glossary Glossary => Glossary.Common;

    /// <summary>The input that it can work out from meter data.</summary>
    IReadOnlyList<IDerivation> Derivations => [];

    /// <summary>The datasets in which a participant can give its own rows to be reconciled.</summary>
    IReadOnlyList<Dataset> OwnDatasets => [];

    /// <summary>
    /// What the operator publishes of the whole market, with which one participant can be settled from its own files. It is not
    /// among the <see cref="Datasets"/>, as no ledger holds it. Null if nobody can be settled so.
    /// </summary>
    Dataset? Published => null;

    /// <summary>
    /// How a dataset's rows reach later periods. A market overrides it for a dataset that it shares with another.
    /// </summary>
    IReadOnlyList<LaterEffect> LaterEffectsOf(Dataset dataset) => dataset.LaterEffects;

    /// <summary>Whether a period that the <see cref="Agenda"/> touches is one to settle.</summary>
    bool IsOnAgenda(TradingPeriod period, Facts facts) => true;

    /// <summary>Gives facts their types in this market. It checks nothing.</summary>
    MarketInput Open(Facts facts);

    /// <summary>The result that was stored as these tables, by name, and these caps.</summary>
    IPeriodResult Restore(
        TradingPeriod period,
        IReadOnlyDictionary<string, List<StoredRow>> tables,
        IReadOnlyList<CapCharge> caps
    );

    /// <summary>
    /// The changes that an import may make, of those that it proposes. A market that states rows of its own guards them here.
    /// </summary>
    IEnumerable<RowChange> Guard(ProposedImport import) => import.Changes;

    /// <summary>
    /// About how many dollars of one period rest on a row, or null if that cannot be said simply. It is only for findings.
    /// </summary>
    Money? Worth(Row row, Facts facts, Rulebook rulebook) => null;

    /// <summary>Whether a user of the portal may send one of the market's own requests.</summary>
    bool Allows(Actor actor, object request) => false;

    /// <summary>Adds what the handlers of those requests share.</summary>
    void AddServices(IServiceCollection services) { }
}

/// <param name="Held">The ledger's rows at <paramref name="Head"/>.</param>
/// <param name="Listed">What the files say.</param>
internal sealed record ProposedImport(
    ILedger Ledger,
    long Head,
    Facts Held,
    Facts Listed,
    IEnumerable<RowChange> Changes,
    Problems Problems
);
