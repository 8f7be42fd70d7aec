using MediatR;

namespace Settlement.Application.Importing;

/// <summary><see cref="ImportFiles"/> for someone who must not name paths on this machine.</summary>
internal sealed record ImportUploads(
    IReadOnlyList<Upload> Files,
    DateOrder? Dates,
    DecimalMark? Decimals,
    bool IntervalEnding,
    string? Note,
    bool Withdraw,
    bool Again,
    bool DryRun,
    bool Replace = false
) : IRequest<ImportOutcome>;

internal sealed class ImportUploadsHandler(
    ISender sender,
    IInputFiles files,
    KnownMarkets markets,
    OfferedRulebooks rulebooks,
    ILedger ledger
) : IRequestHandler<ImportUploads, ImportOutcome>
{
    public Task<ImportOutcome> Handle(ImportUploads request, CancellationToken cancellationToken) =>
        Upload.InFolder(request.Files, folder => sender.Send(ImportOf(folder, request), cancellationToken));

    private ImportFiles ImportOf(string folder, ImportUploads request)
    {
        var options = new ReadOptions(request.Dates, request.Decimals, request.IntervalEnding);
        var market = markets.Of(files.Read([folder], markets.Datasets, options with { HeadersOnly = true }), ledger.Market);
        if (!rulebooks.Takes(market))
        {
            throw new RefusedException(
                $"These files are of {market.Name}, but this portal serves {ledger.Market.Name}.",
                new Remedy.UseMarket(market.Id)
            );
        }

        return new ImportFiles([folder], options)
        {
            Note = request.Note,
            Withdraw = request.Withdraw,
            Again = request.Again,
            Replace = request.Replace,
            DryRun = request.DryRun,
            Rulebook = rulebooks.UsualFor(market),
            Market = market,
        };
    }
}
