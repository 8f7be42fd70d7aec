using FluentValidation;
using MediatR;
using NodaTime;

namespace Settlement.Application.Billing;

/// <summary>
/// Makes the latest draft of each period its next version, with its invoices. All the periods are published, or none.
/// </summary>
/// <param name="Date">The invoices' date; null for today in market time.</param>
internal sealed record PublishPeriods(TradingPeriod First, TradingPeriod Last, TradingDay? Date)
    : IRequest<PublishedPeriods>,
        IAppends
{
    /// <summary>The draft of the first period that was reviewed. If another has taken its place, nothing is published.</summary>
    public long? Run { get; init; }

    /// <summary>Refuses a draft that has an open serious finding, whatever the ledger's own setting.</summary>
    public bool IsStrict { get; init; }
}

internal sealed record PublishedPeriod(Publication Publication, IReadOnlyList<Invoice> Invoices)
{
    /// <summary>The codes of the serious findings that nobody had accepted, for a version that has just been published.</summary>
    public IReadOnlyList<string> OpenFindings { get; init; } = [];
}

/// <param name="Carrying">The later versions of the same year, which carried the charges as they stood before.</param>
internal sealed record PublishedPeriods(
    IReadOnlyList<PublishedPeriod> Periods,
    IReadOnlyList<Publication> Carrying,
    Problems Warnings
);

internal sealed class PublishPeriodsValidator : AbstractValidator<PublishPeriods>
{
    public PublishPeriodsValidator() => RuleFor(request => request.Last).NotBefore(request => request.First);
}

internal sealed class PublishPeriodsHandler(
    ISender sender,
    ILedger ledger,
    LedgerPeriods periods,
    IClock clock,
    Actor actor,
    IProgress<Work> progress,
    Lazy<IOperatorDetails> details
) : IRequestHandler<PublishPeriods, PublishedPeriods>
{
    public async Task<PublishedPeriods> Handle(PublishPeriods request, CancellationToken cancellationToken)
    {
        var (first, last, head) = (request.First, request.Last, ledger.Head());
        var dates = new InvoiceDates(ledger, clock);
        var (date, warnings) = (request.Date ?? dates.Today, new Problems());
        var isStrict = request.IsStrict || FindingsPolicy.Of(ledger).IsStrict;
        var versions = ledger.Publications().ToList();
        var checks = new PublicationChecks(sender, ledger, periods, head);
        var lastNumber = ledger.LastInvoiceNumber();
        var published = new List<PublishedPeriod>();
        var charged = new Dictionary<TradingPeriod, IReadOnlyList<CapCharge>>();
        foreach (var period in first.Through(last))
        {
            progress.Report(new Work("Publishing", period - first, last - first + 1));
            await Prepare(period);
        }

        var carrying = ledger
            .LatestVersions(head)
            .FindAll(later => later.Period > last && ledger.Market.Caps.FirstOfYear(later.Period) <= last);
        var entries = ledger.Append(head, actor, published.ConvertAll(each => EntryFor(each, details)));
        return new PublishedPeriods(
            [
                .. published.Zip(entries, (each, entry) =>
                    each with
                    {
                        Publication = each.Publication with { Entry = entry.Sequence, Hash = entry.Hash },
                    }
                ),
            ],
            carrying,
            warnings
        );

        // A function of its own, so that one period's input is let go before the next is read.
        async Task Prepare(TradingPeriod period)
        {
            var draft = await checks.DraftToPublish(period, versions, charged, cancellationToken);
            if (period == first && request.Run is { } reviewed && reviewed != draft.Run.Id)
            {
                throw new RefusedException(
                    $"Run {reviewed} is not the latest draft of {period}; run {draft.Run.Id} is. Review that one first."
                );
            }

            SecondApproval.Demand(ledger, draft.Run, actor);
            var earlier = versions.FindAll(version => version.Period == period);
            warnings.AddRange(dates.Check(period, date, earlier));
            var next = Issue(ledger, draft, earlier, date, lastNumber) with
            {
                OpenFindings = checks.OpenFindings(draft.Run, isStrict, warnings),
            };
            warnings.AddRange(PartyChecks.OfIssued(next.Invoices, draft.Result.Statements, draft.Today.Input.Facts, details));
            published.Add(next);
            versions.Add(next.Publication);
            charged[period] = draft.Result.Caps;
            lastNumber += next.Invoices.Count;
        }
    }

    public static NewEntry EntryFor(PublishedPeriod published, Lazy<IOperatorDetails> details)
    {
        var (version, invoices) = published;
        var summary =
            $"{version.Period} version {version.Version} from run {version.Run}, "
            + $"with {Cell.Count(invoices.Count, "invoice")} dated {version.Date}";
        var entry = new NewEntry(EntryKind.Publication, version.Period.ToString(), summary) { Publication = (version, invoices) };
        entry = published.OpenFindings is { Count: > 0 } open
            ? entry with
            {
                Summary = $"{summary}, and {Cell.Count(open.Count, "serious finding")} open",
                Details = new Dictionary<string, string> { ["open_findings"] = string.Join(", ", open) },
            }
            : entry;
        return invoices.Count == 0 ? entry : details.Value.Issuer.KeepWith(entry);
    }

    public static PublishedPeriod Issue(
        ILedger ledger,
        CheckedDraft draft,
        List<Publication> earlier,
        TradingDay date,
        int lastNumber
    )
    {
        var (period, facts, previous) = (draft.Run.Period, draft.Today.Input.Facts, earlier.LastOrDefault());

        var version = new Publication(0, period, earlier.Count + 1, draft.Run.Id, date, Due: date);

        var rule = ledger.Market.Statements.InvoicesUnder(draft.Today.Rulebook, period.Month);
        var due = rule.Due(date, CommonDatasets.Calendar(facts));
        var names = CommonDatasets.Names(facts);
        var invoices = Invoice.Issue(
            previous is null ? [] : ledger.ResultOf(previous.Run).Statements,
            draft.Result.Statements,
            code => names.GetValueOrDefault(code, code),
            rule,
            new DayRange(previous is null ? due : earlier[0].Due, due - 1),
            CommonDatasets.Interest(facts),
            lastNumber
        );
        return new PublishedPeriod(version with { Due = due }, invoices);
    }
}
