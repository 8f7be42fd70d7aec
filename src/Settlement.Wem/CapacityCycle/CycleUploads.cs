using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>
/// <see cref="TakeBenchmarkStep"/> for someone who must not name paths on this machine: its attachments are the uploads, and
/// nothing else.
/// </summary>
internal sealed record UploadBenchmarkStep(TakeBenchmarkStep Step, IReadOnlyList<Upload> Files) : IRequest<BenchmarkStepTaken>;

/// <summary><see cref="ClearAuction"/> on the ledger, likewise.</summary>
internal sealed record UploadOffers(
    IReadOnlyList<Upload> Files,
    CapacityYear Year,
    Megawatts Bilateral,
    Megawatts? Requirement,
    Megawatts? Credits,
    Rulebook Rulebook,
    bool Store
) : IRequest<ClearedAuction>;

internal sealed class UploadBenchmarkStepHandler(ISender sender) : IRequestHandler<UploadBenchmarkStep, BenchmarkStepTaken>
{
    public Task<BenchmarkStepTaken> Handle(UploadBenchmarkStep request, CancellationToken cancellationToken) =>
        request.Files.Count == 0
            ? sender.Send(request.Step with { Attachments = [] }, cancellationToken)
            : Upload.InFolder(request.Files, folder =>
                sender.Send(
                    request.Step with
                    {
                        Attachments = [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)],
                    },
                    cancellationToken
                )
            );
}

internal sealed class UploadOffersHandler(ISender sender) : IRequestHandler<UploadOffers, ClearedAuction>
{
    public Task<ClearedAuction> Handle(UploadOffers request, CancellationToken cancellationToken) =>
        Upload.InFolder(request.Files, folder => sender.Send(
                new ClearAuction(folder, request.Year, request.Bilateral, new PeriodSource(Rulebook: request.Rulebook))
                {
                    Requirement = request.Requirement,
                    Credits = request.Credits,
                    DryRun = !request.Store,
                },
                cancellationToken
            ));
}
