using MediatR;
using Settlement.Application.Access;
using Settlement.Application.Explaining;
using Settlement.Application.Ledger;
using Settlement.Application.Settling;
using Settlement.Domain.Time;

namespace Settlement.Application.Statements;

/// <summary>The workings of stored runs, kept so that each step of an explanation does not settle the month again.</summary>
internal sealed class SettledRuns(ILedger ledger)
{
    /// <summary>A year of months, and some adjustments. Each holds its month's readings.</summary>
    private const int Most = 16;

    private readonly Kept<long, SettledMonth> months = new(Most);

    /// <param name="version">The version that the run became, if it is asked about as one.</param>
    public async Task<SettledMonth> Of(TradingMonth month, long run, Publication? version, ISender sender, Lazy<LedgerMarkets> markets)
    {
        var settled = await months.Get(run, async () =>
        {
            var stored = ledger.Runs(month).FirstOrDefault(stored => stored.Id == run) ?? throw Missing();
            var settlement = markets.Value.AsRun(stored);
            return new SettledMonth(new MonthBasis(settlement, stored), (await sender.Send(settlement, CancellationToken.None)).Last, []);
        });
        return settled.Workings.Month.Month == month ? settled with { Basis = settled.Basis with { Publication = version } } : throw Missing();

        NotFoundException Missing() => new($"Run {run} is not one of {month}.");
    }
}
