using System.CommandLine;
using Settlement.Files.Rulebooks;

namespace Settlement.Cli.Commands;

internal static class RulesCommand
{
    public static Command Create(Session session) =>
        new Verb("rules", "List, read and compare rulebooks.", "rules list", "rules show rc-2013-20 --at 2016-10-01")
        {
            List(session),
            Show(session),
            Diff(session),
        };

    private static Verb List(Session session) =>
        new Verb("list", "List the shipped rulebooks.", "rules list").Does(session, _ =>
            new Report().Table(RulebookTables.List(session.Rulebooks.ShippedNames.Select(session.Rulebooks.Load)))
        );

    private static Verb Show(Session session)
    {
        var name = Rulebook("R");
        var at = Flags.Date("--at", "Show only what is in force on this Trading Day.");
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
            yaml,
        }.Does(session, parsed =>
        {
            var rulebook = session.Rulebooks.Load(parsed.GetRequiredValue(name));
            return parsed.GetValue(yaml)
                ? new Report
                {
                    Verbatim = RulebookFiles.ShippedText(parsed.GetRequiredValue(name)) ?? session.Rulebooks.ToYaml(rulebook),
                }
                : new Report()
                    .Heading(rulebook.Title.Length > 0 ? $"{rulebook.Name}: {rulebook.Title}" : rulebook.Name)
                    .Field("rulebook", rulebook.Name)
                    .Table(RulebookTables.Show(rulebook, parsed.GetValue(at)?.Month), groupedColumns: 3);
        });
    }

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
