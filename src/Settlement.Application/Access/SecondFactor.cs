using MediatR;

namespace Settlement.Application.Access;

/// <summary>
/// The portal's side of an authenticator app. Only the portal can unseal a key, so the command line has none of these.
/// </summary>
internal interface IAuthenticator
{
    /// <summary>The time step in which a code is right, if that is about now.</summary>
    long? StepOf(string user, string sealedKey, string code);
}

/// <summary>Gives the acting user a second factor, on proof of their password and of a code from the new key.</summary>
internal sealed record EnrolSecondFactor(string Password, string SealedKey, string Code) : IRequest<Enrolment>, IAppends;

/// <param name="RecoveryCodes">Each stands in for a code once. They are kept only as hashes.</param>
internal sealed record Enrolment(UserAccount Account, IReadOnlyList<string> RecoveryCodes);

/// <summary>The second step of signing in.</summary>
/// <param name="Stamp">The account's stamp when its password was proved.</param>
/// <param name="Code">From the app, or a recovery code.</param>
internal sealed record ProveSecondFactor(string Name, string Stamp, string Code) : IRequest<UserAccount>, IAppends;

/// <summary>Takes away the acting user's second factor, on proof of both factors.</summary>
internal sealed record RemoveSecondFactor(string Password, string Code) : IRequest<UserAccount>;

/// <summary>Takes away the second factor of a user who has lost it.</summary>
internal sealed record ResetSecondFactor(string Name) : IRequest<UserAccount>, IAppends;

internal sealed class EnrolSecondFactorHandler(ISender sender, IAccounts accounts, IAuthenticator authenticator, Actor actor)
    : IRequestHandler<EnrolSecondFactor, Enrolment>
{
    public async Task<Enrolment> Handle(EnrolSecondFactor request, CancellationToken cancellationToken)
    {
        if ((await accounts.Local(actor.Name, "a second factor here")).Method == SignInMethod.PasswordAndCode)
        {
            throw new RefusedException("You have a second factor already. Remove it before you set up another.");
        }

        var account = await sender.Send(new SignIn(actor.Name, request.Password), cancellationToken);
        var step = authenticator.StepOf(account.Name, request.SealedKey, request.Code)
            ?? throw new RefusedException(
                "That is not the code for this key. Check that your phone's clock is right, and try the next one."
            );
        return await accounts.Logged(actor, account.Name, $"Set up a second factor for {account.Name}", within =>
            within.Enrol(account, request.SealedKey, step)
        );
    }
}

internal sealed class ProveSecondFactorHandler(IAccounts accounts, IAuthenticator authenticator)
    : IRequestHandler<ProveSecondFactor, UserAccount>
{
    public async Task<UserAccount> Handle(ProveSecondFactor request, CancellationToken cancellationToken)
    {
        var account = await accounts.Named(request.Name);
        if (account.Stamp != request.Stamp)
        {
            throw new RefusedException("The account has changed since you gave your password. Sign in again.");
        }

        if (await accounts.AttemptCode(account) is not { } key || !await Use(account, key, request.Code))
        {
            throw new RefusedException(
                "The code is wrong or has been used, or the account is locked. Five wrong tries lock it for 15 minutes."
            );
        }

        return account;
    }

    private async Task<bool> Use(UserAccount account, string key, string code)
    {
        if (authenticator.StepOf(account.Name, key, code) is { } step)
        {
            return await accounts.UseStep(account, step);
        }

        return await accounts.HasRecoveryCode(account, code)
            && await accounts.Logged(account.Actor, account.Name, $"Used a recovery code of {account.Name}", async within =>
                await within.UseRecoveryCode(account, code) ? true : throw new RefusedException("That code has just been used.")
            );
    }
}

internal sealed class RemoveSecondFactorHandler(ISender sender, Actor actor) : IRequestHandler<RemoveSecondFactor, UserAccount>
{
    public async Task<UserAccount> Handle(RemoveSecondFactor request, CancellationToken cancellationToken)
    {
        var account = await sender.Send(new SignIn(actor.Name, request.Password), cancellationToken);
        await sender.Send(new ProveSecondFactor(account.Name, account.Stamp, request.Code), cancellationToken);
        return await sender.Send(new ResetSecondFactor(account.Name), cancellationToken);
    }
}

internal sealed class ResetSecondFactorHandler(IAccounts accounts, Actor actor) : IRequestHandler<ResetSecondFactor, UserAccount>
{
    public async Task<UserAccount> Handle(ResetSecondFactor request, CancellationToken cancellationToken)
    {
        var account = await accounts.Local(request.Name, "a second factor here");
        if (account.Method != SignInMethod.PasswordAndCode)
        {
            throw new RefusedException($"{account.Name} has no second factor.");
        }

        return await accounts.Logged(actor, account.Name, $"Removed the second factor of {account.Name}", within =>
            within.RemoveSecondFactor(account)
        );
    }
}
