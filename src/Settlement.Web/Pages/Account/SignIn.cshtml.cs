using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Account;

[AllowAnonymous]
[EnableRateLimiting(RequestLimits.Passwords)]
internal sealed class SignInPage : PortalPage
{
    public Task<IActionResult> OnPostAsync(string? name, string? password, string? next) =>
        Act(async () =>
        {
            await Sessions.Begin(HttpContext, await Send(new SignIn(name ?? "", password ?? "")));
            return Url.IsLocalUrl(next) && next.All(char.IsAscii) ? next : "/";
        });
}
