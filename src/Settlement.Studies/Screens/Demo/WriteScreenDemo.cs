using FluentValidation;
using MediatR;
using Settlement.Files.Writing;

namespace Settlement.Studies.Screens.Demo;

/// <summary>Writes a made-up energy market's files, with a planted case of each conduct and some innocent look-alikes.</summary>
internal sealed record WriteScreenDemo(string Folder, int Resources, int Days, int Seed) : IRequest<DemoMarket>;

internal sealed class WriteScreenDemoValidator : AbstractValidator<WriteScreenDemo>
{
    private const int MostResources = 1000;
    private const int MostDays = 800;

    public WriteScreenDemoValidator()
    {
        RuleFor(request => request.Resources)
            .InclusiveBetween(DemoMarket.FewestResources, MostResources)
            .WithMessage($"--resources must be from {DemoMarket.FewestResources} to {Cell.Display(MostResources)}.");
        RuleFor(request => request.Days)
            .InclusiveBetween(DemoMarket.FewestDays, MostDays)
            .WithMessage($"--days must be from {DemoMarket.FewestDays} to {MostDays}.");
        RuleFor(request => request.Folder)
            .Must(folder => !Directory.Exists(folder) || !Directory.EnumerateFileSystemEntries(folder).Any())
            .WithMessage(request =>
                $"{request.Folder} already has files, and a made-up market must not join them. Name a new folder."
            );
    }
}

internal sealed class WriteScreenDemoHandler(IRulebooks rulebooks, IProgress<Work> progress)
    : IRequestHandler<WriteScreenDemo, DemoMarket>
{
    public Task<DemoMarket> Handle(WriteScreenDemo request, CancellationToken cancellationToken)
    {
        using var folder = new OutputFolder(request.Folder);
        var cap = ClearingRule.Section.At(rulebooks.Load(ScreenRules.DefaultRulebook), TradingDay.Never.Month).OfferCap;
        var demo = new DemoMarket(request.Resources, request.Days, request.Seed, cap, done =>
            progress.Report(new Work("Clearing", done, request.Days))
        );
        var tables = MarketTables.Of(demo.Market).Where(table => table.Rows.Any()).ToList();
        var written = 0;
        Parallel.ForEach(tables, table =>
        {
            folder.Write($"{table.Name}.csv", stream => CsvWriter.Write(table, stream));
            progress.Report(new Work("Writing", Interlocked.Increment(ref written), tables.Count));
        });
        folder.Commit();
        return Task.FromResult(demo);
    }
}
