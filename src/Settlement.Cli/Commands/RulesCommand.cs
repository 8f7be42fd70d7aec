using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Files.Rulebooks;
using Settlement.Studies.Screens;

namespace Settlement.Cli.Commands;

internal static class RulesCommand
{
    public static Command Create(Session session) =>
        new Verb("rules", "List, read and compare rulebooks.", "rules list", "rules show rc-2013-20 --at 2016-10-01")
        {
            List(session),
            Show(session),
            Diff(session),
            Terms(session),
        };

    private static Verb List(Session session) =>
        new Verb("list", "List the shipped rulebooks.", "rules list").Does(session, _ =>
            new Report().Table(RulebookTables.List(session.Rulebooks.ShippedNames.Select(session.Rulebooks.Load)))
        );

    private static Verb Show(Session session)
    {
        var name = Rulebook("R");
        var at = Flags.Date("--at", "Show only what is in force on this Trading Day.");
        var words = Flags.Switch("--words", "Say each value in a sentence.");
        var yaml = Flags.Switch("--yaml", "Print the rulebook as YAML, to save and change.");
        return new Verb(
            "show",
            "Show a rulebook's values, each with its clause.",
            "rules show rc-2013-20 --at 2016-10-01",
            "rules show rc-2013-20 --yaml > mine.yaml"
        )
        {
            name,
            at,
            words,
            yaml,
        }.Does(session, parsed =>
        {
            var rulebook = session.Rulebooks.Load(parsed.GetRequiredValue(name));
            var month = parsed.GetValue(at)?.Month;
            if (parsed.GetValue(yaml))
            {
                var text = RulebookFiles.ShippedText(parsed.GetRequiredValue(name)) ?? session.Rulebooks.ToYaml(rulebook);
                var whole = new Report { Verbatim = text };
                if (month is not null || parsed.GetValue(words))
                {
                    whole.Problems.Warn("--yaml prints the whole rulebook as a file, so --at and --words are not used.");
                }
                return whole;
            }

            var report = new Report()
                .Field("rulebook", rulebook.Name)
                .Heading(rulebook.Title.Length > 0 ? $"{rulebook.Name}: {rulebook.Title}" : rulebook.Name);
            return parsed.GetValue(words)
                ? InWords(report, rulebook, month, GlossaryOf(session, rulebook))
                : report.Table(RulebookTables.Show(rulebook, month), groupedColumns: 3);
        });
    }

    private static Report InWords(Report report, Rulebook rulebook, TradingMonth? month, Glossary glossary)
    {
        report.Data(RulebookTables.InWords(rulebook, month, glossary));
        foreach (var history in rulebook.Sections)
        {
            foreach (var entry in history.Entries.Where(entry => month is null || ReferenceEquals(entry, history.At(month))))
            {
                report.Heading(
                    $"{glossary.Section(history.Section).Title}{(entry.From is { } from ? $", from {from.FirstDay}" : "")} "
                        + $"({entry.Clause})"
                );
                foreach (var value in entry.Values.Where(value => value.Key != RuleEntry.ClauseKey))
                {
                    report.Wrapped(
                        "- ",
                        $"{RulebookTables.Meaning(glossary, history.Section, value)} [{history.Section}.{value.Key}]"
                    );
                }
            }
        }

        return report;
    }

    private static Verb Terms(Session session)
    {
        var (name, word) = (Rulebook("R"), Arguments.Optional("WORD", "Show only the entries that have this in their names."));
        return new Verb(
            "glossary",
            "Say what the terms, clauses and interpretations of a rulebook's market mean.",
            "rules glossary rc-2013-20",
            "rules glossary wem-2023 refund"
        )
        {
            name,
            word,
        }.Does(session, parsed =>
        {
            var (glossary, wanted) = (
                GlossaryOf(session, session.Rulebooks.Load(parsed.GetRequiredValue(name))),
                parsed.GetValue(word)?.Trim() ?? ""
            );
            var terms = glossary
                .All.Where(term =>
                    term == glossary.Find(wanted)
                    || term.Also.Prepend(term.Name).Any(each => each.Contains(wanted, StringComparison.OrdinalIgnoreCase))
                )
                .ToList();
            if (terms.Count == 0)
            {
                throw new RefusedException(
                    $"The glossary has no {wanted}.{Spelling.Suggest(wanted, glossary.All.Select(term => term.Name))}"
                );
            }

            var report = new Report().Data(ExplanationSummary.Terms(terms));
            terms.ForEach(term => report.Wrapped("- ", $"{term.Name}: {term.Meaning}"));
            return report;
        });
    }

    /// <summary>Only the screens have rulebooks that settle no market.</summary>
    private static Glossary GlossaryOf(Session session, Rulebook rulebook) =>
        session.Markets.All.FirstOrDefault(market => market.Governs(rulebook))?.Glossary ?? ScreenGlossary.All;

    private static Verb Diff(Session session)
    {
        var (first, second) = (Rulebook("R1"), Rulebook("R2"));
        return new Verb("diff", "Show where two rulebooks differ, and from when.", "rules diff pre-rc-2013-20 rc-2013-20")
        {
            first,
            second,
        }.Does(session, parsed =>
        {
            var (a, b) = (
                session.Rulebooks.Load(parsed.GetRequiredValue(first)),
                session.Rulebooks.Load(parsed.GetRequiredValue(second))
            );
            var differences = RulebookTables.Differences(a, b);
            return new Report()
                .Heading($"First: {a.Name}. Second: {b.Name}.")
                .Table(differences, groupedColumns: 2, ifEmpty: "They have the same values at every date.");
        });
    }

    private static Argument<string> Rulebook(string name) =>
        Arguments.One(name, "A shipped rulebook's name, or the path of a YAML file.");
}
