namespace Settlement.Wem.Benchmark;

internal enum BenchmarkStep
{
    Draft,
    Final,
    Approved,
    Rejected,
    InForce,
}

/// <summary>Clauses 4.16.6 to 4.16.8, 2.26.1 and 2.26.2: the order in which a value moves from draft to in force.</summary>
internal static class BenchmarkSteps
{
    /// <summary>A rejected value is a draft again, and a value in force stays so while a new draft is considered.</summary>
    /// <param name="last">This is null if no step has been taken.</param>
    public static BenchmarkStep[] After(BenchmarkStep? last) =>
        last switch
        {
            BenchmarkStep.Draft or BenchmarkStep.Rejected => [BenchmarkStep.Final, BenchmarkStep.Draft],
            BenchmarkStep.Final => [BenchmarkStep.Approved, BenchmarkStep.Rejected],
            BenchmarkStep.Approved => [BenchmarkStep.InForce],
            _ => [BenchmarkStep.Draft],
        };

    public static string Clause(BenchmarkStep step) =>
        step switch
        {
            BenchmarkStep.Draft => "4.16.6",
            BenchmarkStep.Final => "4.16.7",
            BenchmarkStep.Approved => "2.26.1",
            BenchmarkStep.Rejected => "2.26.2",
            _ => "4.16.8",
        };

    public static void CheckOrder(CapacityYear year, BenchmarkStep? last, BenchmarkStep step)
    {
        if (!After(last).Contains(step))
        {
            var stands = last is { } taken ? $"its last step was \"{Wording.Words(taken)}\"" : "it has no draft";
            throw new RefusedException(
                $"\"{Wording.Words(step)}\" is out of order for the benchmark price of {year} (clause {Clause(step)}): {stands}. "
                    + $"Next comes {string.Join(" or ", After(last).Select(next => $"\"{Wording.Words(next)}\""))}."
            );
        }
    }
}
