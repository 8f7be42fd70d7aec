using MediatR;
using Settlement.Application.Ledger;
using Settlement.Application.Settling;
using Settlement.Application.Tables;
using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Application.Explaining;

/// <summary>A month that is ready for questions. None of them changes it, so it can be kept and shared between threads.</summary>
/// <param name="Warnings">Safe for any participant to see: the settlement's own warnings name facilities, so they are only counted.</param>
internal sealed record SettledMonth(MonthBasis Basis, Workings Workings, Problems Warnings);

/// <summary>Opens a month and settles it, storing nothing.</summary>
internal sealed record OpenSettledMonth(TradingMonth Month, MonthSource Source) : IRequest<SettledMonth>;

internal sealed class OpenSettledMonthHandler(ISender sender, Lazy<ILedger> ledger) : IRequestHandler<OpenSettledMonth, SettledMonth>
{
    public async Task<SettledMonth> Handle(OpenSettledMonth request, CancellationToken cancellationToken)
    {
        var (month, source) = request;
        var basis = await sender.Send(new OpenMonth(month, source), cancellationToken);
        var input = basis.Settlement.Input;
        if (input.Problems.ErrorCount == 0 && !input.Market.Ircrs.Any(row => row.Month == month))
        {
            var known = source.Data is not null ? input.Market.Ircrs.Select(row => row.Month)
                : ledger.Value.RowsAt(ledger.Value.Head(), MonthRange.All)[Datasets.MarketDatasets.Ircr].Select(row => row.Get<TradingMonth>("month"));
            var nearest = known.OrderBy(other => Math.Abs(other - month)).Select(other => $" The nearest month that has is {other}.").FirstOrDefault();
            throw new RefusedException($"{month} has no ircr rows, so it cannot be settled.{nearest}");
        }

        var settled = await sender.Send(basis.Settlement, cancellationToken);
        var warnings = new Problems();
        if (settled.LeftOut.Count > 0)
        {
            warnings.Warn($"For want of metering, the refunds of {string.Join(", ", settled.LeftOut)} count as zero towards the annual caps.");
        }

        if (settled.Problems.WarningCount - settled.LeftOut.Count - settled.Last.Warnings().Count() is > 0 and var others)
        {
            warnings.Warn($"The input of {month} has {Cell.Count(others, "warning")}, left out here because a warning can name another participant. The run command shows every one.");
        }

        return new SettledMonth(basis, settled.Last, warnings);
    }
}
