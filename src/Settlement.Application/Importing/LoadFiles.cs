using FluentValidation;
using MediatR;

namespace Settlement.Application.Importing;

/// <summary>Reads a whole market from files, keeping nothing. Errors are left among the input's problems.</summary>
internal sealed record LoadFiles(IMarket Market, string Path, ReadOptions Options) : IRequest<MarketInput>;

internal sealed class LoadFilesValidator : AbstractValidator<LoadFiles>
{
    public LoadFilesValidator() => RuleFor(request => request.Path).NotEmpty().WithMessage("--data needs a folder.");
}

internal sealed class LoadFilesHandler(IInputFiles files, KnownMarkets markets) : IRequestHandler<LoadFiles, MarketInput>
{
    public Task<MarketInput> Handle(LoadFiles request, CancellationToken cancellationToken)
    {
        var (market, path, options) = request;
        var batch = files.Read([path], market.Datasets, options);

        // Other markets' layouts are tried only to explain a failure, since loading them would slow every start.
        if (
            (batch.HasUnreadFile || batch.Tables.Count == 0)
            && markets.Of(files.Read([path], markets.Datasets, options with { HeadersOnly = true }), market) is var other
            && other != market
        )
        {
            var periods =
                other.Periods == market.Periods
                    ? ""
                    : $" That market is settled by the {Keyword.Of(other.Periods)}, under {other.DefaultRulebook}.";
            throw new RefusedException($"{path} holds the datasets of {other.Name}, not those of {market.Name}.{periods}");
        }

        foreach (var dataset in market.Datasets.Where(dataset => dataset.IsRequired && !batch.HasUnreadFile))
        {
            if (!batch.Tables.Any(table => table.Dataset == dataset && table.Rows.Count + table.Rejected > 0))
            {
                batch.Problems.Error(
                    $"{path} has no {dataset.Name} rows. They go in a file or sheet with the columns {dataset.NeededColumns}."
                );
            }
        }

        return Task.FromResult(MarketInput.Checked(market, FactBuilder.From(batch, market), batch));
    }
}
