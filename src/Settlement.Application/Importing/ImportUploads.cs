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

internal sealed class ImportUploadsHandler(ISender sender, OfferedRulebooks rulebooks, ILedger ledger)
    : IRequestHandler<ImportUploads, ImportOutcome>
{
    public Task<ImportOutcome> Handle(ImportUploads request, CancellationToken cancellationToken) =>
        Upload.InFolder(request.Files, folder => sender.Send(
                new ImportFiles([folder], new ReadOptions(request.Dates, request.Decimals, request.IntervalEnding))
                {
                    Note = request.Note,
                    Withdraw = request.Withdraw,
                    Again = request.Again,
                    Replace = request.Replace,
                    DryRun = request.DryRun,
                    Rulebook = rulebooks.Usual,
                    Market = ledger.Market,
                },
                cancellationToken
            ));
}
