using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Wem.Explaining;

namespace Settlement.Cli.Commands;

/// <summary>Which settlement of which month <c>explain</c> and <c>reconcile</c> are asked about.</summary>
internal sealed class TraceFlags(Session session)
{
    public Argument<TradingMonth> Month { get; } = Flags.Month();

    public MarketFlags Market { get; } = new(session, Flags.Version());

    public Task<SettledPeriod> Open(ParseResult parsed) =>
        session.Send(new OpenSettledPeriod(parsed.GetValue(Month), Market.Source(parsed)));

    /// <summary>The command that explains an address of the same settlement.</summary>
    public string Explain(ParseResult parsed, Address at) =>
        (
            $"explain {parsed.GetValue(Month)}{Market.Repeated(parsed)} --participant {Report.Quote(at.Participant)} "
            + $"{ExplanationTables.Flags(at)}"
        ).TrimEnd();
}
