using FluentValidation;
using MediatR;

namespace Settlement.Wem.Demo;

/// <summary>A made-up market. The same size and seed always give the same facts.</summary>
/// <param name="Months">
/// This many months from October 2016 can be settled. The month before them is metered too, for the look-back.
/// </param>
internal sealed record GenerateMarket(int Facilities = 100, int Participants = 30, int Months = 12, int Seed = 1)
    : IRequest<Facts>
{
    /// <summary>The example is small enough to read through, and has a row in every dataset.</summary>
    public static GenerateMarket Example { get; } = new(Facilities: 5, Participants: 3, Months: 1);

    public TradingMonth First { get; } = TradingMonth.Of(2016, 10);

    public TradingMonth Last => First + (Months - 1);
}

internal sealed class GenerateMarketValidator : AbstractValidator<GenerateMarket>
{
    public GenerateMarketValidator()
    {
        RuleFor(request => request.Facilities).IsNumberOfFacilities();
        RuleFor(request => request.Participants).IsNumberOfParticipants();
        RuleFor(request => request.Months).InclusiveBetween(1, 240).WithMessage("--months must be from 1 to 240.");
        RuleFor(request => request.Months)
            .Must((request, months) => (long)request.Facilities * (months + 1) <= 150_000)
            .WithMessage("--facilities times --months must be under 150,000, or the market will not fit in memory.");
    }
}

internal static class DemoSizes
{
    public static void IsNumberOfFacilities<T>(this IRuleBuilder<T, int> rule) =>
        rule.InclusiveBetween(4, 20_000).WithMessage("--facilities must be from 4 to 20,000.");

    public static void IsNumberOfParticipants<T>(this IRuleBuilder<T, int> rule) =>
        rule.InclusiveBetween(3, 10_000).WithMessage("--participants must be from 3 to 10,000.");
}

internal sealed class GenerateMarketHandler(IProgress<Work> progress) : IRequestHandler<GenerateMarket, Facts>
{
    public Task<Facts> Handle(GenerateMarket request, CancellationToken cancellationToken)
    {
        var draft = new MarketDraft(request);
        var fleet = DemoFleet.Register(draft);
        new DemoOperations(draft, fleet).Simulate(progress);
        DemoTrading.Add(draft, fleet);
        return Task.FromResult(draft.Facts);
    }
}
