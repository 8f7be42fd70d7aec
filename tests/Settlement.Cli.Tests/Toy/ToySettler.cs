namespace Settlement.Cli.Tests.Toy;

internal sealed record Tariff(decimal Penalty, decimal Cap, decimal Fee) : Rule
{
    public static RuleSection<Tariff> Section { get; } =
        new(
            "tariff",
            ("flat", rule => new Tariff(
                rule.Number("penalty", 0, 1000),
                rule.Number("annual_cap", 0, 1_000_000),
                rule.Number("fee", 0, 1000)
            ))
        );
}

internal sealed record ToyResult(
    StatementForm Form,
    TradingPeriod Period,
    IReadOnlyList<Statement> Statements,
    IReadOnlyList<CapCharge> Caps
) : IPeriodResult
{
    public string Headline => $"penalties of {Caps.Total(charge => charge.Taken)}";

    public Table[] Tables() => [Form.TableOf(Period.Kind, [this])];
}

internal sealed class ToySettler(ToyMarket market, Facts facts, Rulebook rulebook, Problems problems) : IPeriodSettler
{
    public Task<IWorkings> Settle(TradingPeriod period, CapTotals opening, CancellationToken cancellationToken)
    {
        var tariff = Tariff.Section.At(rulebook, period.Month);
        var price = facts[ToyDatasets.Prices].FirstOrDefault(row => period.Days.First.Equals(row["week"]))?.Get<decimal>("price");
        if (price is null)
        {
            problems.Error($"prices has no row for the week of {period}.");
        }

        var (statements, caps) = (new List<Statement>(), new List<CapCharge>());
        foreach (var owned in facts[ToyDatasets.Facilities].GroupBy(row => row.Text("participant")))
        {
            var cap = new CapId(ToyCap.Penalties, owned.Key);
            var idle = owned.Sum(row => IdleIntervals(row.Text("facility"), period));
            caps.Add(
                new CapCharge(cap, Money.Round(tariff.Cap + market.CapError), opening[cap], Money.Round(idle * tariff.Penalty))
            );
            Money[] amounts =
            [
                Money.Zero,
                Money.Round(owned.Sum(row => row.Get<Megawatts>("mw").Value) * (price ?? 0)),
                -caps[^1].Taken,
                -Money.Round(tariff.Fee),
            ];
            statements.Add(
                new Statement(
                    owned.Key,
                    market.Statements.Lines,
                    [.. market.Statements.Lines.Select(line => amounts[(int)(ToyLine)line])]
                )
            );
        }

        return Task.FromResult<IWorkings>(
            problems.ErrorCount > 0 ? null : new Workings(new ToyResult(market.Statements, period, statements, caps))
        );
    }

    /// <summary>A week with no price was before the market opened, and charged nothing.</summary>
    public async Task<IReadOnlyList<CapCharge>> ChargeCaps(
        TradingPeriod period,
        CapTotals opening,
        CancellationToken cancellationToken
    ) => market.PeriodsIn(facts).Contains(period) ? (await Settle(period, opening, cancellationToken))?.Result.Caps : [];

    private int IdleIntervals(string facility, TradingPeriod period)
    {
        var readings = facts.MeterOf(ToyDatasets.Output, facility).Over(market.Grid.IntervalsOf(period.Days));
        if (readings.Any(reading => reading.IsMissing))
        {
            problems.Error($"{facility} lacks output in the week of {period}.");
        }

        return readings.Count(reading => !reading.IsMissing && reading.Millionths == 0);
    }

    private sealed record Workings(IPeriodResult Result) : IWorkings
    {
        public Explanation Explain(Address at)
        {
            var code = Spelling.Find(
                at.Participant,
                Result.Statements.Select(row => row.Participant),
                "There is no such participant."
            );
            var statement = Statement.Of(code, Result.Statements);
            if (at.Line is { } line)
            {
                return new Explanation(at, Wording.Title(line), statement[line].Dollars, "T.1", "as the tariff sets it");
            }

            return new Explanation(at, "Settlement amount", statement.SettlementAmount.Dollars, "T.1", "the sum of the lines")
            {
                Divide = () => statement.Lines.Select(each => Explain(at with { Line = each })),
            };
        }
    }
}
