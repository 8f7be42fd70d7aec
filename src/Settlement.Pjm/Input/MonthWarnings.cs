namespace Settlement.Pjm.Input;

/// <summary>Findings that only a month's amounts can show.</summary>
internal static class MonthWarnings
{
    // This is judgement. An emergency is declared when most of what was committed is needed.
    private const decimal LowestRatio = 0.5m;

    /// <summary>A balancing ratio that is worked out is below 0.5.</summary>
    private static readonly FindingKind LowRatio = new(
        "ratio-unlikely",
        Severity.Serious,
        "Check that the files hold every resource in the area, and its net imports."
    );

    /// <summary>The rulebook adds output below zero to a shortfall.</summary>
    private static readonly FindingKind NegativeCharged = new(
        "negative-output-charged",
        Severity.Serious,
        "Add negative_output: counts_as_zero to the rulebook's charge_rate."
    );

    public static IEnumerable<Problem> Of(PjmMonth month) => LowRatios(month).Concat(NegativeOutputs(month).Grouped());

    private static IEnumerable<Problem> LowRatios(PjmMonth month)
    {
        var low = month.Result.Intervals.Where(totals => totals.Ratio < LowestRatio).ToList();
        if (month.Market.Own is null && low.MinBy(totals => totals.Ratio) is { } lowest)
        {
            yield return LowRatio.At(
                null,
                $"The balancing ratio is below {Wording.Number(LowestRatio)} in {Cell.Count(low.Count, "PAI")} of "
                    + $"{month.Result.Month}, "
                    + $"and is {Wording.Number(lowest.Ratio)} at {lowest.Interval}. It is worked out from these files alone, "
                    + "so if they lack the rest of the area, too little is expected and charged.",
                remedy: new Remedy.SettleOwn()
            );
        }
    }

    private static IEnumerable<Suspect> NegativeOutputs(PjmMonth month) =>
        from account in month.Accounts.Index()
        where month.Rules.Rate.NegativeOutput == NegativeOutput.AddsToShortfall && !account.Item.Asked.IsZero
        let code = account.Item.Resource.Code
        let negative = month
            .IntervalsOf(account.Index)
            .Where(each => each.Delivery.Actual.Value < 0 && each.Assessment.Shortfall > 0)
            .ToList()
        where negative.Count > 0
        select NegativeCharged.About(
            code,
            month.Market.Performance[code].OriginOf(negative[0].Pai.Interval),
            $"this rulebook adds what {code} drew from the grid to its shortfall, in {Cell.Count(negative.Count, "PAI")}.",
            "actual_mw",
            Math.Min(
                account.Item.Charged.Dollars,
                account.Item.Rate.PerInterval
                    * negative.Sum(each => Math.Min(each.Assessment.Shortfall, -each.Delivery.Actual.Value))
            )
        );
}
