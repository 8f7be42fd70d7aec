using System.Text.RegularExpressions;
using Settlement.Files.Cells;

namespace Settlement.Files.Layouts;

/// <summary>What the heading of a column that is not read says that it holds.</summary>
internal enum Holding
{
    Unknown,

    /// <summary>When the file or row was made.</summary>
    Stamp,
    Prose,
    Reference,
    Status,

    /// <summary>A flag that is set where a row should not count.</summary>
    Exclusion,
    Version,
    Unit,
    Scale,
    Currency,
    Zone,
    Tax,
}

/// <summary>The words of a heading that names no column, and what they suggest.</summary>
internal sealed partial class ExtraHeading
{
    private static readonly (Holding Holding, string Words)[] Kinds =
    [
        (Holding.Prose, "note notes comment comments remark remarks description memo details name reason author contact"),
        (
            Holding.Stamp,
            "extracted exported downloaded generated retrieved loaded created updated modified printed extract extraction"
        ),
        (Holding.Tax, "gst vat hst tax"),
        (Holding.Zone, "timezone tz offset"),
        (Holding.Currency, "currency ccy curr"),
        (
            Holding.Exclusion,
            "cancelled canceled deleted void voided withdrawn superseded rejected draft estimated estimate "
                + "substituted provisional exclude excluded ignore inactive invalid reversed"
        ),
        (Holding.Status, "status quality approved approval active valid confirmed final include flag"),
        (Holding.Version, "version revision rev ver amendment"),
        (Holding.Scale, "scale multiplier"),
        (Holding.Unit, "unit units uom measure basis"),
        (Holding.Reference, "id no number ref reference row line index year code"),
    ];

    // Each line begins with a word of some optional column's name, and goes on with what else people call it.
    private static readonly Dictionary<string, string[]> Synonyms = new[]
    {
        "to until till til end ends ending ended expiry expires expiration finish last through thru stop ceased terminated "
            + "termination retired retirement closed closure enddate todate dateto validto effectiveto",
        "price rate clearing cleared strike $",
        "rate price $",
        "offer bid price",
        "participant payee owner company retailer customer party counterparty recipient supplier provider",
        "arrangement spa contract agreement deal",
        "status state stage phase commissioned",
        "capacity nameplate rating size",
        "certified certification method",
        "reported report expert",
        "min minimum",
        "max maximum",
        "available availability window",
        "scheduled schedule dispatch dispatched basepoint desired",
        "excused excuse excusal exempt outage",
        "zone area region lda",
        "year dy",
        "loss tlf mlf dlf",
        "programme program dsp",
        "submitted lodged logged notified",
    }
        .Select(line => line.Split(' '))
        .ToDictionary(words => words[0], words => words[1..]);

    private static readonly string[] Fillers =
    [
        "mw",
        "mwh",
        "per",
        "by",
        "id",
        "at",
        "in",
        "not",
        "was",
        "out",
        "from",
        "to",
        "day",
        "year",
        "hour",
    ];

    private readonly string[] words;
    private readonly string folded;

    public ExtraHeading(string text)
    {
        words = WordsOf(text);
        folded = CellParser.Fold(text);
        Holding = folded.EndsWith("timezone", StringComparison.Ordinal)
            ? Holding.Zone
            : Array.Find(Kinds, kind => kind.Words.Split(' ').Intersect(words).Any()).Holding;
        HasUnit = words.Intersect(["mw", "mwh", "kw", "kwh", "$", "pct", "minutes", "hours"]).Any();
        Holding = HasUnit && Holding is not (Holding.Tax or Holding.Prose) ? Holding.Unknown : Holding;
    }

    public Holding Holding { get; }

    /// <summary>Whether it has a unit, and so numbers of its own.</summary>
    public bool HasUnit { get; }

    /// <summary>
    /// How likely it is to be a column under another name: 3 by its spelling, 2 by a word, 1 only by its unit, 0 not at all.
    /// </summary>
    public int Likeness(Column column)
    {
        var name = CellParser.Fold(column.Name);
        if (name.Length > 4 && Spelling.Distance(folded, name) <= (name.Length > 7 ? 2 : 1))
        {
            return 3;
        }

        var own = WordsOf(column.Name);
        var telling = own.Length == 1 || column.Kind == ColumnKind.Year ? own : [.. own.Except(Fillers)];
        if (Holding is Holding.Prose or Holding.Stamp)
        {
            return column.IsCode && words.Contains("name") && !telling.Except(words).Any() ? 1 : 0;
        }

        if (
            telling.Any(word =>
                words.Any(typed => IsLike(typed, word)) || Synonyms.GetValueOrDefault(word, []).Intersect(words).Any()
            )
        )
        {
            return 2;
        }

        return column.Kind == ColumnKind.Power && words.Intersect(["mw", "kw"]).Any() ? 1 : 0;
    }

    private static bool IsLike(string typed, string word) =>
        typed == word || (word.Length > 4 && Spelling.Distance(typed, word) <= 1);

    private static string[] WordsOf(string text) => [.. Word().Matches(text).Select(match => match.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\bkWh?\b|MWh|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\$")]
    private static partial Regex Word();
}
