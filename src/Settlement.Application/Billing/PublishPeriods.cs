using FluentValidation;
using MediatR;
using NodaTime;
using Settlement.Wem.Input;

namespace Settlement.Application.Billing;

/// <summary>
/// Makes the latest draft of each month its next version, with its invoices. All the months are published, or none.
/// </summary>
/// <param name="Date">The invoices' date; null for today in market time.</param>
internal sealed record PublishPeriods(TradingMonth First, TradingMonth Last, TradingDay? Date)
    : IRequest<IReadOnlyList<PublishedPeriod>>,
        IAppends
{
    /// <summary>The draft of the first month that was reviewed. If another has taken its place, nothing is published.</summary>
    public long? Run { get; init; }
}

internal sealed class PublishPeriodsValidator : AbstractValidator<PublishPeriods>
{
    public PublishPeriodsValidator() => RuleFor(request => request.Last).NotBefore(request => request.First);
}

internal sealed class PublishPeriodsHandler(
    ISender sender,
    ILedger ledger,
    LedgerPeriods markets,
    IClock clock,
    Actor actor,
    IProgress<Work> progress
) : IRequestHandler<PublishPeriods, IReadOnlyList<PublishedPeriod>>
{
    public async Task<IReadOnlyList<PublishedPeriod>> Handle(PublishPeriods request, CancellationToken cancellationToken)
    {
        var head = ledger.Head();
        var date = request.Date ?? WemTime.Grid.DateAt(clock.GetCurrentInstant());
        var versions = ledger.Publications().ToList();
        var checks = new PublicationChecks(sender, ledger, markets, head);
        var lastNumber = ledger.LastInvoiceNumber();
        var published = new List<PublishedPeriod>();
        var charged = new Dictionary<TradingMonth, IReadOnlyList<CapCharge>>();
        foreach (var month in request.First.Through(request.Last))
        {
            progress.Report(new Work("Publishing", month - request.First, request.Last - request.First + 1));
            var draft = await checks.DraftToPublish(month, versions, charged, cancellationToken);
            if (month == request.First && request.Run is { } reviewed && reviewed != draft.Run.Id)
            {
                throw new RefusedException(
                    $"Run {reviewed} is not the latest draft of {month}; run {draft.Run.Id} is. Review that one first."
                );
            }

            SecondApproval.Demand(ledger, draft.Run, actor);
            var next = Issue(draft, versions.FindAll(version => version.Month == month), date, lastNumber);
            published.Add(next);
            versions.Add(next.Publication);
            charged[month] = draft.Result.Caps;
            lastNumber += next.Invoices.Count;
        }

        return Publications.Append(ledger, head, actor, published);
    }

    private PublishedPeriod Issue(CheckedDraft draft, List<Publication> earlier, TradingDay date, int lastNumber)
    {
        var (month, input) = (draft.Run.Month, draft.Today.Input);
        var rule = InvoiceRule.Section.At(draft.Today.Rulebook, month);
        var due = rule.Due(date, input.Market.Calendar);
        var version = draft.Next.Dated(date, due);
        var names = input.Market.Participants.ToDictionary(participant => participant.Code, participant => participant.Name);
        var invoices = Invoice.Issue(
            earlier.Count == 0 ? [] : ledger.ResultOf(earlier[^1].Run).Statements,
            draft.Result.Statements,
            code => names.GetValueOrDefault(code, code),
            rule,
            new DayRange(earlier.Count == 0 ? due : earlier[0].Due, due - 1),
            [
                .. input
                    .Facts[WemDatasets.InterestRates]
                    .Select(row => new InterestRate(row.Get<TradingDay>("from"), row.Get<decimal>("annual_rate_pct"))),
            ],
            lastNumber
        );
        return new PublishedPeriod(version, invoices);
    }
}
