using MediatR;

namespace Settlement.Application.Markets;

/// <summary>
/// A market's facts, and what was found wrong while loading them. They may be partial, so that the periods' own checks can join
/// the same report.
/// </summary>
internal abstract record MarketInput(IMarket Market, Facts Facts)
{
    public Problems Problems { get; init; } = [];

    /// <summary>The files of background datasets that lay among its own, and were not read.</summary>
    public IReadOnlyList<Source> Background { get; init; } = [];

    /// <summary>It is given only where a period is opened for questions.</summary>
    public FindDerived Derived { get; init; } = NothingDerived;

    public static FindDerived NothingDerived { get; } = (_, _, _) => null;

    /// <summary>
    /// Whether every row of a dataset was taken. A check that needs one that was not would only echo the first error.
    /// </summary>
    public Func<Dataset, bool> IsWhole { get; init; } = _ => true;

    /// <summary>Opens facts that came from files, and adds what is wrong with them to the batch's problems.</summary>
    public static MarketInput Checked(IMarket market, Facts facts, InputBatch batch)
    {
        var input = market.Open(facts);
        var conflicts = input.Conflicts().ToList();
        batch.Problems.AddRange(conflicts);
        if (batch.Problems.ErrorCount == 0)
        {
            batch.Problems.AddRange(input.Doubts());
        }

        var isConsistent = !conflicts.Exists(problem => problem.IsError);
        var whole = market
            .Datasets.Where(dataset => batch.IsWhole(dataset) && (isConsistent || !dataset.DefinesCodes))
            .ToHashSet();
        return input with { Problems = batch.Problems, IsWhole = whole.Contains };
    }

    /// <summary>Runs a check only if every dataset that it reads is whole.</summary>
    public IEnumerable<Problem> Given(Dataset[] needed, Func<IEnumerable<Problem>> check) => needed.All(IsWhole) ? check() : [];

    /// <summary>Rows that contradict each other, whichever period is settled.</summary>
    public virtual IEnumerable<Problem> Conflicts() => [];

    /// <summary>
    /// Findings about rows that fall outside every period. Those that bear on a period are raised when it is settled.
    /// </summary>
    public virtual IEnumerable<Problem> Doubts() => [];

    /// <summary>What would stop, or be found in, any of the periods that the facts are meant for.</summary>
    public virtual IEnumerable<Problem> CheckEveryPeriod(Rulebook rulebook) => [];

    /// <summary>What a ledger must not come to hold. It may be incomplete, since files arrive one by one.</summary>
    public virtual IEnumerable<Problem> CheckForLedger(Rulebook rulebook) => [];

    /// <summary>Starts a settlement, which adds all that it finds to <paramref name="problems"/>.</summary>
    public abstract IPeriodSettler Settler(Rulebook rulebook, Problems problems, ISender sender);
}
