using FluentValidation;
using MediatR;
using NodaTime;
using Settlement.Application.Importing.Channels;

namespace Settlement.Application.Importing;

/// <summary>Adds files to the ledger, all or nothing. A row with the identity of one already held corrects it.</summary>
internal sealed record ImportFiles(IReadOnlyList<string> Paths, ReadOptions Options) : IRequest<ImportOutcome>, IAppends
{
    public string? Note { get; init; }

    /// <summary>Takes the listed rows back instead.</summary>
    public bool Withdraw { get; init; }

    /// <summary>Reads even a file that was imported before, which undoes any correction to its rows since.</summary>
    public bool Again { get; init; }

    /// <summary>Takes the files as the whole truth for their datasets, over the time that they cover.</summary>
    public bool Replace { get; init; }

    /// <summary>Reports what would happen, and stores nothing.</summary>
    public bool DryRun { get; init; }

    /// <summary>The rulebook whose limits the rows are checked against, or null for the market's default.</summary>
    public Rulebook? Rulebook { get; init; }

    /// <summary>The only market whose files are taken, or null for any.</summary>
    public IMarket? Market { get; init; }
}

/// <param name="Entry">Null if nothing was stored.</param>
/// <param name="Repeated">Files passed over because the ledger has imported them already.</param>
internal sealed record ImportOutcome(
    IMarket Market,
    LedgerEntry? Entry,
    IReadOnlyList<InputTable> Tables,
    IReadOnlyList<DatasetCount> Counts,
    IReadOnlyList<StoredFile> Repeated,
    IReadOnlyList<TouchedPeriod> Touched,
    Problems Problems
)
{
    /// <summary>The old and new values of all that is changed or withdrawn.</summary>
    public IReadOnlyList<ChangedValue> Changes { get; init; } = [];

    /// <summary>Empty unless the import replaces.</summary>
    public IReadOnlyList<CoveredTime> Covered { get; init; } = [];

    /// <summary>The adopted input that the meters no longer give.</summary>
    public IReadOnlyList<Adoption> Stale { get; init; } = [];
}

internal sealed class ImportFilesValidator : AbstractValidator<ImportFiles>
{
    public ImportFilesValidator()
    {
        RuleFor(request => request.Paths).NotEmpty().WithMessage("Name a file or folder to import.");
        RuleFor(request => request)
            .Must(request => !(request.Replace && request.Withdraw))
            .WithMessage("An import can replace or withdraw, but not both.");
        RuleFor(request => request.Note)
            .Must(note => note is null || (note.Length <= 2000 && !note.Contains('\0')))
            .WithMessage("A note is text of up to 2,000 characters.");
    }
}

internal sealed class ImportFilesHandler(
    IInputFiles files,
    ILedger ledger,
    LedgerPeriods periods,
    KnownMarkets markets,
    IRulebooks rulebooks,
    StoredResults results,
    IClock clock,
    Lazy<IOperatorDetails> operatorDetails,
    Actor actor
) : IRequestHandler<ImportFiles, ImportOutcome>
{
    public async Task<ImportOutcome> Handle(ImportFiles request, CancellationToken cancellationToken)
    {
        // Opening a database takes about as long as reading the files.
        // One that does not exist yet is not made until there is something to store, but its schema can be worked out meanwhile.
        var exists = ledger.Exists;
        var opening = Task.Run(() => exists ? (Head: ledger.Head(), Files: ledger.Files()) : (0, []), cancellationToken);
        _ = exists ? null : Task.Run(ledger.PrepareToBeMade, cancellationToken);
        var startedAt = DateTime.UtcNow;
        var read = files.Read(request.Paths, request.Market?.Datasets ?? markets.Datasets, request.Options);
        var (head, stored) = await opening;
        var market = markets.Of(read, head > 0 ? ledger.Market : markets.For(request.Rulebook));
        if (head > 0 && read.Tables.Count > 0 && !ledger.MayBecome(market))
        {
            ledger.Require(market);
        }

        read = markets.ReadsOtherwise(market, read) ? files.Read(request.Paths, market.Datasets, request.Options) : read;
        var originals = ImportedFiles.Sort(read, request, stored, new NewFacilities(market, read, ledger, head), startedAt);
        var batch = read with { Tables = originals.Tables };

        var retractions = new Retractions(
            request.Replace ? Coverage.Of(batch, market.Periods) : Coverage.None,
            request.Withdraw ? EarlierImports.None : EarlierImports.Of(originals.InFull, stored, ledger)
        )
        {
            MayGoBack = request.Again,
        };
        var plan = new ImportPlan(market, batch, head == 0 ? null : ledger, head, request.Withdraw, retractions: retractions);
        var found = ImportFindings.ToKeep(batch.Problems, originals.Repeated);
        var rulebook = rulebooks.OrDefault(request.Rulebook, market);
        found.AddRange(ImportFindings.ToKeep(ImportChecks.Apply(plan, batch, rulebook), repeated: []));
        await PaymentChecks.OfImport(plan, ledger, head, results, clock, batch.Problems);
        batch.Problems.RefuseOnError();
        if (head > 0)
        {
            var checks = new CorrectionChecks(plan, batch, row => market.Worth(row, plan.After, rulebook));
            Problems doubts = [.. checks.All(ledger, request.Again)];
            batch.Problems.AddRange(doubts);
            found.AddRange(ImportFindings.ToKeep(doubts, repeated: []));
        }

        // What is kept is passed on to runs, and no run rests on a payment.
        var ofPayments = batch
            .Tables.Where(table => table.Dataset == CommonDatasets.Payments)
            .Select(table => table.Source)
            .ToHashSet();
        found.RemoveAll(group => group.Listed.All(finding => finding.Origin is { } origin && ofPayments.Contains(origin.Source)));

        batch.Problems.AddRange(PartyChecks.OfFiles(batch, operatorDetails));

        List<CoveredTime> covered = [.. retractions.Coverage.Times];
        var isCorrection = head > 0 && plan.Changes.Count > 0;
        var touched = isCorrection ? TouchedPeriod.By(plan.Changes, plan.After, ledger, periods, head) : [];
        var reached = isCorrection ? StaleAdoptions.ReachedBy(plan.Changes, ledger, rulebooks, head) : StaleAdoptions.None;
        batch.Problems.AddRange(reached.Stale.Select(adoption => StaleAdoptions.Finding(adoption, "this import")));
        cancellationToken.ThrowIfCancellationRequested();
        var entry =
            request.DryRun || plan.Changes.Count == 0
                ? null
                : ledger.Append(
                    head,
                    actor,
                    [ImportFindings.KeptWith(reached.NotedIn(EntryFor(request, plan, originals.Fresh, covered)), found, head + 1)]
                )[0];
        return new ImportOutcome(market, entry, batch.Tables, plan.Counts, originals.Repeated, touched, batch.Problems)
        {
            Changes = head == 0 ? [] : ChangedValue.Of(plan.Changes),
            Covered = covered,
            Stale = reached.Stale,
        };
    }

    private static NewEntry EntryFor(
        ImportFiles request,
        ImportPlan plan,
        IReadOnlyList<OriginalFile> originals,
        List<CoveredTime> covered
    )
    {
        var withdrawn = plan.Counts.Sum(count => count.Withdrawn);
        var stated =
            $"{Cell.Count(plan.Counts.Sum(count => count.New), "row")} new, "
            + $"{Cell.Display(plan.Counts.Sum(count => count.Changed))} changed"
            + (withdrawn > 0 ? $", {Cell.Display(withdrawn)} withdrawn" : "");
        var counts = request.Withdraw ? $"{Cell.Count(withdrawn, "row")} withdrawn" : stated;
        var details = new Dictionary<string, string>
        {
            ["note"] = request.Note ?? "",
            ["replaces"] = string.Join("; ", covered.Select(each => $"{each.Dataset.Name}: {each.Time}")),
        };
        return new NewEntry(
            request.Withdraw ? EntryKind.Withdrawal : EntryKind.Import,
            plan.Market.Id,
            $"{(originals is [var only] ? only.Name : Cell.Count(originals.Count, "file"))}: {counts}"
        )
        {
            Details = details.Where(detail => detail.Value.Length > 0).ToDictionary(),
            Files = originals,
            Rows = [.. plan.Changes.OfType<RowChange>()],
            Readings = ([.. plan.Changes.OfType<ReadingChange>()], plan.After),
            Series = ([.. plan.Changes.OfType<SeriesChange>()], plan.After.Series),
            Channels = plan.Changes.OfType<ChannelChange>().SingleOrDefault(),
        };
    }
}
