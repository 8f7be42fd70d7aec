using System.Text.RegularExpressions;
using Settlement.Cli;
using Settlement.Cli.Output;
using Settlement.Wem;
using Settlement.Wem.Weekly;

namespace Settlement.Application.Tests.Explaining;

public class GlossaryTests
{
    [Fact]
    public void Every_value_of_every_shipped_rulebook_of_a_market_is_put_into_words()
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        var values = (
            from rulebook in session.Rulebooks.ShippedNames.Select(session.Rulebooks.Load)
            from market in Tool.Markets.All.Where(market => market.Governs(rulebook)).Take(1)
            from history in rulebook.Sections
            from value in history.Entries.SelectMany(entry => entry.Values)
            where value.Key is not (RuleEntry.ClauseKey or RuleEntry.NoteKey)
            select (
                Name: $"{market.Name}: {history.Section}.{value.Key}={value}",
                Words: market.Glossary.Rule(history.Section, value),
                market.Glossary.Section(history.Section).Meaning
            )
        ).ToList();

        Assert.True(values.Count > 100);
        Assert.Empty(
            values.Where(value => value.Words is null || value.Meaning.Length == 0).Select(value => value.Name).Distinct()
        );
    }

    [Fact]
    public void Every_line_of_every_market_has_a_meaning_and_every_entry_its_own_place()
    {
        foreach (var market in Tool.Markets.All)
        {
            Assert.All(market.Statements.Lines, line => Assert.NotNull(market.Glossary.Find(Wording.Title(line))));
            Assert.Distinct(market.Glossary.All.Select(term => term.Anchor));
        }
    }

    [Theory]
    [InlineData("monthly-market.md", "R")]
    [InlineData("weekly-market.md", "W")]
    public void It_has_the_interpretations_that_the_manual_lists(string page, string letter)
    {
        var glossary = letter == "R" ? WemMarket.Instance.Glossary : WeeklyWem.Instance.Glossary;
        var listed = Regex
            .Matches(File.ReadAllText(Path.Join(Places.Root, "docs", page)), $@"(?m)^- \*\*({letter}\d+)\.")
            .Select(row => row.Groups[1].Value)
            .ToList();

        Assert.NotEmpty(listed);
        Assert.DoesNotContain(listed, name => glossary.Find(name) is null);
    }

    [Fact]
    public async Task Every_clause_that_the_weekly_example_cites_has_a_meaning()
    {
        var week = await WeekTracing.Settle(WeekTracing.Input("week-example"), "2023-10-01");
        var cited = week
            .Result.Statements.SelectMany(statement => week.Explain(new Address(statement.Participant)).AndBelow())
            .SelectMany(step => step.Figures.Select(figure => figure.Clause).Append(step.Clause))
            .OfType<string>()
            .Distinct()
            .ToList();

        Assert.True(cited.Count > 15);
        Assert.Empty(
            cited
                .SelectMany(WeeklyWem.Instance.Glossary.SplitClauses)
                .Where(piece => piece is { Term: null, Text: not ", " })
                .Select(piece => piece.Text)
        );
    }

    [Fact]
    public void A_text_keeps_every_letter_and_only_the_first_mention_of_a_term_is_linked()
    {
        const string Text = "Outage R3 cost credits; see clause 4.26.1(a) and interpretations R1 and R2 on Capacity Credits.";

        var pieces = WemMarket.Instance.Glossary.Split(Text).ToList();

        Assert.Equal(Text, string.Concat(pieces.Select(piece => piece.Text)));
        Assert.Equal(["Capacity Credit", "4.26.1", "R1", "R2"], pieces.Select(piece => piece.Term?.Name).OfType<string>());
    }

    [Fact]
    public async Task The_command_line_gives_the_rules_in_words_and_the_meaning_of_a_term()
    {
        (await Tool.Run("rules", "show", "rc-2013-20", "--at", "2016-10-01", "--words"))
            .Succeeded()
            .Says("The factor is never above 6. [refund_factor.maximum]", "at 1,500 MW spare");
        (await Tool.Run("rules", "glossary", "wem-2023", "cafo"))
            .Succeeded()
            .Says("CAFO: The obliged MW that were lost to forced outages.");
        (await Tool.Run("rules", "glossary", "rc-2013-20", "IRCC")).Refused("Did you mean IRCR?");
        (await Tracing.ExplainExample("ALPHA", "--outage", "O2", "--interval", "2016-10-11 09:00", "--terms"))
            .Succeeded()
            .Says("R3: The size of an outage is not defined.");
    }
}
