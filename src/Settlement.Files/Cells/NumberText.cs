using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Settlement.Files.Cells;

/// <summary>Numbers as people write them, rounded to six places, which also removes a spreadsheet's float noise.</summary>
internal static partial class NumberText
{
    /// <summary>A number that a program wrote: a sign, digits, a point and an exponent at most.</summary>
    public static Parsed Invariant(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? new Parsed(number)
            : Parsed.Unreadable($"\"{text}\" is not a number that can be held.");

    public static decimal Round(decimal number) => Math.Round(number, Megawatts.Places, MidpointRounding.AwayFromZero);

    /// <summary>
    /// An accounting format shows zero as a dash, after the currency sign or padded with spaces. A bare dash may as well mean
    /// that there is no value, so it is zero only in a column that must have one and is not a meter's.
    /// </summary>
    public static bool IsAccountingZero(ReadOnlySpan<byte> cell, Column column) =>
        column.Kind.IsNumber()
        && !cell.ContainsAnyInRange((byte)'0', (byte)'9')
        && Dash().Match(Encoding.UTF8.GetString(cell)) is { Success: true } dash
        && (dash.Groups["accounting"].Success || (!column.IsOptional && column.Kind != ColumnKind.Energy));

    /// <param name="unit">What may follow the number, such as MW.</param>
    public static Parsed Parse(string text, string unit, bool isMoney, Conventions conventions)
    {
        var plain = text.Replace('\u2212', '-').Replace('\u2013', '-');
        plain =
            unit.Length > 0 && plain.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? plain[..^unit.Length].TrimEnd() : plain;
        var match = Shape().Match(plain);
        var (opens, closes, minuses) = (
            match.Groups["open"].Captures.Count,
            match.Groups["close"].Success ? 1 : 0,
            match.Groups["minus"].Captures.Count
        );
        if (!match.Success || opens != closes || opens + minuses > 1)
        {
            return NotANumber(text);
        }

        var digits = match.Groups["digits"].Value;
        var exponent = match.Groups["exponent"].Value;
        var mark = MarkOf(digits, exponent.Length > 0, match.Groups["dollar"].Success, isMoney, text, conventions);
        var (point, group) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        var parts = digits.Split(point, 2);
        if (!IsGrouped(parts[0], group) || (parts is [_, var fraction] && !fraction.All(char.IsAsciiDigit)))
        {
            return NotANumber(text);
        }

        if (mark != conventions.Decimals)
        {
            return Parsed.Unreadable($"{text} has a decimal {Keyword.Of(mark)}{conventions.OtherNumber()}");
        }

        var ungrouped = string.Concat(digits.Where(letter => letter == point || char.IsAsciiDigit(letter)));
        return Invariant($"{(opens + minuses > 0 ? "-" : "")}{ungrouped.Replace(point, '.')}{exponent}");
    }

    /// <summary>The decimal mark that the digits prove, or the table's own if they prove none.</summary>
    private static DecimalMark MarkOf(
        string digits,
        bool hasExponent,
        bool hasDollar,
        bool isMoney,
        string text,
        Conventions conventions
    )
    {
        var last = digits.LastIndexOfAny(['.', ',']);
        if (last < 0)
        {
            return conventions.Decimals;
        }

        var asDecimal = digits[last] == '.' ? DecimalMark.Point : DecimalMark.Comma;
        var asGroup = digits[last] == '.' ? DecimalMark.Comma : DecimalMark.Point;
        var repeated = digits.IndexOf(digits[last], StringComparison.Ordinal) < last;
        var couldGroup =
            !hasExponent
            && last is >= 1 and <= 3
            && digits[0] != '0'
            && digits.Length - last == 4
            && digits[..last].All(char.IsAsciiDigit);
        if (couldGroup && !(hasDollar && digits[last] == ','))
        {
            conventions.DoubtsNumber(text, digits[last], isMoney);
            return conventions.Decimals;
        }

        var mark = repeated || couldGroup ? asGroup : asDecimal;

        // A malformed number is no evidence.
        if (IsGrouped(mark == asGroup ? digits : digits[..last], mark == DecimalMark.Point ? ',' : '.'))
        {
            conventions.Proves(mark, text);
        }

        return mark;
    }

    private static bool IsGrouped(string whole, char group)
    {
        var groups = whole.Split(group, ' ', '\'', '\u2019');
        return groups.All(part => part.All(char.IsAsciiDigit))
            && (groups.Length == 1 || (groups[0].Length is >= 1 and <= 3 && groups.Skip(1).All(part => part.Length == 3)));
    }

    private static Parsed NotANumber(string text) => Parsed.Unreadable($"\"{text}\" is not a number.");

    [GeneratedRegex(
        @"^(?:(?<open>\() ?|(?<minus>-) ?|\+ ?|(?<dollar>AUD|AU\$|A\$|\$) ?){0,3}"
            + @"(?<digits>[.,]?[0-9](?:[0-9.,'\u2019 ]{0,60}[0-9])?\.?)(?<exponent>[eE][-+]?[0-9]{1,3})?"
            + @"(?: ?\$)?(?<minus>-)? ?(?<close>\))?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Shape();

    [GeneratedRegex(@"^\s*(?<accounting>(?:AUD|AU\$|A\$|\$)\s*)?[-\u2212\u2013\u2014](?<accounting>\s*\$|\s{2})?\s*$")]
    private static partial Regex Dash();
}
