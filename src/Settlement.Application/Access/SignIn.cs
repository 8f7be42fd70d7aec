using FluentValidation;
using MediatR;

namespace Settlement.Application.Access;

/// <summary>Checks a password. An account that has a second factor must then pass <see cref="ProveSecondFactor"/>.</summary>
internal sealed record SignIn(string Name, string Password) : IRequest<UserAccount>;

/// <summary>Ends every session of the acting user, so that a copied cookie is worth nothing afterwards.</summary>
internal sealed record SignOut : IRequest<Unit>;

/// <summary>Sets a password through a one-time link.</summary>
internal sealed record ChoosePassword(string LinkSecret, string Password) : IRequest<UserAccount>;

/// <summary>Gives a link to the acting user, on proof of their present password.</summary>
internal sealed record ChangePassword(string Present) : IRequest<string>;

internal sealed class ChoosePasswordValidator : AbstractValidator<ChoosePassword>
{
    public ChoosePasswordValidator() =>
        RuleFor(request => request.Password)
            .Must(password => password.Length is >= IAccounts.ShortestPassword and <= 200 && password.Distinct().Count() >= 5)
            .WithMessage(
                $"A password is {IAccounts.ShortestPassword} to 200 characters long, with at least five different ones."
            );
}

internal sealed class SignInHandler(IAccounts accounts) : IRequestHandler<SignIn, UserAccount>
{
    // One answer for every cause, so that it says nothing about which names exist.
    public async Task<UserAccount> Handle(SignIn request, CancellationToken cancellationToken) =>
        await accounts.SignIn(request.Name.Trim(), request.Password)
        ?? throw new RefusedException(
            "The name or password is wrong, or the account is locked. Five wrong passwords lock it for 15 minutes."
        );
}

internal sealed class SignOutHandler(IAccounts accounts, Actor actor) : IRequestHandler<SignOut, Unit>
{
    public async Task<Unit> Handle(SignOut request, CancellationToken cancellationToken)
    {
        await accounts.EndSessions(await accounts.Named(actor.Name));
        return Unit.Value;
    }
}

internal sealed class ChoosePasswordHandler(IAccounts accounts) : IRequestHandler<ChoosePassword, UserAccount>
{
    public async Task<UserAccount> Handle(ChoosePassword request, CancellationToken cancellationToken) =>
        await accounts.SetPassword(request.LinkSecret, request.Password)
        ?? throw new RefusedException("This link has been used or is out of date. Ask the operator for a new one.");
}

internal sealed class ChangePasswordHandler(ISender sender, IAccounts accounts, Actor actor)
    : IRequestHandler<ChangePassword, string>
{
    public async Task<string> Handle(ChangePassword request, CancellationToken cancellationToken) =>
        await accounts.NewLink(await sender.Send(new SignIn(actor.Name, request.Present), cancellationToken));
}
