namespace Settlement.Studies.Screens.Findings;

internal enum Stage
{
    Exemption,
    Materiality,
    Conduct,
    PriceImpact,
    Profit,

    /// <summary>Another market's screen, which never alters a verdict.</summary>
    Comparison,
}

internal enum TestResult
{
    Triggered,
    NotTriggered,
    NotEvaluated,
}

internal static class Units
{
    public const string Price = "$/MWh";
    public const string Dollars = "$";
    public const string Mw = "MW";
    public const string Ratio = "ratio";
    public const string Percent = "%";
    public const string Count = "count";
}

/// <summary>What is being tested, at which stage and under which rule.</summary>
/// <param name="Lamination">The MW that identifies the lamination, if the test is of one.</param>
internal sealed record Subject(Stage Stage, Rule Rule, string Id, decimal? Lamination = null)
{
    // Input has six places. A smaller gap is the last digit of a division, which must not break a tie.
    private const decimal Tie = 0.000_000_001m;

    public Comparison Above(string test, decimal? value, decimal? threshold, string unit) =>
        new(this, test, value, ">", threshold, unit, Result(value - threshold, gap => gap > Tie));

    public Comparison AtLeast(string test, decimal? value, decimal? threshold, string unit) =>
        new(this, test, value, ">=", threshold, unit, Result(value - threshold, gap => gap >= -Tie));

    public Comparison Below(string test, decimal? value, decimal? threshold, string unit) =>
        new(this, test, value, "<", threshold, unit, Result(value - threshold, gap => gap < -Tie));

    public Comparison AtMost(string test, decimal? value, decimal? threshold, string unit) =>
        new(this, test, value, "<=", threshold, unit, Result(value - threshold, gap => gap <= Tie));

    private static TestResult Result(decimal? gap, Func<decimal, bool> triggers)
    {
        if (gap is null)
        {
            return TestResult.NotEvaluated;
        }

        return triggers(gap.Value) ? TestResult.Triggered : TestResult.NotTriggered;
    }
}

/// <summary>One limb of one test. Without its value or its threshold it is not evaluated.</summary>
internal sealed record Comparison(
    Subject Subject,
    string Test,
    decimal? Value,
    string Operator,
    decimal? Threshold,
    string Unit,
    TestResult Result
)
{
    public bool Triggers => Result == TestResult.Triggered;
}
