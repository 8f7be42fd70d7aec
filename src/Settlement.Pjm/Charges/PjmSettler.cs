using MediatR;
using Settlement.Files.Writing;

namespace Settlement.Pjm.Charges;

internal sealed class PjmSettler(Facts facts, Rulebook rulebook, Problems problems, ISender sender) : IPeriodSettler
{
    /// <summary>The months settled have no emergency.</summary>
    private static readonly FindingKind NoEmergencies = new("no-emergencies", Severity.Notice, "Add them if any was declared.");

    private readonly PjmFacts market = PjmFactsBuilder.Build(facts);

    // The gaps that a faulty row leaves would only echo its error.
    private readonly bool isUnreadable = problems.ErrorCount > 0;

    public async Task<IWorkings?> Settle(TradingPeriod period, CapTotals opening, CancellationToken cancellationToken)
    {
        var month = await Charge(period, opening, cancellationToken);
        problems.AddRange(month is null ? [] : PjmPlausibility.Of(facts, market, [period.Month], rulebook));
        return month is null || market.Own is null ? month : AsOwn(month, market.Own);
    }

    public async Task<IReadOnlyList<CapCharge>?> ChargeCaps(
        TradingPeriod period,
        CapTotals opening,
        CancellationToken cancellationToken
    ) => market.PaisIn(period.Month).Count == 0 ? [] : (await Charge(period, opening, cancellationToken))?.Result.Caps;

    public IEnumerable<Problem> Warnings(IReadOnlyList<IPeriodResult> results)
    {
        if (results.All(result => market.PaisIn(result.Period.Month).Count == 0))
        {
            yield return NoEmergencies.At(
                null,
                $"emergencies has none in {Prose.Periods(results[0].Period, results[^1].Period)}, "
                    + "so nothing is charged or credited."
            );
        }
    }

    private static OwnWorkings AsOwn(PjmMonth month, string participant)
    {
        var blanks = new Dictionary<Enum, string>();
        if (month.WhyCreditsAreBlank is { } reason)
        {
            blanks[PjmLine.BonusCredit] = reason;
        }

        return new OwnWorkings(
            month,
            new OwnResult(month.Result, participant, PjmMarket.Form, blanks, new Dictionary<Enum, Money>())
        );
    }

    private async Task<PjmMonth?> Charge(TradingPeriod period, CapTotals opening, CancellationToken cancellationToken)
    {
        var rules = PjmRules.At(rulebook, DeliveryYear.Of(period.Month));
        problems.AddRange(isUnreadable ? [] : PjmChecks.OfMonth(market, rules, period.Month));
        return problems.ErrorCount > 0
            ? null
            : await sender.Send(new DetermineCharges(market, rules, period.Month, opening), cancellationToken);
    }
}
