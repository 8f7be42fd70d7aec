using FluentValidation;
using MediatR;
using Settlement.Wem.Input;

namespace Settlement.Application.Importing;

/// <summary>Reads a whole market from files, keeping nothing.</summary>
internal sealed record LoadFiles(string Path, ReadOptions Options) : IRequest<LoadedMarket>;

internal sealed class LoadFilesValidator : AbstractValidator<LoadFiles>
{
    public LoadFilesValidator() => RuleFor(request => request.Path).NotEmpty().WithMessage("--data needs a folder.");
}

internal sealed class LoadFilesHandler(IInputFiles files) : IRequestHandler<LoadFiles, LoadedMarket>
{
    public Task<LoadedMarket> Handle(LoadFiles request, CancellationToken cancellationToken)
    {
        var batch = files.Read([request.Path], WemDatasets.All, request.Options);
        foreach (var dataset in new[] { WemDatasets.Participants, WemDatasets.Facilities, WemDatasets.Credits })
        {
            if (
                !batch.HasUnreadFile
                && !batch.Tables.Any(table => table.Dataset == dataset && table.Rows.Count + table.Rejected > 0)
            )
            {
                var columns = string.Join(", ", dataset.Columns.Where(column => !column.IsOptional));
                batch.Problems.Error(
                    $"{request.Path} has no {dataset.Name} rows. They go in a file or sheet with the columns {columns}."
                );
            }
        }

        return Task.FromResult(LoadedMarket.Checked(FactBuilder.From(batch), batch));
    }
}
