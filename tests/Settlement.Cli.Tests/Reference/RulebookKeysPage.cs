using System.Text.RegularExpressions;
using Settlement.Cli.Output;
using Settlement.Cli.Tests.Surface;
using Settlement.Files.Rulebooks;
using Settlement.Pjm;
using Settlement.Studies.DemandCurves;
using Settlement.Studies.Screens;
using static Settlement.Cli.Tests.Reference.Markdown;

namespace Settlement.Cli.Tests.Reference;

internal sealed class RulebookKeysPage(IRulebooks rulebooks)
{
    /// <summary>
    /// What holds when an optional key is left out. A method knows that only as a value, which may depend on other keys.
    /// </summary>
    private static readonly Dictionary<string, string> Without = new()
    {
        ["price.new_parts"] = "1",
        ["price.old_parts"] = "0, so there is no blend",
        ["price.old_share_of_benchmark"] = "`old_parts` must be 0",
        ["price.floor"] = "0",
        ["auction.price_step"] = "Any price",
        ["auction.quantity_limit"] = "`none`",
        ["special_price.longest_years"] = "No limit",
        ["special_price.highest_share_of_auction_price"] = "No limit",
        ["special_price.covers"] = "`any`",
        ["refund_factor.lowest_floor"] = "`minimum`",
        ["refund_factor.highest_floor"] = "The greater of 1 and `minimum`",
        ["rebates.output_counts"] = "`any_generator`",
        ["rebates.pool"] = "`before_caps`",
        ["charge_rate.negative_output"] = "`adds_to_shortfall`",
        ["stop_loss.superseded_from"] = "Never",
        ["balancing_ratio.empty_area"] = "`settled`",
        ["offer_cap.prior_years"] = "`years`",
        ["offer_cap.superseded_from"] = "Never",
    };

    private static readonly Dictionary<string, string> Titles = new()
    {
        ["wem"] = "The WEM",
        ["pjm"] = "PJM",
        ["every"] = "Every market",
        ["screens"] = "The screens",
    };

    /// <summary>Each comes after the one that it extends.</summary>
    private readonly List<(Rulebook Book, Rulebook Extends)> shipped =
    [
        .. from name in rulebooks.ShippedNames
        orderby Ancestors(name).Count()
        select (rulebooks.Load(name), Ancestors(name).Take(1).Select(rulebooks.Load).FirstOrDefault()),
    ];

    public static Dictionary<string, string> Parts()
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        var page = new RulebookKeysPage(session.Rulebooks);
        var sections = Tool
            .Markets.All.SelectMany(market => market.Sections)
            .Concat(ScreenRules.Sections)
            .Distinct()
            .ToLookup(PartOf);

        var parts = sections.ToDictionary(part => part.Key, part => Blocks(part.Select(page.Describe)));
        parts["index"] = Table(
            Titles,
            ("Part", part => Link(part.Value, part.Value)),
            ("Sections", part => string.Join(", ", sections[part.Key].Select(section => Link(section.Name, section.Name))))
        );
        parts["rulebooks"] = Table(
            page.shipped,
            ("Name", each => Code(each.Book.Name)),
            ("Extends", each => each.Extends is null ? "" : Code(each.Extends.Name)),
            ("Title", each => each.Book.Title)
        );
        parts["study"] = Table(
            Parameters.All,
            ("Parameter", parameter => Code(parameter.Key)),
            ("Meaning", parameter => Described(parameter.Meaning)),
            ("Takes", parameter => parameter.Range),
            ("Value", parameter => $"{parameter.Show(parameter.Base)} ({Keyword.Of(parameter.Basis)})")
        );
        return parts;
    }

    private static IEnumerable<string> Ancestors(string name) =>
        Regex.Match(RulebookFiles.ShippedText(name), @"^extends: (\S+)", RegexOptions.Multiline).Groups[1]
            is { Success: true } parent
            ? Ancestors(parent.Value).Prepend(parent.Value)
            : [];

    private static List<IMarket> MarketsWith(RuleSection section) =>
        [.. Tool.Markets.All.Where(market => market.Sections.Contains(section))];

    private static string PartOf(RuleSection section) =>
        MarketsWith(section) switch
        {
            [] => "screens",
            [PjmMarket] => "pjm",
            var markets when markets.Count == Tool.Markets.All.Count => "every",
            _ => "wem",
        };

    private static string Scope(RuleSection section) =>
        Sentences(
            PartOf(section) == "wem" && MarketsWith(section) is [var only]
                ? $"Only rules that settle {Keyword.Of(only.Periods)}s have it."
                : "",
            section.Year is { } year ? $"An entry governs whole {year.Name}s." : ""
        );

    private static string Takes(RuleKey key)
    {
        if (!key.IsNumber)
        {
            return key.Choices is [] ? "a time on the half hour" : Codes(key.Choices);
        }
        var range = $"{key.Lowest} to {key.Highest}{(key.IsWhole ? ", whole" : "")}";
        return key.IsList ? $"a list, each {range}" : range;
    }

    private static string Values(RuleEntry entry) =>
        Codes(
            entry
                ?.Values.Where(value => value.Key is not (RuleEntry.ClauseKey or RuleEntry.NoteKey))
                .Select(value => $"{value.Key}: {value}")
                ?? []
        );

    private string Describe(RuleSection section)
    {
        var glossary = MarketsWith(section).FirstOrDefault()?.Glossary ?? ScreenGlossary.All;
        var (title, meaning) = glossary.Section(section.Name);
        var methods = RuleMethod.Of(section);
        return Blocks(
            $"### {section.Name}",
            Sentences($"**{title}.**", Described(meaning), Scope(section)),
            Table(
                methods,
                ("Method", method => Code(method.Name)),
                ("Meaning", method => Says(RuleEntry.MethodKey, method.Name)),
                ("Keys", method => methods.Count > 1 ? Codes(method.Keys.Select(key => key.Name)) : "")
            ),
            Table(
                methods.SelectMany(method => method.Keys).DistinctBy(key => key.Name).OrderBy(key => !key.IsRequired),
                ("Key", key => Code(key.Name)),
                ("Meaning", Meaning),
                ("Takes", Takes),
                ("Without it", key => key.IsRequired ? "" : Described(Without.GetValueOrDefault($"{section.Name}.{key.Name}")))
            ),
            ShippedValues(section.Name)
        );

        string Meaning(RuleKey key) =>
            key.Choices is []
                ? Says(key.Name, "*N*")
                : string.Join("<br>", key.Choices.Select(choice => $"{Code(choice)}: {Says(key.Name, choice)}"));

        string Says(string key, string value) =>
            Described(glossary.Rule(section.Name, new RuleValue(key, [value], IsList: false, new Origin(new Source("")))));
    }

    private string ShippedValues(string section) =>
        Table(
            from each in shipped
            from entry in each.Book[section]?.Entries ?? []
            where Values(entry) != Values(each.Extends?[section]?.At(entry.From))
            select (each.Book.Name, Entry: entry),
            ("Shipped in", row => Code(row.Name)),
            ("From", row => $"{row.Entry.From?.FirstDay}"),
            ("Clause", row => row.Entry.Clause),
            ("Values", row => Values(row.Entry))
        );
}
