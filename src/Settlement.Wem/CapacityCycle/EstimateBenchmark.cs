using FluentValidation;
using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>Clause 4.16.5: works out a value to propose. Nothing is stored.</summary>
/// <param name="Date">Whose rules and name to use; null for today.</param>
internal sealed record EstimateBenchmark(BenchmarkPlant Plant, Rulebook Rulebook, TradingDay? Date = null)
    : IRequest<BenchmarkEstimate>;

internal sealed class EstimateBenchmarkValidator : AbstractValidator<EstimateBenchmark>
{
    private const decimal LargestCost = 1_000_000_000_000;

    public EstimateBenchmarkValidator()
    {
        RuleFor(request => request.Plant)
            .Must(plant => plant.Inputs().All(input => input.Value is >= 0 and <= LargestCost))
            .WithMessage("Every input must be from 0 to 1,000,000,000,000.");
        RuleFor(request => request.Plant).Must(plant => plant.PlantCost > 0).WithMessage("The plant cost must be above zero.");
        RuleFor(request => request.Plant)
            .Must(plant => plant.Credits >= 0.001m)
            .WithMessage("The plant's credits must be at least 0.001 MW.");
        RuleFor(request => request.Plant)
            .Must(plant => plant.WaccPercent <= 100 && plant.MarginPercent <= 1000)
            .WithMessage("The WACC can be at most 100%, and the margin 1,000%.");
    }
}

internal sealed class EstimateBenchmarkHandler(CycleBooks books) : IRequestHandler<EstimateBenchmark, BenchmarkEstimate>
{
    public Task<BenchmarkEstimate> Handle(EstimateBenchmark request, CancellationToken cancellationToken) =>
        Task.FromResult(
            new BenchmarkEstimate(request.Plant, BenchmarkRule.Section.At(request.Rulebook, (request.Date ?? books.Today).Month))
        );
}
