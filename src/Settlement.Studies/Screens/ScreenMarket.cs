using FluentValidation;
using MediatR;
using Settlement.Files.Writing;
using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Findings;
using Settlement.Studies.Screens.Input;
using Settlement.Studies.Screens.Persistence;
using Settlement.Studies.Screens.Reports;

namespace Settlement.Studies.Screens;

/// <summary>Screens the files in one folder for market power, and writes the findings to another.</summary>
/// <param name="AllEvents">Whether to write the events that were exempt, immaterial or without conduct too.</param>
/// <param name="Detail">The most episodes that the report shows, each by its gravest finding.</param>
internal sealed record ScreenMarket(
    string Input,
    string Out,
    Rulebook Rulebook,
    ReadOptions Options,
    TradingDay? From,
    TradingDay? To,
    bool AllEvents,
    int Detail
) : IRequest<ScreenResult>;

internal sealed class ScreenMarketValidator : AbstractValidator<ScreenMarket>
{
    public ScreenMarketValidator()
    {
        RuleFor(request => request)
            .Must(request => !(request.To < request.From))
            .WithMessage(request => $"--to {request.To} is before --from {request.From}.");
        RuleFor(request => request.Detail).GreaterThan(0).WithMessage("--detail must be at least 1.");
    }
}

internal sealed class ScreenMarketHandler(IInputFiles files, IRulebooks rulebooks, IProgress<Work> progress)
    : IRequestHandler<ScreenMarket, ScreenResult>
{
    public const string ReportName = "report.html";

    public Task<ScreenResult> Handle(ScreenMarket request, CancellationToken cancellationToken)
    {
        var (market, problems) = Read(request);

        // The rows as they were read are several times the market's size, and nothing else would have them freed yet.
        GC.Collect();
        var screening = new Screening(
            market,
            ScreenRules.Completed(request.Rulebook, rulebooks),
            Screening.HoursBetween(market, request.From, request.To, problems)
        );
        var (tally, episodes) = (new FindingTally(), new EpisodeLog(screening, request.Detail));
        var findings = screening
            .Findings(done => progress.Report(new Work("Screening", done, screening.Days.Count)))
            .Select(tally.Count)
            .Select(episodes.Add)
            .Where(finding => request.AllEvents || finding.NeedsReview);

        // A finding's tests are written as it is made and then let go, so only its one summary row stays in memory.
        var rows = new List<object?[]>();
        using var folder = new OutputFolder(request.Out);
        Write(FindingTables.Tests(findings.Select(Summarised), market.Timeline));
        Write(FindingTables.Findings([], market.Timeline) with { Rows = rows });
        Write(FindingTables.MaterialHours(screening));
        Write(FindingTables.MaterialDays(screening));
        var result = new ScreenResult(screening, tally, episodes, problems);
        Write(RecordTables.Episodes(episodes.All, market.Timeline));
        Write(RecordTables.EpisodeFindings(episodes.All));
        Write(RecordTables.Participants(result));
        Write(RecordTables.ParticipantMonths(result));
        folder.Write(ReportName, stream => FindingsPage.Write(result, request.Rulebook.Name, stream));
        folder.Commit();
        return Task.FromResult(result);

        void Write(Table table) => folder.Write($"{table.Name}.csv", stream => CsvWriter.Write(table, stream));

        Finding Summarised(Finding finding)
        {
            rows.AddRange(FindingTables.Findings([finding], market.Timeline).Rows);
            return finding;
        }
    }

    private static bool IsWithin(string path, string folder)
    {
        var relative = Path.GetRelativePath(folder, path);
        return relative.Split(Path.DirectorySeparatorChar)[0] != ".." && !Path.IsPathRooted(relative);
    }

    private (EnergyMarket Market, Problems Problems) Read(ScreenMarket request)
    {
        var batch = files.Read([request.Input], ScreenDatasets.All, request.Options);
        if (request.Out.Length > 0 && IsWithin(request.Out, request.Input))
        {
            batch.Problems.Warn(
                $"{request.Out} is within the input folder, where a later run would take the findings for input and refuse them."
            );
        }

        return (EnergyMarketBuilder.Of(batch, request.Rulebook), batch.Problems);
    }
}
