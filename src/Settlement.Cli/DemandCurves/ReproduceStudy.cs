using FluentValidation;
using MediatR;
using Settlement.Application;
using Settlement.Domain.Market;
using Settlement.Studies.DemandCurves;

namespace Settlement.Cli.DemandCurves;

/// <summary>Runs every case that has a published result, and sets our figures beside those.</summary>
/// <param name="Settings">Each is <c>key=value</c>, for the paths or the seed.</param>
internal sealed record ReproduceStudy(IReadOnlyList<string> Settings) : IRequest<Reproduction>;

internal sealed record Reproduction(Assumptions Assumptions, IReadOnlyList<Reproduced> Figures)
{
    public bool HasEnoughPaths => Assumptions.Count(Parameters.Paths) >= PublishedFigure.LeastPathsToJudge;

    public IReadOnlyList<Reproduced> Misses => [.. Figures.Where(figure => figure.IsWithinTolerance == false)];
}

internal sealed class ReproduceStudyValidator : AbstractValidator<ReproduceStudy>
{
    public ReproduceStudyValidator() => RuleForEach(request => request.Settings).Must(setting => ParameterFile.FromFlag(setting).Key is "paths" or "seed")
        .WithMessage("The published results are for the published parameters, so only the paths and the seed can change.");
}

internal sealed class ReproduceStudyHandler(IProgress<Work> progress) : IRequestHandler<ReproduceStudy, Reproduction>
{
    private const string DefaultPaths = "1000";

    public Task<Reproduction> Handle(ReproduceStudy request, CancellationToken cancellationToken)
    {
        var assumptions = Assumptions.From([new Setting(Parameters.Paths.Key, DefaultPaths), .. request.Settings.Select(ParameterFile.FromFlag)]);
        var problems = new Problems();
        var trials = Trials.Plan(PublishedFigure.All.Select(figure => (figure.Case, figure.Curve)).Distinct(), assumptions, problems);
        problems.RefuseOnError();
        Trials.Run(trials, Draws.Seeded(assumptions), assumptions.Count(Parameters.Paths), progress);
        return Task.FromResult(new Reproduction(assumptions, Reproduced.From(trials)));
    }
}
