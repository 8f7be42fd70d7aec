using MediatR;

namespace Settlement.Wem.Weekly.Input;

/// <param name="Data">The facts, each with its type in this market.</param>
internal sealed record WeekInput(Facts Facts, WeekData Data) : MarketInput(WeeklyWem.Instance, Facts)
{
    public override IEnumerable<Problem> Conflicts() => WeekConflicts.Of(Data);

    public override IEnumerable<Problem> CheckEveryPeriod(Rulebook rulebook) =>
        WeekChecks.OfEveryWeek(this, rulebook).Concat(Suspicions(rulebook));

    public override IEnumerable<Problem> CheckForLedger(Rulebook rulebook) =>
        WeekChecks.StorageWindows(Data, rulebook).Concat(Suspicions(rulebook));

    public override IPeriodSettler Settler(Rulebook rulebook, Problems problems, ISender sender) =>
        new WeekSettler(this, rulebook, problems, sender);

    private IEnumerable<Problem> Suspicions(Rulebook rulebook) =>
        Problems.ErrorCount > 0 ? [] : WeekPlausibility.Of(Data, DayRange.Always, rulebook);
}
