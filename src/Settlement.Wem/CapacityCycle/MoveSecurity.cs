using FluentValidation;
using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>
/// Clause 4.13: records security as required, lodged, returned or drawn. A draw also becomes a row of <c>costs</c>.
/// </summary>
internal sealed record MoveSecurity(string Facility, SecurityMovement Movement, decimal Amount, Rulebook Rulebook)
    : IRequest<SecurityMoved>,
        IAppends
{
    /// <summary>Needed for the first record of a facility that is not registered.</summary>
    public string? Participant { get; init; }

    /// <summary>The month whose settlement a draw enters.</summary>
    public TradingMonth? Month { get; init; }

    /// <summary>Whether a draw pays for supplementary capacity.</summary>
    public bool IsSupplementary { get; init; }

    public string? Note { get; init; }
}

internal sealed record SecurityMoved(SecurityAccount Account, Recorded Recorded);

internal sealed class MoveSecurityValidator : AbstractValidator<MoveSecurity>
{
    public MoveSecurityValidator()
    {
        RuleFor(request => request)
            .Must(request =>
                request.Facility is not null && CycleEntries.IsCode(request.Facility) && CycleEntries.IsCode(request.Participant)
            )
            .WithMessage(CycleEntries.CodeRule);
        RuleFor(request => request.Note).Must(CycleEntries.IsNote).WithMessage(CycleEntries.NoteRule);
        RuleFor(request => request.Amount)
            .Must(
                (request, amount) =>
                    CycleEntries.IsWholeCents(amount)
                    && (amount > 0 || (amount == 0 && request.Movement == SecurityMovement.Required))
            )
            .WithMessage("The amount must be above zero, in whole cents.");
        RuleFor(request => request.Month)
            .Must((request, month) => month is not null == (request.Movement == SecurityMovement.Drawn))
            .WithMessage("A draw, and only a draw, needs the month whose settlement it enters.");
    }
}

internal sealed class MoveSecurityHandler(CycleBooks books, Actor actor) : IRequestHandler<MoveSecurity, SecurityMoved>
{
    public async Task<SecurityMoved> Handle(MoveSecurity request, CancellationToken cancellationToken)
    {
        var book = await books.Open(new PeriodSource(Rulebook: request.Rulebook));
        var (movement, amount) = (request.Movement, Money.Round(request.Amount));
        var account = AccountFor(request, book).After(movement, amount);
        var drawnAs = request.IsSupplementary ? CostItem.SecuritySupplementary : CostItem.SecurityOther;
        CostItem? item = request.Month is null ? null : drawnAs;
        var entry = new NewEntry(
            CycleEntries.Security,
            "",
            $"Security of {amount} {Keyword.Of(movement)} for "
                + $"{account.Facility}{(request.Month is { } month ? $", into {month}" : "")}"
        )
        {
            Details = CycleEntries.Details(
                ("facility", account.Facility),
                ("participant", account.Participant),
                ("movement", movement),
                ("amount", amount),
                ("month", request.Month),
                ("item", item),
                ("note", request.Note)
            ),
        };
        return new SecurityMoved(
            account,
            request.Month is { } into
                ? book.Append(actor, entry, [CostOf(book, into, item, account.Participant, amount)], into.Days)
                : book.Append(actor, entry)
        );
    }

    /// <summary>The participant's row of <c>costs</c>, with a draw added.</summary>
    private static Row CostOf(CycleBook book, TradingMonth month, CostItem? item, string participant, Money amount)
    {
        var (held, row) = (
            book.RowsIn(month),
            WemDatasets.Costs.Row(new Origin(new Source("security drawn")), month, item, participant, amount.Dollars)
        );
        var draws = book.Entries(CycleEntries.Security).Select(entry => (long?)entry.Sequence).ToList();
        return
            held[WemDatasets.Costs]
                .FirstOrDefault(other =>
                    CycleFacts.MayRepeat(row, other)
                    && amount.Dollars.Equals(other["amount"])
                    && !draws.Contains(other.Origin.Source.Import)
                )
                is { } imported
            ? throw new RefusedException(
                $"{month} already has {amount} of security from {imported.Origin}, and a draw would count it again. "
                    + "Withdraw that row first."
            )
            : row.With("amount", amount.Dollars + (held.Find(row)?.Get<decimal>("amount") ?? 0));
    }

    private static SecurityAccount AccountFor(MoveSecurity request, CycleBook book)
    {
        var accounts = ListSecurityHandler.Accounts(book.Entries(CycleEntries.Security));
        var codes = book.Market.Participants.Select(participant => participant.Code).ToList();
        var named = request.Participant is not { } typed
            ? null
            : codes.Find(code => code.Equals(typed, StringComparison.OrdinalIgnoreCase))
                ?? throw new RefusedException($"{typed} is not in participants.{Spelling.Suggest(typed, codes)}");
        if (accounts.Find(account => account.Facility.Equals(request.Facility, StringComparison.OrdinalIgnoreCase)) is { } held)
        {
            return named is null || named == held.Participant || held.Held.IsZero
                ? held with
                {
                    Participant = named ?? held.Participant,
                }
                : throw new RefusedException(
                    $"The security for {held.Facility} is {held.Participant}'s. Return it before {named} lodges any."
                );
        }

        if (request.Movement is SecurityMovement.Returned or SecurityMovement.Drawn)
        {
            throw new RefusedException(
                $"No security is held for {request.Facility} under clause "
                    + $"4.13.{Spelling.Suggest(request.Facility, accounts.Select(account => account.Facility))}"
            );
        }

        var facility = book.FindFacility(request.Facility);
        var owner = named ?? (facility is { Registrations: [.., var latest] } ? latest.Participant : null);
        return new SecurityAccount(
            facility?.Code ?? request.Facility,
            owner
                ?? throw new RefusedException(
                    $"{request.Facility} is not in facilities. If it is still to be built, name its participant."
                )
        );
    }
}
