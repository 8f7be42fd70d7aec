using FluentValidation;
using MediatR;
using Settlement.Pjm.Charges;
using Settlement.Wem.Market;

namespace Settlement.Application.Importing;

/// <summary>Adds files to the ledger, all or nothing. A row with the identity of one already held corrects it.</summary>
internal sealed record ImportFiles(IReadOnlyList<string> Paths, ReadOptions Options) : IRequest<ImportOutcome>, IAppends
{
    public string? Note { get; init; }

    /// <summary>Takes the listed rows back instead.</summary>
    public bool Withdraw { get; init; }

    /// <summary>Reads even a file that was imported before, which undoes any correction to its rows since.</summary>
    public bool Again { get; init; }

    /// <summary>Reports what would happen, and stores nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>The rulebook whose limits the rows are checked against.</summary>
    public string Rules { get; init; } = IRulebooks.Default;

    /// <summary>What a file may be. The portal takes only the WEM's, as it could not show a ledger of the other market.</summary>
    public IReadOnlyList<Dataset> Datasets { get; init; } = KnownMarkets.Datasets;
}

/// <param name="Entry">Null if nothing was stored.</param>
/// <param name="Repeated">Files passed over because the ledger has imported them already.</param>
internal sealed record ImportOutcome(
    LedgerEntry? Entry,
    IReadOnlyList<InputTable> Tables,
    IReadOnlyList<DatasetCount> Counts,
    IReadOnlyList<StoredFile> Repeated,
    IReadOnlyList<TouchedPeriod> Touched,
    Problems Problems
);

/// <summary>A published month that an import may have put out of date.</summary>
internal sealed record TouchedPeriod(TradingMonth Month, int Version, Route Route);

internal sealed class ImportFilesValidator : AbstractValidator<ImportFiles>
{
    public ImportFilesValidator()
    {
        RuleFor(request => request.Paths).NotEmpty().WithMessage("Name a file or folder to import.");
        RuleFor(request => request.Note)
            .Must(note => note is null || (note.Length <= 2000 && !note.Contains('\0')))
            .WithMessage("A note is text of up to 2,000 characters.");
    }
}

internal sealed class ImportFilesHandler(
    IInputFiles files,
    ILedger ledger,
    LedgerPeriods markets,
    IRulebooks rulebooks,
    Actor actor
) : IRequestHandler<ImportFiles, ImportOutcome>
{
    public async Task<ImportOutcome> Handle(ImportFiles request, CancellationToken cancellationToken)
    {
        // Opening a database takes about as long as reading the files.
        // One that does not exist yet is not made until there is something to store, but its schema can be worked out meanwhile.
        var exists = ledger.Exists;
        var opening = Task.Run(() => exists ? (Head: ledger.Head(), Files: ledger.Files()) : (0, []), cancellationToken);
        _ = exists ? null : Task.Run(ledger.MigrationScript, cancellationToken);
        var startedAt = DateTime.UtcNow;
        var read = files.Read(request.Paths, request.Datasets, request.Options);
        var (head, stored) = await opening;
        var isPerformance = KnownMarkets.IsPerformance(read);
        if (head > 0 && read.Tables.Count > 0)
        {
            ledger.Demand(isPerformance);
        }

        var originals = ImportedFiles.Sort(read, request, stored, new NewFacilities(read, ledger, head), startedAt);
        var batch = read with { Tables = originals.Tables };

        var plan = new ImportPlan(batch, head == 0 ? null : ledger, head, request.Withdraw);
        ImportChecks.Run(plan, batch, rulebooks.Load(request.Rules));
        batch.Problems.RefuseOnError();
        var touched =
            head == 0 || plan.Changes.Count == 0 ? []
            : isPerformance ? TouchedPerformance(plan, head)
            : Touched(plan, head);
        cancellationToken.ThrowIfCancellationRequested();
        var entry =
            request.DryRun || plan.Changes.Count == 0
                ? null
                : ledger.Append(head, actor, [EntryFor(request, plan, originals.Fresh, isPerformance)])[0];
        return new ImportOutcome(entry, batch.Tables, plan.Counts, originals.Repeated, touched, batch.Problems);
    }

    private static NewEntry EntryFor(
        ImportFiles request,
        ImportPlan plan,
        IReadOnlyList<OriginalFile> originals,
        bool isPerformance
    )
    {
        var counts = request.Withdraw
            ? $"{Cell.Count(plan.Counts.Sum(count => count.Withdrawn), "row")} withdrawn"
            : $"{Cell.Count(plan.Counts.Sum(count => count.New), "row")} new, "
                + $"{Cell.Display(plan.Counts.Sum(count => count.Changed))} changed";
        return new NewEntry(
            request.Withdraw ? EntryKind.Withdrawal : EntryKind.Import,
            LedgerMarket.Subject(isPerformance),
            $"{(originals is [var only] ? only.Name : Cell.Count(originals.Count, "file"))}: {counts}"
        )
        {
            Details = request.Note is { Length: > 0 } note ? new Dictionary<string, string> { ["note"] = note } : [],
            Files = originals,
            Rows = [.. plan.Changes.OfType<RowChange>()],
            Readings = ([.. plan.Changes.OfType<ReadingChange>()], plan.After),
            Series = ([.. plan.Changes.OfType<SeriesChange>()], plan.After.Series),
        };
    }

    private List<TouchedPeriod> TouchedPerformance(ImportPlan plan, long head) =>
        [
            .. from version in markets.LatestVersions(head)
            let route = plan.Changes.Min(change => PerformanceLedger.Reach(change, version.Month))
            where route is not null
            select new TouchedPeriod(version.Month, version.Version, route.Value),
        ];

    private List<TouchedPeriod> Touched(ImportPlan plan, long head)
    {
        // No change reaches back beyond the start of its Capacity Year.
        var earliest = plan
            .Changes.SelectMany(change => change.Times)
            .Select(times => times.Start)
            .DefaultIfEmpty(TradingDay.Never.FirstInterval)
            .Min()
            .Day.Month.CapacityYear.FirstMonth;
        return
        [
            .. from version in markets.LatestVersions(head)
            where version.Month >= earliest
            let reach = new Reach(version.Month, MonthRules.At(markets.RulebookOf(version.Run), version.Month), plan.After)
            let route = plan.Changes.Min(reach.Of)
            where route is not null
            select new TouchedPeriod(version.Month, version.Version, route.Value),
        ];
    }
}
