namespace Settlement.Application.Importing;

/// <summary>A ledger may be incomplete, since files arrive one by one, but it may never contradict itself.</summary>
internal static class ImportChecks
{
    /// <returns>The findings about rows that fall outside every period, which no run would find again.</returns>
    public static Problems Apply(ImportPlan plan, InputBatch batch, Rulebook rulebook)
    {
        var merged = MarketInput.Checked(plan.Market, plan.After, batch with { Problems = [] });
        var found = merged.Problems;
        Problems strays = [.. found.Warnings.Where(problem => problem.Origin is { Source.Import: null })];
        found.AddRange(CodesInUse.Of(plan).Select(CodesInUse.Refusal));
        found.AddRange((merged with { Problems = [.. found.Errors, .. batch.Problems.Errors] }).CheckForLedger(rulebook));

        // A warning about what was imported earlier was given then.
        batch.Problems.AddRange(
            found.Where(problem => problem.IsError || (batch.Problems.ErrorCount == 0 && problem.Origin?.Source.Import is null))
        );
        return strays;
    }
}
