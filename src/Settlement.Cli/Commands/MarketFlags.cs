using System.CommandLine;
using Settlement.Wem;

namespace Settlement.Cli.Commands;

/// <summary>Which data and which rules a question is answered from.</summary>
/// <param name="version">For a question about a month, which may have been published.</param>
internal sealed class MarketFlags(Session session, Option<int?>? version = null, bool takesOwn = false)
{
    private readonly SourceFlags source = new(takesOwn);
    private readonly Option<string?> rules = version is null
        ? SourceFlags.Rules(WemMarket.Default)
        : Flags.Rules(
            $"the one that the month was run under, the {SourceFlags.RulebookFile} in the --data folder, or else "
                + $"{WemMarket.Default}"
        );

    public IEnumerable<Option> Options => [.. Own, .. source.Options];

    private Option[] Own => version is null ? [rules] : [version, rules];

    public PeriodSource Source(ParseResult parsed) =>
        source.Source(parsed, session, parsed.GetValue(rules), version is null ? null : parsed.GetValue(version));

    public ReadOptions ReadOptions(ParseResult parsed) => source.ReadOptions(parsed);

    /// <summary>What a suggested command needs in order to answer from the same data and rules.</summary>
    public string Repeated(ParseResult parsed) => source.Repeated(parsed, Own) + session.LedgerHint;
}
