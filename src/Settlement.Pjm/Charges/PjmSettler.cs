using MediatR;
using Settlement.Files.Writing;

namespace Settlement.Pjm.Charges;

internal sealed class PjmSettler(PjmFacts market, Rulebook rulebook, Problems problems, ISender sender) : IPeriodSettler
{
    // The gaps that a faulty row leaves would only echo its error.
    private readonly bool isUnreadable = problems.ErrorCount > 0;

    public async Task<IWorkings?> Settle(TradingPeriod period, CapTotals opening, CancellationToken cancellationToken)
    {
        var rules = PjmRules.At(rulebook, DeliveryYear.Of(period.Month));
        problems.AddRange(isUnreadable ? [] : PjmChecks.OfMonth(market, rules, period.Month));
        return problems.ErrorCount > 0
            ? null
            : await sender.Send(new DetermineCharges(market, rules, period.Month, opening), cancellationToken);
    }

    public async Task<IReadOnlyList<CapCharge>?> ChargeCaps(
        TradingPeriod period,
        CapTotals opening,
        CancellationToken cancellationToken
    ) =>
        market.PaisIn(PjmTime.Grid.IntervalsOf(period.Month)).Count == 0
            ? []
            : (await Settle(period, opening, cancellationToken))?.Result.Caps;

    public IEnumerable<Problem> Warnings(IReadOnlyList<IPeriodResult> results)
    {
        if (results.All(result => result is PjmResult { Intervals.Count: 0 }))
        {
            yield return Problem.Warning(
                $"emergencies has none in {Prose.Periods(results[0].Period, results[^1].Period)}, "
                    + "so nothing is charged or credited."
            );
        }
    }
}
