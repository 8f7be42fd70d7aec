using System.Globalization;
using System.Text.RegularExpressions;

namespace Settlement.Application.Tests.Explaining;

/// <summary>A number worked out from printed ones, with the most by which their rounding can have moved it.</summary>
internal readonly record struct Estimate(decimal Value, decimal Error);

/// <summary>Works out a formula of an explanation from its text alone, as a reader with a calculator would.</summary>
internal sealed partial class Arithmetic
{
    // An explanation prints at most six decimal places.
    private const decimal PrintingError = 0.000_000_5m;

    private readonly Queue<string> tokens;

    private Arithmetic(string formula) => tokens = new(Token().Matches(formula).Select(token => token.Value));

    /// <summary>Null if the text is a reason in words, not a formula.</summary>
    public static Estimate? Evaluate(string text)
    {
        var formula = Bounds().Replace(Remark().Replace(text, ""), "min($2, max(0, $1))");
        formula = Unit().Replace(formula, "").Replace('[', '(').Replace(']', ')');
        if (formula.Length == 0 || !string.IsNullOrWhiteSpace(Token().Replace(formula, "")))
        {
            return null;
        }

        var arithmetic = new Arithmetic(formula);
        var result = arithmetic.Sum();
        Assert.True(arithmetic.tokens.Count == 0, $"{text} goes on after its end.");
        return result;
    }

    private Estimate Sum()
    {
        var sum = Product();
        while (tokens.TryPeek(out var next) && next is "+" or "-")
        {
            var sign = tokens.Dequeue() == "+" ? 1 : -1;
            var term = Product();
            sum = new(sum.Value + (sign * term.Value), sum.Error + term.Error);
        }

        return sum;
    }

    private Estimate Product()
    {
        var product = Operand();
        while (tokens.TryPeek(out var next) && next is "×" or "÷" or "/")
        {
            tokens.Dequeue();
            var (value, error) = Operand();
            var spread = (Math.Abs(product.Value) * error) + (Math.Abs(value) * product.Error);
            product = next == "×" ? new(product.Value * value, spread) : new(product.Value / value, spread / (value * value));
        }

        return product;
    }

    private Estimate Operand()
    {
        var token = tokens.Dequeue();
        switch (token)
        {
            case "-":
                var operand = Operand();
                return operand with { Value = -operand.Value };
            case "(":
                return SumUpTo(")");
            case "min(" or "max(":
                var (first, second) = (SumUpTo(","), SumUpTo(")"));
                var chosen = token == "min(" ? Math.Min(first.Value, second.Value) : Math.Max(first.Value, second.Value);
                return new(chosen, Math.Max(first.Error, second.Error));
            default:
                return new(decimal.Parse(token, CultureInfo.InvariantCulture), token.Contains('.') ? PrintingError : 0);
        }
    }

    private Estimate SumUpTo(string end)
    {
        var sum = Sum();
        Assert.Equal(end, tokens.Dequeue());
        return sum;
    }

    [GeneratedRegex(@"\d+(,\d{3})*(\.\d+)?|min\(|max\(|[-+×÷/(),]")]
    private static partial Regex Token();

    [GeneratedRegex(@": .*|; weight .*|, over [\d,]+ intervals|, the curve's share at this surplus")]
    private static partial Regex Remark();

    [GeneratedRegex("^(.*), from 0 to (.*)$")]
    private static partial Regex Bounds();

    [GeneratedRegex(
        @"\$| (MWh?|a year|a month|intervals|hours|days|(forced )?out|capacity|credits|remaining|"
            + @"offered|contracted|bought|refunded|uncredited|arose|charged|forgiven by its cap)\b"
    )]
    private static partial Regex Unit();
}
