using FluentValidation;
using MediatR;
using Settlement.Wem.Input;

namespace Settlement.Pjm.Input;

/// <summary>Reads the input of Capacity Performance from a folder or file, keeping nothing.</summary>
internal sealed record LoadPerformanceFiles(string Path, ReadOptions Options) : IRequest<PerformanceInput>;

/// <summary>Facts that were read without an error, and the warnings that came with them.</summary>
internal sealed record PerformanceInput(Facts Facts, Problems Warnings);

internal sealed class LoadPerformanceFilesValidator : AbstractValidator<LoadPerformanceFiles>
{
    public LoadPerformanceFilesValidator() => RuleFor(request => request.Path).NotEmpty().WithMessage("--data needs a folder.");
}

internal sealed class LoadPerformanceFilesHandler(IInputFiles files) : IRequestHandler<LoadPerformanceFiles, PerformanceInput>
{
    public Task<PerformanceInput> Handle(LoadPerformanceFiles request, CancellationToken cancellationToken)
    {
        var batch = files.Read([request.Path], KnownMarkets.Datasets, request.Options);
        if (!KnownMarkets.IsPerformance(batch) && batch.Tables.Any(table => table.Dataset != WemDatasets.Aliases))
        {
            throw new RefusedException(
                $"{request.Path} holds the WEM's datasets, not those of Capacity Performance. To see them, run: "
                    + "settlement template my-market --performance"
            );
        }

        var facts = FactBuilder.From(batch);
        batch.Problems.RefuseOnError();
        return Task.FromResult(new PerformanceInput(facts, batch.Problems));
    }
}
