namespace Settlement.Application.Billing;

/// <summary>A month's latest draft on its way to being published, with the refusals that both markets share.</summary>
/// <param name="Previous">The month's latest version, if it has one.</param>
/// <param name="Again">How to make a new draft.</param>
internal sealed record NextVersion(StoredRun Run, Publication? Previous, Remedy Again)
{
    public static NextVersion Of(ILedger ledger, TradingMonth month, Publication? previous, Remedy again) =>
        ledger.Runs(month) is [.., var run] && run.Id != previous?.Run
            ? new NextVersion(run, previous, again)
            : throw new RefusedException(
                $"{month} has no draft{(previous is null ? "" : $" since version {previous.Version}")}.",
                again
            );

    public RefusedException OutOfDate(string change) =>
        new($"The inputs of {Run.Month} have changed since its draft, run {Run.Id} ({change}).", Again);

    /// <param name="differencesFrom">What differs between a stored run and the draft.</param>
    public void RefuseRepeat(Func<long, IEnumerable<ResultDifference>> differencesFrom)
    {
        if (Previous is not null && !differencesFrom(Previous.Run).Any())
        {
            throw new RefusedException(
                $"The draft of {Run.Month}, run {Run.Id}, repeats version {Previous.Version}, so there is nothing to publish."
            );
        }
    }

    public Publication Dated(TradingDay date, TradingDay due) =>
        date < Previous?.Date
            ? throw new RefusedException(
                $"A new version of {Run.Month} cannot be dated {date}, before its version {Previous.Version}, dated "
                    + $"{Previous.Date}."
            )
            : new Publication(0, Run.Month, (Previous?.Version ?? 0) + 1, Run.Id, date, due);
}
