using MediatR;

namespace Settlement.Application.Questioning;

/// <param name="Steps">Those of its explanations that have been asked for.</param>
internal sealed record SettledRun(PeriodBasis Basis, IWorkings Workings, Cache<Address, Explanation> Steps);

/// <summary>The workings of stored runs, kept so that each step of an explanation does not settle the period again.</summary>
internal sealed class SettledRuns(ILedger ledger, DraftWorkings drafts)
{
    /// <summary>This is a year of months, and some adjustments. Each holds its period's readings.</summary>
    private const int Most = 16;

    // A run counts once more for each so many facilities, though there is always room for two.
    private const int FacilitiesInOne = 500;

    private const int MostSteps = 1000;

    private readonly Cache<long, SettledRun> settledRuns = new(Most, run =>
        Math.Clamp(run.Workings.Result.Facilities.Count / FacilitiesInOne, 1, Most / 2)
    );

    public async Task<SettledRun> Of(TradingPeriod period, long run, ISender sender, Lazy<LedgerPeriods> periods)
    {
        var settled = await settledRuns.Get(run, async () =>
        {
            var stored = ledger.Runs(period).FirstOrDefault(stored => stored.Id == run) ?? throw Missing();
            var settlement = drafts.Behind(periods.Value.AsRun(stored, alike: ledger.Runs()));
            return new SettledRun(
                new PeriodBasis(settlement, stored),
                (await sender.Send(settlement, CancellationToken.None)).Last,
                new(MostSteps)
            );
        });
        return settled.Workings.Result.Period == period ? settled : throw Missing();

        NotFoundException Missing() => new($"Run {run} is not one of {period}.");
    }
}
