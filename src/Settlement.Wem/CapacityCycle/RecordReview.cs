using FluentValidation;
using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>Clause 2.26.3: the regulator completed a review of the benchmark price's method.</summary>
internal sealed record RecordReview(TradingDay Completed, string? Note, Rulebook Rulebook) : IRequest<ReviewRecorded>, IAppends;

internal sealed record ReviewRecorded(TradingDay NextDue, Recorded Recorded);

internal sealed class RecordReviewValidator : AbstractValidator<RecordReview>
{
    public RecordReviewValidator() =>
        RuleFor(request => request.Note).Must(CycleEntries.IsNote).WithMessage(CycleEntries.NoteRule);
}

internal sealed class RecordReviewHandler(CycleBooks books, Actor actor) : IRequestHandler<RecordReview, ReviewRecorded>
{
    public async Task<ReviewRecorded> Handle(RecordReview request, CancellationToken cancellationToken)
    {
        var (completed, note, rulebook) = request;
        if (completed > books.Today)
        {
            throw new RefusedException(
                $"{completed} is still to come. A review is recorded once it is complete (clause 2.26.3)."
            );
        }

        var book = await books.Open(new PeriodSource(Rulebook: rulebook), mayBeNew: true);
        var entry = new NewEntry(CycleEntries.Review, "", $"Review of the benchmark price's method, completed on {completed}")
        {
            Details = CycleEntries.Details(("completed", completed), ("note", note)),
        };
        return new ReviewRecorded(
            BenchmarkRule.Section.At(rulebook, completed.Month).ReviewDue(completed),
            book.Append(actor, entry)
        );
    }
}
