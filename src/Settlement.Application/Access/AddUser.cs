using FluentValidation;
using MediatR;

namespace Settlement.Application.Access;

/// <param name="Password">Null gives a one-time link with which the user chooses one.</param>
internal sealed record AddUser(string Name, Role Role, string? Participant, string? Password = null)
    : IRequest<Invitation>,
        IAppends;

internal sealed record Invitation(UserAccount Account, string? LinkSecret);

internal sealed class AddUserValidator : AbstractValidator<AddUser>
{
    public AddUserValidator()
    {
        RuleFor(request => request.Name)
            .Must(name =>
                name is { Length: > 0 and <= 100 }
                && char.IsAsciiLetterOrDigit(name[0])
                && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' or '-' or '@')
            )
            .WithMessage("A user's name is up to 100 letters, digits and . _ - @, and starts with a letter or digit.");
        RuleFor(request => request.Role)
            .Must(role => role is Role.Operator or Role.Auditor or Role.Participant)
            .WithMessage("The role is operator, auditor or participant.");
        RuleFor(request => request.Participant)
            .NotEmpty()
            .When(request => request.Role == Role.Participant)
            .WithMessage("Say which participant this user acts for.");
        RuleFor(request => request.Participant)
            .Null()
            .When(request => request.Role != Role.Participant)
            .WithMessage("Only a user with the role participant acts for a participant.");
    }
}

internal sealed class AddUserHandler(IAccounts accounts, ILedger ledger, Actor actor) : IRequestHandler<AddUser, Invitation>
{
    public async Task<Invitation> Handle(AddUser request, CancellationToken cancellationToken)
    {
        var participant = request.Participant is { } code ? Known(code) : null;
        if (!ledger.Exists)
        {
            ledger.Migrate();
        }

        if (await accounts.Find(request.Name) is { } namesake)
        {
            throw new RefusedException($"There is already a user named {namesake.Name}.");
        }

        var summary = $"Added {request.Name} as {AccountChanges.Rights(request.Role, participant)}";
        return await accounts.Logged(actor, request.Name, summary, async within =>
        {
            var account = await within.Add(request.Name, request.Role, participant, request.Password);
            return new Invitation(account, request.Password is null ? await within.NewLink(account) : null);
        });
    }

    private string Known(string code)
    {
        var codes = CommonDatasets.Names(ledger.RowsAt(ledger.Head(), MonthRange.None)).Keys.ToList();
        return codes.Find(known => known.Equals(code.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusedException(
                $"{code} is not a participant in this "
                    + $"ledger.{(codes.Count == 0 ? " Import the participants first." : Spelling.Suggest(code, codes))}"
            );
    }
}
