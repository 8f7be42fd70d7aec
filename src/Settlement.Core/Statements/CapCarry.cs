namespace Settlement.Core.Statements;

/// <summary>How a market carries charges against its annual caps from one period to the next.</summary>
/// <param name="Scopes">The kinds of cap.</param>
/// <param name="YearOf">The days of the year in which a period starts.</param>
/// <param name="Openings">
/// The dataset of opening balances. Its columns are the period that they open, the scope if there are several, the code of the
/// cap's holder, and the amount.
/// </param>
internal sealed record CapCarry(IReadOnlyList<Enum> Scopes, Func<TradingPeriod, DayRange> YearOf, Dataset Openings)
{
    /// <summary>
    /// Whether the days that a period has in the next year count against that year's caps, and not its first day's.
    /// </summary>
    public bool SplitsPeriods { get; init; }

    /// <summary>
    /// Whether what a cap has been charged so far changes no figure of a period unless the period comes to the cap's limit.
    /// </summary>
    public bool MattersOnlyAtLimit { get; init; }

    /// <summary>The first period that charges the caps of the year in which a period starts.</summary>
    public TradingPeriod FirstOfYear(TradingPeriod period) =>
        SplitsPeriods
            ? TradingPeriod.Containing(YearOf(period).First, period.Kind)
            : TradingPeriod.Containing(YearOf(period).First - 1, period.Kind) + 1;

    /// <summary>
    /// The period from which totals are carried: that of the year's latest opening balances, or else the year's first.
    /// </summary>
    public TradingPeriod CarriedFrom(Facts facts, TradingPeriod period) =>
        facts[Openings]
            .Select(row => Opens(row, period.Kind))
            .Where(opened => opened <= period)
            .Append(FirstOfYear(period))
            .Max();

    /// <summary>The opening balances that are given for a period. A cap that has none opens at zero.</summary>
    public CapTotals Opening(Facts facts, TradingPeriod period)
    {
        var rows = facts[Openings].Where(row => Opens(row, period.Kind) == period).ToList();
        return new CapTotals(
            period,
            rows.ToDictionary(CapOf, row => Money.Round((decimal)row.Values[^1]!)),
            rows.ToDictionary(CapOf, row => row.Origin)
        );
    }

    /// <summary>What a period opens with, given what each earlier period of its year charged.</summary>
    public CapTotals Carried(Facts facts, TradingPeriod period, Func<TradingPeriod, IEnumerable<CapCharge>> charged)
    {
        var start = CarriedFrom(facts, period);
        var totals = Opening(facts, start);
        foreach (var earlier in start.Through(period - 1))
        {
            totals = totals.Plus(charged(earlier));
            totals = YearOf(earlier + 1) == YearOf(earlier) ? totals : totals.IntoNextYear();
        }

        return totals;
    }

    /// <summary>
    /// Whether the period that made a charge could have other figures, had it opened with another total against that cap.
    /// </summary>
    public bool Matters(CapCharge charge, Money before) =>
        before != charge.Before
        && (!MattersOnlyAtLimit || charge.Headroom.IsZero || (charge with { Before = before }).Headroom.IsZero);

    /// <summary>The row which says that a period opened with what one of its caps had been charged before.</summary>
    public Row OpeningRow(TradingPeriod period, CapCharge charge, Origin origin)
    {
        object opens = period.Kind == PeriodKind.Month ? period.Month : period.Days.First;
        object[] cap = Scopes.Count > 1 ? [charge.Cap.Scope, charge.Cap.Id] : [charge.Cap.Id];
        return Openings.Row(origin, [opens, .. cap, charge.Before.Dollars]);
    }

    private TradingPeriod Opens(Row row, PeriodKind kind) => TradingPeriod.Containing(Openings.Span(row).First, kind);

    private CapId CapOf(Row row) => new(row.Values[1] as Enum ?? Scopes[0], (string)row.Values[^2]!);
}
