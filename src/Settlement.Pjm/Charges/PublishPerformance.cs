using FluentValidation;
using MediatR;
using NodaTime;
using Settlement.Pjm.Input;

namespace Settlement.Pjm.Charges;

/// <summary>
/// Makes the latest draft of each month of Capacity Performance its next version. All the months are published, or none. There
/// are no invoices.
/// </summary>
/// <param name="Date">Null for today in Eastern time.</param>
internal sealed record PublishPerformance(TradingMonth First, TradingMonth Last, TradingDay? Date)
    : IRequest<PublishedPerformance>,
        IAppends;

internal sealed record PublishedPerformance(IReadOnlyList<PublishedPeriod> Months, Problems Warnings);

internal sealed class PublishPerformanceValidator : AbstractValidator<PublishPerformance>
{
    public PublishPerformanceValidator() => RuleFor(request => request.Last).NotBefore(request => request.First);
}

internal sealed class PublishPerformanceHandler(
    ISender sender,
    ILedger ledger,
    LedgerPeriods markets,
    PerformanceLedger performance,
    IClock clock,
    Actor actor
) : IRequestHandler<PublishPerformance, PublishedPerformance>
{
    public async Task<PublishedPerformance> Handle(PublishPerformance request, CancellationToken cancellationToken)
    {
        var head = ledger.Head();
        var date = request.Date ?? PjmTime.Grid.DateAt(clock.GetCurrentInstant());
        var latest = markets.LatestVersions(head);
        var (published, charged) = (new List<PublishedPeriod>(), new Dictionary<TradingMonth, PjmResult>());
        foreach (var month in request.First.Through(request.Last))
        {
            var next = NextVersion.Of(ledger, month, latest.Find(version => version.Month == month), Again(month));
            published.Add(new PublishedPeriod(next.Dated(date, due: date), []));
            charged[month] = await Checked(next, head, charged, cancellationToken);
            SecondApproval.Demand(ledger, next.Run, actor);
        }

        var warnings = new Problems();
        warnings.AddRange(
            latest
                .Where(version => version.Month > request.Last && DeliveryYear.Of(version.Month) == DeliveryYear.Of(request.Last))
                .Select(version =>
                    Problem.Warning(
                        $"{version.Month} version {version.Version} carried the charges as they stood before, so its "
                            + $"stop losses may be out of date.",
                        remedy: Again(version.Month)
                    )
                )
        );
        return new PublishedPerformance(Publications.Append(ledger, head, actor, published), warnings);
    }

    private static Remedy.Run Again(TradingMonth month) => new(LedgerMarket.Subject(isPerformance: true), $"{month}");

    /// <summary>The draft's result, if all that the ledger knows now still gives it.</summary>
    /// <param name="charged">The months that are about to be published along with it.</param>
    private async Task<PjmResult> Checked(
        NextVersion next,
        long head,
        Dictionary<TradingMonth, PjmResult> charged,
        CancellationToken cancellationToken
    )
    {
        var (run, month) = (next.Run, next.Run.Month);
        var today = performance.At(head, markets.RulebookOf(run.Id), month, month);
        today = today with { Published = today.Published.With(charged) };
        if (
            PerformanceLedger.Unpublished(PjmFactsBuilder.Build(today.Input.Facts), month, today.Published).ToList()
            is [var earlier, ..]
        )
        {
            throw new RefusedException(
                $"{earlier} had an emergency, and {month} carries its charges towards the stop losses. "
                    + $"Publish it first or, to start the ledger at {month}, import opening-charges for it."
            );
        }

        var result = ledger.PerformanceOf(run.Id);
        if (
            ResultDifference.Between(result, (await sender.Send(today, cancellationToken)).Results[0]).FirstOrDefault() is
            { } difference
        )
        {
            throw next.OutOfDate(difference.ToString());
        }

        next.RefuseRepeat(published => ResultDifference.Between(ledger.PerformanceOf(published), result));
        return result;
    }
}
