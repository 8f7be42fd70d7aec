using FluentValidation;
using MediatR;

namespace Settlement.Studies.DemandCurves;

/// <summary>Simulates every case that has a published result, and sets our figures beside the published ones.</summary>
/// <param name="Settings">Each is <c>key=value</c>, for the paths or the seed.</param>
internal sealed record ReproduceStudy(IReadOnlyList<string> Settings) : IRequest<Reproduction>
{
    public const int UsualPaths = 1000;
}

internal sealed class ReproduceStudyValidator : AbstractValidator<ReproduceStudy>
{
    public ReproduceStudyValidator() =>
        RuleForEach(request => request.Settings)
            .Must(setting => Setting.Parse(setting).PicksPaths)
            .WithMessage("The published results are for the published parameters, so only the paths and the seed can change.");
}

internal sealed class ReproduceStudyHandler(IProgress<Work> progress) : IRequestHandler<ReproduceStudy, Reproduction>
{
    public Task<Reproduction> Handle(ReproduceStudy request, CancellationToken cancellationToken)
    {
        var assumptions = Assumptions.From([
            new Setting(Parameters.Paths.Key, $"{ReproduceStudy.UsualPaths}"),
            .. request.Settings.Select(Setting.Parse),
        ]);
        return Task.FromResult(Reproduction.Simulate(assumptions, progress.OfPaths(assumptions)));
    }
}
