using FluentValidation;
using MediatR;
using Settlement.Studies.DemandCurves.Input;
using Settlement.Wem;

namespace Settlement.Studies.DemandCurves;

/// <summary>Simulates each curve in each case, all on the same draws.</summary>
/// <param name="Curves">Numbers from 1 to 5, or files of points. With neither these nor rulebooks, the five are run.</param>
/// <param name="Year">Whose price formula to take from each rulebook.</param>
/// <param name="Cases">With none, the base case is run.</param>
/// <param name="Settings">Each is <c>key=value</c>. They replace the file's parameters, and a case replaces both.</param>
/// <param name="ForReport">Whether to gather spreads and sensitivities too.</param>
internal sealed record RunStudy(
    IReadOnlyList<string> Curves,
    IReadOnlyList<string> Rulebooks,
    CapacityYear? Year,
    IReadOnlyList<string> Cases,
    string? ParameterFile,
    IReadOnlyList<string> Settings,
    string? DrawFile,
    ReadOptions ReadOptions,
    bool ForReport
) : IRequest<Study>
{
    public const string EveryCase = "all";

    public bool WantsEveryCase => Cases.Contains(EveryCase, StringComparer.OrdinalIgnoreCase);
}

internal sealed class RunStudyValidator : AbstractValidator<RunStudy>
{
    public RunStudyValidator()
    {
        RuleForEach(request => request.Cases)
            .Must((request, name) => request.WantsEveryCase || StudyCase.Named(name) is not null)
            .WithMessage(
                (_, name) =>
                    $"There is no case {name}. The cases are "
                    + $"{string.Join(", ", StudyCase.All.Select(known => known.Name))} and {RunStudy.EveryCase}."
            );
        RuleForEach(request => request.Settings)
            .Must(setting => setting.IndexOf('=') > 0)
            .WithMessage((_, setting) => $"--set takes KEY=VALUE, such as new_bid=25, not \"{setting}\".");
        RuleFor(request => request.Year)
            .Null()
            .When(request => request.Rulebooks.Count == 0)
            .WithMessage("--year picks a rulebook's price formula, so it needs --rules.");
        RuleFor(request => request.Settings)
            .Must(settings => !settings.Any(setting => Setting.Parse(setting).PicksPaths))
            .When(request => request.DrawFile is not null)
            .WithMessage("--draws gives every path, so it cannot go with --paths or --seed.");
    }
}

internal sealed class RunStudyHandler(IInputFiles files, IRulebooks rulebooks, IProgress<Work> progress)
    : IRequestHandler<RunStudy, Study>
{
    public Task<Study> Handle(RunStudy request, CancellationToken cancellationToken)
    {
        var problems = new Problems();
        var assumptions = Assumptions.From([
            .. request.ParameterFile is { } file ? ParameterFile.Read(file) : [],
            .. request.Settings.Select(Setting.Parse),
        ]);
        var curves = CurvesOf(request, assumptions, problems);
        var supplied = request.DrawFile is { } drawFile
            ? DrawFile.Read(drawFile, files, request.ReadOptions, assumptions.Years, problems)
            : null;
        assumptions = supplied is null ? assumptions : assumptions.With(Parameters.Paths, supplied.Count);
        problems.RefuseOnError();

        var cases = request.WantsEveryCase
            ? null
            : request.Cases.Select(StudyCase.Named).OfType<StudyCase>().Distinct().DefaultIfEmpty(StudyCase.Base).ToList();
        var plan = new StudyPlan(assumptions, curves, cases, request.ForReport);
        return Task.FromResult(
            plan.Run(supplied ?? Draws.Seeded(assumptions), request.DrawFile, problems, progress.OfPaths(assumptions))
        );
    }

    private List<CurveDesign> CurvesOf(RunStudy request, Assumptions assumptions, Problems problems)
    {
        var curves = request
            .Curves.Distinct()
            .SelectMany(Named)
            .Concat(request.Rulebooks.Distinct().Select(name => CurveDesign.OfRulebook(rulebooks.Load(name), request.Year)))
            .ToList();

        // Files in different folders, or reforms of one rulebook, may share a name.
        return curves.Count == 0
            ? [.. StandardCurves.All]
            :
            [
                .. curves.Select(
                    (curve, i) =>
                        curves.Take(i).Count(other => other.Name == curve.Name) is > 0 and var before
                            ? curve with
                            {
                                Name = $"{curve.Name} ({before + 1})",
                            }
                            : curve
                ),
            ];

        IEnumerable<CurveDesign> Named(string name) =>
            StandardCurves.All.FirstOrDefault(curve => curve.Name == name) is { } standard ? [standard]
            : Path.Exists(name) ? CurveFile.Read(name, files, request.ReadOptions, assumptions, problems)
            : throw new RefusedException($"--curve takes a number from 1 to 5 or a file of points, and \"{name}\" is neither.");
    }
}
