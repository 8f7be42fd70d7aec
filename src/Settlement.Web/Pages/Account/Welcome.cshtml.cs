using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Account;

[AllowAnonymous]
[EnableRateLimiting(RequestLimits.Passwords)]
internal sealed class WelcomePage : PortalPage
{
    public Task<IActionResult> OnPostAsync(string? link, string? password, string? again) =>
        Act(async () =>
        {
            var account =
                password == again
                    ? await Send(new ChoosePassword(link ?? "", password ?? ""))
                    : throw new RefusedException("The two passwords differ.");
            var next = await Sessions.AfterPassword(HttpContext, account, next: null);
            return Done($"Your password is set. Next time, sign in as {account.Name}.", next);
        });
}
