using FluentValidation;
using MediatR;
using Settlement.Pjm.Input;
using Settlement.Wem.Input;

namespace Settlement.Application.Importing;

/// <summary>Reads files and reports what they hold and every problem, storing nothing.</summary>
internal sealed record CheckFiles(IReadOnlyList<string> Paths, ReadOptions Options, string Rules) : IRequest<InputBatch>;

internal sealed class CheckFilesValidator : AbstractValidator<CheckFiles>
{
    public CheckFilesValidator() => RuleFor(request => request.Paths).NotEmpty().WithMessage("Name a file or folder to check.");
}

internal sealed class CheckFilesHandler(IInputFiles files, IRulebooks rulebooks) : IRequestHandler<CheckFiles, InputBatch>
{
    public Task<InputBatch> Handle(CheckFiles request, CancellationToken cancellationToken)
    {
        var rulebook = rulebooks.Load(request.Rules);
        var batch = files.Read(request.Paths, KnownMarkets.Datasets, request.Options);
        if (KnownMarkets.IsPerformance(batch))
        {
            batch.Problems.AddRange(PjmChecks.OfEveryMonth(FactBuilder.From(batch), batch));
            return Task.FromResult(batch);
        }

        var loaded = LoadedMarket.Checked(FactBuilder.From(batch), batch);

        // The files may be only part of a market, so a check runs only if every dataset that it needs is among them.
        var partial = loaded with
        {
            IsWhole = dataset => loaded.IsWhole(dataset) && batch.Tables.Any(table => table.Dataset == dataset),
        };
        batch.Problems.AddRange(MonthChecks.OfEveryMonth(partial, rulebook));
        return Task.FromResult(batch);
    }
}
