using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Settlement.Files.Rulebooks;

/// <summary>
/// A YAML node with its line: text, a list or a map. It is built from the parser's events because the library's own tree
/// has no limit on depth and expands aliases.
/// </summary>
internal sealed record YamlTree(Origin Origin, string? Text, List<YamlTree>? Items, List<YamlPair>? Pairs)
{
    public static YamlTree Parse(string yaml, Source source)
    {
        var parser = new Parser(new StringReader(yaml));
        try
        {
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
            {
                throw new RefusedException("it is empty.", new Origin(source));
            }

            var root = Read(parser, source, depth: 1);
            parser.Consume<DocumentEnd>();
            return parser.Accept<DocumentStart>(out var second)
                ? throw new RefusedException("a second YAML document starts here; a file holds one.", At(second, source))
                : root;
        }
        catch (Exception fault)
            when (fault is YamlException or InvalidOperationException or ArgumentException or FormatException or OverflowException
            )
        {
            // The scanner lets a few faults of syntax out as general exceptions.
            var line = (int)((fault as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 0);
            var cause = fault is YamlException ? fault.Message : "Look for a bracket or quote that is not closed.";
            if (cause.Contains(" tab ", StringComparison.Ordinal) && FirstLineIndentedByTab(yaml) is > 0 and var tabbed)
            {
                // The scanner names the start of what it was reading, which may be many lines earlier.
                (line, cause) = (tabbed, "Indent with spaces, never tabs.");
            }

            throw new RefusedException($"this is not valid YAML. {cause}", new Origin(source, line));
        }
    }

    private static int FirstLineIndentedByTab(string yaml) =>
        1
        + Array.FindIndex(yaml.ReplaceLineEndings("\n").Split('\n'), line =>
            line.TrimStart(' ').StartsWith('\t') && line.Trim() is not ("" or ['#', ..])
        );

    private static YamlTree Read(IParser parser, Source source, int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var origin = At(start, source);
        if (depth > Limits.RulebookDepth)
        {
            throw new RefusedException($"it is nested more than the limit of {Limits.RulebookDepth} levels.", origin);
        }

        switch (start)
        {
            case Scalar scalar:
                return new YamlTree(origin, scalar.Value.Trim(), null, null);
            case SequenceStart:
                var items = new List<YamlTree>();
                while (!parser.TryConsume<SequenceEnd>(out _))
                {
                    items.Add(Read(parser, source, depth + 1));
                }

                return new YamlTree(origin, null, items, null);
            case MappingStart:
                var pairs = new List<YamlPair>();
                var keys = new HashSet<string>();
                while (!parser.TryConsume<MappingEnd>(out _))
                {
                    var key = Read(parser, source, depth + 1);
                    var name = key.Text?.ToLowerInvariant().Replace(' ', '_').Replace('-', '_')
                        ?? throw new RefusedException("a key must be a word.", key.Origin);
                    pairs.Add(
                        keys.Add(name)
                            ? new YamlPair(name, Read(parser, source, depth + 1), key.Origin)
                            : throw new RefusedException($"{name} is given twice.", key.Origin)
                    );
                }

                return new YamlTree(origin, null, null, pairs);
            default:
                throw new RefusedException("YAML aliases (*name) are not read. Write the value out.", origin);
        }
    }

    private static Origin At(ParsingEvent start, Source source) => new(source, (int)start.Start.Line);
}

internal sealed record YamlPair(string Key, YamlTree Value, Origin Origin);
