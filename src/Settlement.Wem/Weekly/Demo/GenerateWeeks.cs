using FluentValidation;
using MediatR;
using Settlement.Wem.Demo;

namespace Settlement.Wem.Weekly.Demo;

/// <summary>A made-up weekly market. The same size and seed always give the same facts.</summary>
/// <param name="Weeks">This many weeks from the market's first can be settled.</param>
internal sealed record GenerateWeeks(int Facilities = 100, int Participants = 30, int Weeks = 13, int Seed = 1) : IRequest<Facts>
{
    public TradingPeriod First { get; } = TradingPeriod.Containing(WeekTime.FirstDay, PeriodKind.Week);

    public TradingPeriod Last => First + (Weeks - 1);

    /// <summary>The month before the first week is metered too, for the look-back.</summary>
    public DayRange Metered => new((First.Month - 1).FirstDay, Last.Days.Last);
}

internal sealed class GenerateWeeksValidator : AbstractValidator<GenerateWeeks>
{
    public GenerateWeeksValidator()
    {
        RuleFor(request => request.Facilities).IsNumberOfFacilities();
        RuleFor(request => request.Participants).IsNumberOfParticipants();

        // The rulebook has no formula for the price after 2026/27.
        RuleFor(request => request.Weeks).InclusiveBetween(1, 208).WithMessage("--weeks must be from 1 to 208.");
        RuleFor(request => request.Weeks)
            .Must((request, weeks) => (long)request.Facilities * weeks <= 100_000)
            .WithMessage("--facilities times --weeks must be at most 100,000, or the market will not fit in memory.");
    }
}

internal sealed class GenerateWeeksHandler(IProgress<Work> progress) : IRequestHandler<GenerateWeeks, Facts>
{
    public Task<Facts> Handle(GenerateWeeks request, CancellationToken cancellationToken)
    {
        var draft = new DraftFacts(request.Seed);
        var fleet = WeekFleet.Register(draft, request);
        new WeekOperations(draft, fleet).Simulate(request.Metered, progress);
        WeekTrading.Add(draft, fleet, request);
        return Task.FromResult(draft.Facts);
    }
}
