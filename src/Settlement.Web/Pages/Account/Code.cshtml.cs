using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Account;

[AllowAnonymous]
[EnableRateLimiting(RequestLimits.Passwords)]
internal sealed class CodePage : PortalPage
{
    public Task<IActionResult> OnPostAsync(string? code, string? next) =>
        Act(async () =>
        {
            if (await Sessions.SecondStep(HttpContext, code ?? "") is not { } step)
            {
                return Done("The code must follow your password within five minutes. Sign in again.", "/sign-in");
            }

            await Sessions.AfterCode(HttpContext, await Send(step));
            return Sessions.Local(next);
        });
}
