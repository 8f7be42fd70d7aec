using System.CommandLine;

namespace Settlement.Cli.Commands;

/// <summary>Which data and which rules a question about the WEM is answered from.</summary>
/// <param name="version">For a question about a month, which may have been published.</param>
internal sealed class MarketFlags(Session session, Option<int?>? version = null)
{
    private readonly SourceFlags source = new();
    private readonly Option<string?> rules = version is null
        ? SourceFlags.Rules(IRulebooks.Default)
        : Flags.Rules(
            $"the one that the month was run under, the {SourceFlags.RulebookFile} in the --data folder, or else "
                + $"{IRulebooks.Default}"
        );

    public IEnumerable<Option> Options => [.. Own, .. source.Options];

    private Option[] Own => version is null ? [rules] : [version, rules];

    public PeriodSource Source(ParseResult parsed)
    {
        var folder = source.Data(parsed);
        var named = parsed.GetValue(rules) ?? (folder is null ? null : SourceFlags.RulesIn(folder));
        return new PeriodSource(
            folder,
            version is null ? null : parsed.GetValue(version),
            named is null ? null : session.Rulebooks.Load(named)
        )
        {
            ReadOptions = ReadOptions(parsed),
        };
    }

    public ReadOptions ReadOptions(ParseResult parsed) => source.ReadOptions(parsed);

    /// <summary>What a suggested command needs in order to answer from the same data and rules.</summary>
    public string Repeated(ParseResult parsed) => source.Repeated(parsed, Own) + session.LedgerHint;
}
