using MediatR;
using Settlement.Wem.Explaining;
using Settlement.Wem.Settling;

namespace Settlement.Application.Questioning;

/// <param name="Steps">Those of its explanations that have been asked for.</param>
internal sealed record SettledRun(PeriodBasis Basis, Workings Workings, Cache<Address, Explanation> Steps);

/// <summary>The workings of stored runs, kept so that each step of an explanation does not settle the month again.</summary>
internal sealed class SettledRuns(ILedger ledger)
{
    /// <summary>A year of months, and some adjustments. Each holds its month's readings.</summary>
    private const int Most = 16;

    private const int MostSteps = 1000;

    private readonly Cache<long, SettledRun> months = new(Most);

    public async Task<SettledRun> Of(TradingMonth month, long run, ISender sender, Lazy<LedgerPeriods> markets)
    {
        var settled = await months.Get(run, async () =>
        {
            var stored = ledger.Runs(month).FirstOrDefault(stored => stored.Id == run) ?? throw Missing();
            var settlement = markets.Value.AsRun(stored);
            return new SettledRun(
                new PeriodBasis(settlement, stored),
                (await sender.Send(settlement, CancellationToken.None)).Last,
                new(MostSteps)
            );
        });
        return settled.Workings.Month.Month == month ? settled : throw Missing();

        NotFoundException Missing() => new($"Run {run} is not one of {month}.");
    }
}
