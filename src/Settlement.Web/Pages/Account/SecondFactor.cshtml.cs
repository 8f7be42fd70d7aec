using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Access;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Account;

[EnableRateLimiting(RequestLimits.Passwords)]
internal sealed class SecondFactorPage(Authenticator authenticator) : PortalPage
{
    public SignInMethod Method => Sessions.AccountOf(HttpContext)!.Method;

    /// <summary>
    /// The key on offer. It travels sealed in the form, and is stored only once a code has proved that the app has it.
    /// </summary>
    public (string Sealed, string Text)? NewKey { get; private set; }

    public IReadOnlyList<string>? RecoveryCodes { get; private set; }

    public Task<IActionResult> OnPostEnrolAsync(string? password, string? key, string? code) =>
        Act(async () =>
        {
            var enrolment = await Send(new EnrolSecondFactor(password ?? "", key ?? "", code ?? ""));
            await Sessions.Renew(HttpContext, enrolment.Account);
            RecoveryCodes = enrolment.RecoveryCodes;
            return null;
        });

    public Task<IActionResult> OnPostRemoveAsync(string? password, string? code) =>
        Act(async () =>
        {
            await Sessions.Renew(HttpContext, await Send(new RemoveSecondFactor(password ?? "", code ?? "")));
            return Done("Your second factor is removed.", Confinement.EnrolmentPath);
        });

    protected override Task Load()
    {
        if (Method == SignInMethod.Password)
        {
            // After a mistake the key stays the same, as the app has it already. A link must not be able to choose it.
            var sent = Request.HasFormContentType ? Entered("key") : null;
            var key =
                sent is not null && authenticator.TextOf(Actor.Name, sent) is not null ? sent : authenticator.NewKey(Actor.Name);
            NewKey = (key, authenticator.TextOf(Actor.Name, key)!);
        }

        return Task.CompletedTask;
    }
}
