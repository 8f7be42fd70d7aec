using System.CommandLine;
using Settlement.Application.Explaining;
using Settlement.Application.Input;
using Settlement.Cli.Output;
using Settlement.Domain.Time;

namespace Settlement.Cli.Commands;

/// <summary>Which settlement of which month <c>explain</c> and <c>reconcile</c> are asked about.</summary>
internal sealed class TraceFlags(Session session)
{
    private readonly SourceFlags source = new();
    private readonly Option<int?> version = Flags.Version();
    private readonly Option<string?> rules = Flags.Rules("the one that the month was settled under");

    public Argument<TradingMonth> Month { get; } = Flags.Month();

    public IEnumerable<Option> Options => [version, rules, .. source.Options];

    public ReadOptions Reading(ParseResult parsed) => source.Reading(parsed);

    public Task<SettledMonth> Open(ParseResult parsed) =>
        session.Send(new OpenSettledMonth(parsed.GetValue(Month), source.Source(session, parsed, parsed.GetValue(version), parsed.GetValue(rules))));

    /// <summary>The command that explains an address of the same settlement.</summary>
    public string Explain(ParseResult parsed, Address at) =>
        $"explain {parsed.GetValue(Month)}{source.Repeated(parsed, version, rules)}{session.LedgerHint} --participant {Report.Quote(at.Participant)} {ExplanationTables.Flags(at)}".TrimEnd();
}
