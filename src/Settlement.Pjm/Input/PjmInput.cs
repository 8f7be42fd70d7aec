using MediatR;

namespace Settlement.Pjm.Input;

internal sealed record PjmInput(Facts Facts) : MarketInput(PjmMarket.Instance, Facts)
{
    public override IEnumerable<Problem> CheckEveryPeriod(Rulebook rulebook) =>
        Problems.ErrorCount > 0 ? [] : PjmChecks.OfEveryMonth(PjmFactsBuilder.Build(Facts));

    public override IPeriodSettler Settler(Rulebook rulebook, Problems problems, ISender sender) =>
        new PjmSettler(PjmFactsBuilder.Build(Facts), rulebook, problems, sender);
}
