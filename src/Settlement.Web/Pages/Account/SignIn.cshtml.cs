using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Access;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Account;

[AllowAnonymous]
[EnableRateLimiting(RequestLimits.Passwords)]
internal sealed class SignInPage(SignInSettings settings) : PortalPage
{
    /// <summary>Null if the portal has no single sign-on.</summary>
    public string? ProviderLink =>
        settings.Provider is null
            ? null
            : $"{SingleSignOn.StartPath}{QueryString.Create("next", Sessions.Local(Request.Query["next"]))}";

    public Task<IActionResult> OnPostAsync(string? name, string? password, string? next) =>
        Act(async () => await Sessions.AfterPassword(HttpContext, await Send(new SignIn(name ?? "", password ?? "")), next));
}
