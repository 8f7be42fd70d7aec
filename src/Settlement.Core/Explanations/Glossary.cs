using System.Globalization;
using System.Text.RegularExpressions;

namespace Settlement.Core.Explanations;

internal enum TermKind
{
    Term,
    Clause,
    Interpretation,
}

/// <summary>A word, a clause or an interpretation, and what it means to a reader who does not know the rules.</summary>
/// <param name="Also">Other ways in which it is written, apart from its plural.</param>
internal sealed record Term(TermKind Kind, string Name, string Meaning, IReadOnlyList<string> Also)
{
    /// <summary>Its place in a page of terms.</summary>
    public string Anchor =>
        $"{Keyword.Of(Kind)}-{string.Concat(Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-')).Trim('-')}";
}

/// <summary>
/// What a market's words mean. Each member is a list with an entry to a line, written <c>Name / Other name: Meaning.</c>, and a
/// line that is set in continues the one before. A meaning quotes no number that a rulebook can change.
/// </summary>
internal sealed partial class Glossary
{
    private const string CommonTerms = """
        Adjustment: A new version of a period that was published before. Its invoice is only for the difference.
        Settlement amount: The sum of a statement's lines, before any tax and interest. It is positive if the operator pays it.
        """;

    private const string CommonRules = """
        invoices: Invoices. What is added to a settlement amount, and when it must be paid.
        invoices.method=gst_and_simple_interest: An invoice bears any tax, and an adjustment also bears simple interest.
        invoices.method=untaxed: An invoice bears no tax. An adjustment bears simple interest if any interest rate has been given.
        invoices.gst_pct: GST is {}% of the amount.
        invoices.due_business_days: Payment is due {} Business Days after the invoice's date.
        invoices.interest_days_in_year: A day's interest is the annual rate divided by {}.
        timetable: Timetable. When each step of settling a period is due. It changes no amount.
        timetable.method=after_period: Days and weeks are counted from the end of the period.
        timetable.data_days: The data is due after {} days.
        timetable.statement_business_days: Statements are due {} Business Days after the data.
        timetable.adjustment_weeks: The period is adjusted in weeks {}.
        timetable.dispute_week: Disputes close on the first Business Day of week {}.
        """;

    /// <summary>That of a market which gives none of its own.</summary>
    public static Glossary Common { get; } = new();

    public string Terms { private get; init; } = "";

    /// <summary>By number. A paragraph that has no entry takes its clause's.</summary>
    public string Clauses { private get; init; } = "";

    public string Interpretations { private get; init; } = "";

    /// <summary>
    /// <c>section: Title. What it governs.</c>, and a sentence for each <c>section.key</c>, in which <c>{}</c> stands for the
    /// value. A method or other choice is written <c>section.key=value</c>.
    /// </summary>
    public string Rules { private get; init; } = "";

    /// <summary>The terms in alphabetical order, the clauses by number, and the interpretations as they were given.</summary>
    public IReadOnlyList<Term> All =>
        field ??= [
            .. Read(TermKind.Term, $"{Terms}\n{CommonTerms}")
                .DistinctBy(term => term.Name)
                .OrderBy(term => term.Name, StringComparer.OrdinalIgnoreCase),
            .. Read(TermKind.Clause, Clauses).OrderBy(clause => InNumberOrder(clause.Name), StringComparer.Ordinal),
            .. Read(TermKind.Interpretation, Interpretations),
        ];

    private ILookup<string, Term> ByName =>
        field ??= All.SelectMany(term => term.Also.Prepend(term.Name), (term, name) => (term, name))
            .ToLookup(each => each.name, each => each.term, StringComparer.OrdinalIgnoreCase);

    private ILookup<string, string> RuleWords =>
        field ??= Entries($"{Rules}\n{CommonRules}")
            .SelectMany(entry => entry.Names, (entry, name) => (name, entry.Meaning))
            .ToLookup(each => each.name, each => each.Meaning, StringComparer.OrdinalIgnoreCase);

    /// <summary>The longest come first, so that a term is not taken for one that it starts with.</summary>
    private IEnumerable<string> Words =>
        ByName
            .Where(named => named.First().Kind == TermKind.Term)
            .Select(named => named.Key)
            .OrderByDescending(name => name.Length);

    // A number is a clause or an interpretation only after that word, since an outage can have such a code.
    private Regex Mentions =>
        field ??= new(
            @"(?<=\bclauses? )(?<name>\d[\w.]*\w(\(\w+\))*)|(?<=\binterpretations? (\w+ and )?)(?<name>[A-Z]\d+)\b|"
                + $@"\b(?<name>{string.Join('|', Words.Select(Regex.Escape))})s?\b",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
        );

    /// <summary>The entry of that name or, for a paragraph such as 4.2(b), of the nearest clause that holds it.</summary>
    public Term? Find(string name)
    {
        if (ByName[name].FirstOrDefault() is { } term)
        {
            return term;
        }

        return name.LastIndexOfAny(['(', '-']) is > 0 and var end ? Find(name[..end].TrimEnd()) : null;
    }

    /// <summary>A text in pieces, with the first mention of each entry as a piece of its own.</summary>
    public IEnumerable<(string Text, Term? Term)> Split(string text)
    {
        var (start, seen) = (0, new HashSet<Term>());
        foreach (Match mention in Mentions.Matches(text))
        {
            if (Find(mention.Groups["name"].Value) is { } term && seen.Add(term))
            {
                yield return (text[start..mention.Index], null);
                yield return (mention.Value, term);
                start = mention.Index + mention.Length;
            }
        }

        yield return (text[start..], null);
    }

    /// <summary>The same for a citation, which may list several clauses.</summary>
    public IEnumerable<(string Text, Term? Term)> SplitClauses(string cited) =>
        ByName[cited].FirstOrDefault() is { } whole
            ? [(cited, whole)]
            : cited.Split(", ").SelectMany(clause => new (string, Term?)[] { (", ", null), (clause, Find(clause)) }).Skip(1);

    /// <summary>The entries that a step mentions, in the order in which it does.</summary>
    public List<Term> UsedBy(Explanation step)
    {
        var figures = step.Figures.ToList();
        string[] texts =
        [
            step.Lead,
            step.Title,
            step.Formula,
            .. step.Notes,
            .. figures.SelectMany(figure => new[] { figure.Name, figure.How }),
        ];
        var clauses = figures.Select(figure => figure.Clause).Prepend(step.Clause).OfType<string>();
        return
        [
            .. texts
                .SelectMany(Split)
                .Concat(clauses.SelectMany(SplitClauses))
                .Select(piece => piece.Term)
                .OfType<Term>()
                .Distinct(),
        ];
    }

    /// <summary>A rulebook's section as a heading, and what it governs.</summary>
    public (string Title, string Meaning) Section(string name) =>
        RuleWords[name].FirstOrDefault()?.Split(". ", 2) is [var title, var meaning]
            ? (title, meaning)
            : (Cell.Heading(name), "");

    /// <summary>A value of a rulebook as a sentence, or null if its key has none.</summary>
    public string? Rule(string section, RuleValue value) =>
        RuleWords[$"{section}.{value.Key}={value}"]
            .Concat(RuleWords[$"{section}.{value.Key}"])
            .FirstOrDefault()
            ?.Replace("{}", Wording.Listed(value.Items.Select(item => Shown(value.Key, item))), StringComparison.Ordinal);

    /// <summary>A large number has its thousands separated, unless it is a year.</summary>
    private static string Shown(string key, string item) =>
        !key.EndsWith("_year", StringComparison.Ordinal)
        && !key.EndsWith("_from", StringComparison.Ordinal)
        && decimal.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? Cell.Display(number)
            : item;

    private static string InNumberOrder(string clause) => Digits().Replace(clause, number => number.Value.PadLeft(4, '0'));

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();

    private static IEnumerable<Term> Read(TermKind kind, string list) =>
        Entries(list).Select(entry => new Term(kind, entry.Names[0], entry.Meaning, entry.Names[1..]));

    private static IEnumerable<(string[] Names, string Meaning)> Entries(string list) =>
        from line in list.ReplaceLineEndings("\n")
            .Replace("\n ", " ", StringComparison.Ordinal)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
        let halves = string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Split(": ", 2)
        select (halves[0].Split(" / "), halves[1]);
}
