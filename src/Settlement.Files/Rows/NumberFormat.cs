using System.Text.RegularExpressions;
using Settlement.Files.Cells;

namespace Settlement.Files.Rows;

/// <summary>What a spreadsheet's format code does to the number that it shows.</summary>
internal sealed partial class NumberFormat
{
    // Excel takes no longer code, and the time to split one grows far faster than its length.
    private const int LongestCode = 255;

    // The positive, negative and zero sections: the symbols of each, and the text that it prints as it stands.
    private readonly (string Symbols, string Text, bool IsRed)[] sections;
    private readonly bool isConditional;

    public NumberFormat(string code)
    {
        Code = code = code.Length == 0 ? "General" : code[..Math.Min(code.Length, LongestCode)];
        isConditional = code.Contains("[<", StringComparison.Ordinal) || code.Contains("[>", StringComparison.Ordinal);
        sections = [.. Section().Matches(code + ";").Take(3).Select(section => Split(section.Value[..^1]))];
        var symbols = sections[0].Symbols;
        Type = symbols switch
        {
            _ when symbols.Contains('%') => CellType.Percent,
            _ when symbols.AsSpan().ContainsAny("YDHM") && !symbols.AsSpan().ContainsAny('0', '#') => CellType.Date,
            _ when symbols.Contains(':') && symbols.Contains('S') => CellType.Date,
            _ => CellType.Number,
        };
        IsPlain =
            Type == CellType.Date
            || Array.TrueForAll([1m, -1m], number =>
                Misleads(number, ColumnKind.Dollars) is null && Misleads(number, ColumnKind.Power) is null
            );
    }

    public static NumberFormat General { get; } = new("General");

    public string Code { get; }

    public CellType Type { get; }

    /// <summary>Whether it shows every quantity as it is, whatever the column.</summary>
    public bool IsPlain { get; }

    /// <summary>Whether it shows a date without its time.</summary>
    public bool HidesTime => Type == CellType.Date && !sections[0].Symbols.Contains('H');

    /// <summary>
    /// The formats of ECMA-376, part 1, 18.8.30. Those from 27 to 36 and from 50 to 58 are East Asian dates and times.
    /// </summary>
    public static NumberFormat BuiltIn(int id) =>
        id switch
        {
            9 or 10 => new("0%"),
            14 or 15 => new("d/mm/yyyy"),
            16 => new("d-mmm"),
            17 => new("mmm-yy"),
            (>= 18 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => new("d/mm/yyyy h:mm"),
            _ => General,
        };

    /// <summary>How a person who sees the cell would take it for another value than it has, or null if they would not.</summary>
    public string? Misleads(decimal number, ColumnKind kind)
    {
        if (Type == CellType.Date)
        {
            var symbols = sections[0].Symbols;
            return kind switch
            {
                ColumnKind.Interval or ColumnKind.Timestamp when HidesTime && Math.Round(number, 4) % 1 != 0 =>
                    "hides its time of day",
                ColumnKind.Day when symbols.Contains('Y') && !symbols.Contains('D') => "hides its day of the month",
                _ => null,
            };
        }

        if (number == 0 || !kind.IsNumber())
        {
            return null;
        }

        return isConditional
            ? Enumerable.Range(0, sections.Length).Select(i => Misleads(i, kind)).FirstOrDefault(how => how is not null)
            : Misleads(number < 0 && sections.Length > 1 ? 1 : 0, kind);
    }

    private string? Misleads(int section, ColumnKind kind)
    {
        var (symbols, text, isRed) = sections[section];
        var unit = string.Concat(text.Where(letter => char.IsLetterOrDigit(letter) || letter is '%' or '€' or '£' or '¥' or '¢'))
            .ToUpperInvariant();
        var showsMinus =
            (symbols + text).AsSpan().ContainsAny("-\u2212\u2013") || ((symbols + text).Contains('(') && unit.Length == 0);
        var isNegative = section == 1 && !isConditional;
        var unitFits =
            unit.Length == 0
            || kind switch
            {
                ColumnKind.Power => unit == "MW",
                ColumnKind.Energy => unit == "MWH",
                ColumnKind.Dollars => DollarUnit().IsMatch(unit),
                ColumnKind.Percent => unit is "%" or "%PA",
                _ => unit is "H" or "HR" or "HRS" or "HOURS",
            };
        return symbols switch
        {
            _ when !symbols.AsSpan().ContainsAny("0#?@") => "does not show it",
            _ when Scaling().IsMatch(symbols) => "shows it in thousands or millions",
            _ when symbols.Contains('%') && kind is not (ColumnKind.Percent or ColumnKind.Number) =>
                "shows it as a percentage, 100 times as large",
            _ when !unitFits => $"shows it with \"{text.Trim()}\"",
            _ when isNegative && !showsMinus && !isRed && !(symbols + text).Contains('(') => "hides its minus sign",
            _ when section == 0
                    && !isConditional
                    && showsMinus
                    && kind != ColumnKind.Number
                    && !text.Contains("MW", StringComparison.Ordinal) => "shows it with the opposite sign",
            _ => null,
        };
    }

    private static (string Symbols, string Text, bool IsRed) Split(string section)
    {
        var text = string.Concat(Literal().Matches(section).Select(literal => literal.Groups["text"].Value));
        var symbols = Literal().Replace(section, literal => literal.Groups["elapsed"].Value).ToUpperInvariant();
        return (
            symbols.Replace("GENERAL", "0", StringComparison.Ordinal),
            text,
            section.Contains("[Red]", StringComparison.OrdinalIgnoreCase)
        );
    }

    [GeneratedRegex("""(?>["][^"]*["]|[\\_*].|[^;])*;""")]
    private static partial Regex Section();

    [GeneratedRegex(
        """["](?<text>[^"]*)["]|\\(?<text>.)|\[\$(?<text>[^\]-]*)[^\]]*\]"""
            + """|\[(?<elapsed>[hH]+)\]|\[[^\]]*\]|[_*].|(?<text>[kK€£¥])"""
    )]
    private static partial Regex Literal();

    // Each comma after the last digit divides what is shown by a thousand.
    [GeneratedRegex("[0#?],+(?![,0#?])")]
    private static partial Regex Scaling();

    [GeneratedRegex("^(A|AU|AUD|US|USD)?((PER)?MWH?)?((PER)?(YR?|YEAR|PA))?$")]
    private static partial Regex DollarUnit();
}
